"""pyswarms' global-best PSO on its own Rastrigin. Prints: seconds, evaluations, best value."""

import sys
import time

import numpy as np
from pyswarms.single import GlobalBestPSO
from pyswarms.utils.functions.single_obj import rastrigin

HALF_WIDTH: float = 5.12


def main(particles: int, dimension: int, iterations: int) -> None:
    np.random.seed(1)
    upper = np.full(dimension, HALF_WIDTH)
    speed_limit = 0.2 * 2 * HALF_WIDTH
    start = time.perf_counter()
    swarm = GlobalBestPSO(
        particles,
        dimension,
        {"w": 0.7298, "c1": 1.49618, "c2": 1.49618},
        bounds=(-upper, upper),
        bh_strategy="nearest",
        velocity_clamp=(-speed_limit, speed_limit),
    )
    best, _ = swarm.optimize(rastrigin, iterations, verbose=False)
    print(time.perf_counter() - start, particles * iterations, best)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
