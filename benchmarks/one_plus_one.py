"""A NumPy (1+1)-ES that times itself. python.js runs it in the page, and natively with ioh."""

import time

import ioh
import numpy as np

EVALUATIONS = 200_000


def optimise(problem: ioh.problem.BBOB) -> None:
    n, began = problem.meta_data.n_variables, time.perf_counter()
    parent, sigma = np.random.uniform(-5, 5, n), 1.0
    best = problem(parent)
    while problem.state.evaluations < EVALUATIONS:
        child = parent + sigma * np.random.randn(n)
        value = problem(child)
        if value < best:
            parent, best, sigma = child, value, sigma * 1.5
        else:
            sigma = max(sigma * 0.9, 1e-12)
    print(EVALUATIONS / (time.perf_counter() - began))


if __name__ == "__main__":
    optimise(ioh.problem.Sphere(1, 10))
