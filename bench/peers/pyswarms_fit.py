"""pyswarms on the fit in decay.csv, vectorised in numpy. Prints: seconds, evaluations, best value."""

import sys
import time

import numpy as np
from numpy.typing import NDArray
from pyswarms.single import GlobalBestPSO

# Particles in one numpy expression. A few at a time stay in cache, and beat the whole swarm at once.
CHUNK: int = 4


def main(particles: int, dimension: int, iterations: int) -> None:
    t, y = np.loadtxt("decay.csv", delimiter=",", skiprows=1, usecols=(0, 1)).T.copy()

    def squares(x: NDArray[np.float64]) -> NDArray[np.float64]:
        residuals = y - (x[:, 0:1] + x[:, 1:2] * np.exp(-x[:, 2:3] * t))
        return np.einsum("ij,ij->i", residuals, residuals)

    def cost(x: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.concatenate([squares(x[i : i + CHUNK]) for i in range(0, len(x), CHUNK)])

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
