"""Hansen's own CMA-ES, from the package cma."""

import cma
import ioh
import numpy as np


def optimise(problem: ioh.problem.BBOB) -> None:
    low, high = problem.bounds.lb, problem.bounds.ub
    start = np.random.uniform(low, high)
    es = cma.CMAEvolutionStrategy(start, 2, {"verbose": -9})
    while not es.stop():
        points = es.ask()
        if hasattr(problem, "show"):  # only in evoscope
            problem.show(es.mean, es.C, es.sigma)
        es.tell(points, list(problem(points)))
