"""Writes runs of SciPy's Nelder-Mead, and how many evaluations its DE needs."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import cocoex
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import differential_evolution, minimize

Vector = NDArray[np.float64]
Objective = Callable[[Vector], float]
random = np.random.default_rng(1)


class Ended(Exception):
    pass


def evaluated(
    function: int, dim: int, instance: int, budget: int, solve: Callable[[Objective], object]
) -> tuple[list[Vector], bool]:
    """The points up to the target, the budget or the solver's end, and whether it was the target."""
    problem = cocoex.BareProblem("bbob", function, dim, instance)
    points: list[Vector] = []

    def is_on_target(x: Vector) -> bool:
        return bool(problem(x) - problem.best_value() <= 1e-8)

    def objective(x: Vector) -> float:
        points.append(x.copy())
        if is_on_target(x) or len(points) == budget:
            raise Ended
        return float(problem(x))

    try:
        solve(objective)
    except Ended:
        pass
    return points, is_on_target(points[-1])


def simplex_run(function: int, dim: int, instance: int, budget: int) -> dict[str, Any]:
    start = random.uniform(-4, 4, dim).round(3)
    simplex = np.vstack([start, start + 2 * np.eye(dim)])
    options = {"adaptive": True, "initial_simplex": simplex, "xatol": 0, "fatol": 0, "maxfev": 1e9}
    points, _ = evaluated(
        function,
        dim,
        instance,
        budget,
        lambda f: minimize(f, start, method="Nelder-Mead", options=options),
    )
    link = f"function={function}&dim={dim}&instance={instance}&budget={budget}"
    # It changes with any bit of any coordinate, and with their order.
    digest = 0
    for bits in np.concatenate(points).view(np.uint64):
        digest = (digest * 31 + int(bits)) % 2**64
    return {
        "link": f"{link}&start={','.join(map(str, start))}",
        "evaluations": len(points),
        "digest": digest,
    }


def de(base: str) -> Callable[[Objective], object]:
    return lambda f: differential_evolution(
        f,
        [(-5, 5)] * 5,
        strategy=f"{base}1bin",
        popsize=10,
        mutation=0.7,
        recombination=0.9,
        init="random",
        updating="deferred",
        polish=False,
        tol=0,
        rng=random,
    )


def median_cost(link: str, function: int, solve: Callable[[Objective], object]) -> dict[str, Any]:
    runs = [evaluated(function, 5, instance, 50_000, solve) for instance in range(1, 32)]
    assert all(is_solved for _, is_solved in runs)
    median = float(np.median([len(points) for points, _ in runs]))
    return {"link": f"{link}&function={function}&dim=5", "runs": len(runs), "median": median}


# The rugged functions make a simplex shrink. Their runs end before rounding decides a comparison.
smooth = [(function, dim, 50_000) for function in (1, 2, 10) for dim in (2, 5, 10)]
rugged = [(function, dim, 30 * dim) for function in (8, 15, 16, 23) for dim in (2, 3, 20)]
fixture = {
    "simplex": [
        simplex_run(function, dim, instance, budget)
        for function, dim, budget in smooth + rugged
        for instance in (1, 2, 3)
    ],
    "de": [
        median_cost(f"algo=de&base={base}", function, de(base))
        for base in ("rand", "best")
        for function in (1, 2, 10)
    ],
}
Path("crates/engine/tests/fixtures/classics.json").write_text(json.dumps(fixture) + "\n")
