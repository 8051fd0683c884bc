"""scipy's and pycma's methods, driven through a pipe. Argument: dual_annealing, COBYQA or CMA-ES.

For each line "DIMENSION HALF_WIDTH SEED" it prints points and reads their values, until it reads
"enough". Each method starts in the middle of the box, and again at random whenever it ends.
"""

import sys

import cma
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import dual_annealing, minimize

ENDLESS = 10**6


class Enough(Exception):
    """The budget is spent."""


def objective(x: NDArray[np.float64]) -> float:
    print(*x.tolist(), flush=True)
    answer = input()
    if answer == "enough":
        raise Enough
    return float(answer)


def search(method: str, dimension: int, half_width: float, seed: int) -> None:
    random = np.random.default_rng(seed)
    bounds = [(-half_width, half_width)] * dimension
    start = np.zeros(dimension)
    while True:
        if method == "dual_annealing":
            dual_annealing(objective, bounds, x0=start, seed=random)
        elif method == "COBYQA":
            options = {"initial_tr_radius": 0.4 * half_width, "final_tr_radius": 1e-8, "maxfev": ENDLESS}
            minimize(objective, start, method="COBYQA", bounds=bounds, options=options)
        else:
            settings = {"bounds": list(bounds[0]), "seed": int(random.integers(1, ENDLESS)), "verbose": -9}
            cma.CMAEvolutionStrategy(start, 0.4 * half_width, settings).optimize(objective)
        start = random.uniform(-0.8 * half_width, 0.8 * half_width, dimension)


if __name__ == "__main__":
    for line in sys.stdin:
        words = line.split()
        try:
            search(sys.argv[1], int(words[0]), float(words[1]), int(words[2]))
        except Enough:
            pass
