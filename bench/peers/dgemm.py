"""Rotates a batch of points with numpy's BLAS. Arguments: PARTICLES DIMENSION ITERATIONS."""

import sys
import time

import numpy as np


def main(particles: int, dimension: int, iterations: int) -> None:
    random = np.random.default_rng(1)
    points = random.random((particles, dimension))
    matrix = random.random((dimension, dimension))
    rotated = points @ matrix
    start = time.perf_counter()
    for _ in range(iterations):
        np.matmul(points, matrix, out=rotated)
    print(time.perf_counter() - start, particles * iterations, rotated.min())


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
