"""pyswarms on the fit in decay.csv, vectorised in numpy. Prints: seconds, evaluations, best value."""

import sys
import time

import numpy as np
from numpy.typing import NDArray
from pyswarms.single import GlobalBestPSO


def main(particles: int, dimension: int, iterations: int) -> None:
    t, y = np.loadtxt("decay.csv", delimiter=",", skiprows=1, usecols=(0, 1)).T.copy()

    def squares(x: NDArray[np.float64]) -> float:
        residuals = y - (x[0] + x[1] * np.exp(-x[2] * t))
        return float(residuals @ residuals)

    # Vectorised over the rows. Over the particles too it leaves the cache, and is 4 times slower.
    def cost(points: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.array([squares(x) for x in points])

    np.random.seed(1)
    start = time.perf_counter()
    swarm = GlobalBestPSO(
        particles,
        dimension,
        {"w": 0.7298, "c1": 1.49618, "c2": 1.49618},
        bounds=(np.zeros(dimension), np.full(dimension, 10.0)),
        bh_strategy="nearest",
        velocity_clamp=(-2.0, 2.0),
    )
    best, _ = swarm.optimize(cost, iterations, verbose=False)
    print(time.perf_counter() - start, particles * iterations, best)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
