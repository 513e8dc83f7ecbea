"""Writes how many evaluations pycma's plain CMA-ES needs, and SciPy's normal quantiles."""

import json
from pathlib import Path

import cma
import cocoex
import numpy as np
from scipy.stats import norm

RUNS = {2: 201, 5: 61, 20: 15}
random = np.random.default_rng(1)


def evaluations_to_target(function: int, dim: int, instance: int) -> int | None:
    problem = cocoex.BareProblem("bbob", function, dim, instance)
    target = problem.best_value() + 1e-8
    options = {"CMA_active": False, "CMA_mirrors": 0, "seed": instance, "verbose": -9}
    strategy = cma.CMAEvolutionStrategy(random.uniform(-4, 4, dim), 2.0, options)
    while not strategy.stop():
        points = strategy.ask()
        values = [problem(point) for point in points]
        hits = [index for index, value in enumerate(values) if value <= target]
        if hits:
            return int(strategy.countevals) + hits[0] + 1
        strategy.tell(points, values)
    return None


def case(function: int, dim: int) -> dict[str, float]:
    runs = [evaluations_to_target(function, dim, k + 1) for k in range(RUNS[dim])]
    median = float(np.median([run for run in runs if run is not None]))
    return {"function": function, "dim": dim, "runs": RUNS[dim], "median": median}


shares = [1e-12, 1e-6, 0.01, 0.0242, 0.0243, 0.2, 0.5, 0.7, 0.9757, 0.9758, 0.999, 1 - 1e-9]
fixture = {
    "pycma": [case(function, dim) for function in (1, 2, 8, 10) for dim in RUNS],
    "quantiles": [[share, float(norm.ppf(share))] for share in shares],
}
Path("crates/engine/tests/fixtures/es.json").write_text(json.dumps(fixture) + "\n")
