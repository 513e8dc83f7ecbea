"""Runs the optimise of standard input with the real ioh, and prints each seed's outcome as JSON.

Arguments: BBOB's function, the dimension, the budget, and how many seeds from 1.
"""

import json
import sys

import ioh
import numpy as np


class Over(BaseException):
    pass


class Limited:
    """The real problem, with the page's end of a run."""

    def __init__(self, problem, budget):
        self.problem, self.budget = problem, budget

    def __getattr__(self, name):
        return getattr(self.problem, name)

    def __call__(self, x):
        if np.ndim(x) == 2:
            return np.array([self(row) for row in x])
        if self.state.evaluations == self.budget or self.state.final_target_found:
            raise Over
        return self.problem(x)


function, dim, budget, seeds = map(int, sys.argv[1:])
code, outcomes = {}, []
exec(sys.stdin.read(), code)  # noqa: S102
for seed in range(1, seeds + 1):
    problem = ioh.get_problem(function, 1, dim)
    np.random.seed(seed)
    try:
        code["optimise"](Limited(problem, budget))
    except Over:
        pass
    error = problem.state.current_best.y - problem.optimum.y
    outcomes.append({"evaluations": problem.state.evaluations, "error": error})
print(json.dumps(outcomes))
