"""A whole experiment, as a course assignment has it.
Its runs go to the Results view."""

from typing import Any

import ioh
import numpy as np


def search(problem: Any, budget: int) -> None:
    n = problem.meta_data.n_variables
    parent, sigma = np.random.uniform(-4, 4, n), 1.0
    best = problem(parent)
    while problem.state.evaluations < budget:
        child = parent + sigma * np.random.randn(n)
        value = problem(child)
        sigma *= 1.5 if value < best else 1.5**-0.25
        if value < best:
            parent, best = child, value


if __name__ == "__main__":
    logger = ioh.logger.Analyzer(algorithm_name="My ES")
    for function in (1, 8, 10):
        for instance in range(1, 6):
            problem = ioh.get_problem(function, instance, 2)
            problem.attach_logger(logger)
            search(problem, budget=2000)
            problem.reset()
    logger.close()
