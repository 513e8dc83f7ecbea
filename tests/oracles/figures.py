"""Writes made-up runs, with iohinspector's attainment functions and cocopp's restarts for them."""

import json
from pathlib import Path

import numpy as np
import offline_cocopp
import polars as pl
from iohinspector import metrics

FIXTURE = Path("crates/engine/tests/fixtures/figures.json")
TARGETS = 10 ** np.linspace(2, -8, 51)
BUDGETS = [1, 10, 32, 100, 316, 1000]
DIM = 2
RUNS = 12
Run = list[tuple[int, float]]


def make_run(random: np.random.Generator, start: float, decades: float) -> Run:
    """From an error of 10^start it gains up to so many decades, and may give up early."""
    length = int(random.choice([1000, int(random.integers(200, 1000))]))
    times = np.unique([1, *random.integers(2, length, size=14), length])
    gains = np.sort(random.uniform(0, decades * random.uniform(0.3, 1), size=len(times)))
    return [
        (int(time), float(f"{10 ** (start - gain):.5e}"))
        for time, gain in zip(times, gains, strict=True)
    ]


def frame(runs: list[Run]) -> pl.DataFrame:
    rows = [(number, *point) for number, run in enumerate(runs, 1) for point in run]
    return pl.DataFrame(rows, schema=["data_id", "evaluations", "raw_y"], orient="row")


def attainment(runs: list[Run]) -> list[list[float]]:
    """A row for each target but the easiest, which iohinspector counts as always reached."""
    table = metrics.get_discritized_eaf_single_objective(
        frame(runs), eval_values=np.array(BUDGETS), f_targets=len(TARGETS)
    )
    return table.to_numpy()[1:].tolist()


def difference(first: list[Run], second: list[Run]) -> list[list[float]]:
    """In the same rows, from iohinspector's rectangles, which count runs."""
    frames = (frame(runs).cast({"evaluations": pl.Float64}) for runs in (first, second))
    boxes = metrics.get_eaf_diff_data(*frames, "evaluations", "raw_y")

    def at(x: float, y: float) -> float:
        inside = (boxes.x_min <= x) & (x < boxes.x_max) & (boxes.y_min <= y) & (y < boxes.y_max)
        return boxes.eaf_diff[inside].sum() / RUNS

    return [[at(budget, target) for budget in BUDGETS] for target in TARGETS[1:]]


def restarted(runs: list[Run], budgets: list[float]) -> list[float]:
    """The ECDF at these budgets a dimension, from the draws that cocopp's plots are made of."""
    draw = offline_cocopp.load().toolsstats.drawSP
    shares = np.zeros(len(budgets))
    for target in TARGETS:
        hits = [next((time for time, error in run if error <= target), 0) for run in runs]
        failures = [run[-1][0] for run, hit in zip(runs, hits, strict=True) if not hit]
        if any(hits):
            _, lengths = draw([hit for hit in hits if hit], failures, [50], samplesize=24_000)
            shares += np.searchsorted(np.array(lengths) / DIM, budgets, "right") / len(lengths)
    return (shares / len(TARGETS)).tolist()


def main() -> None:
    random = np.random.default_rng(1)
    np.random.seed(1)
    # The second starts better and ends worse, so the difference has both signs.
    sides = [[make_run(random, *kind) for _ in range(RUNS)] for kind in [(3, 14), (1, 7)]]
    per_dim = [10 ** (step / 4) for step in range(29)]
    fixture = {
        "runs": sides,
        "budgets": BUDGETS,
        "attainment": attainment(sides[0]),
        "difference": difference(*sides),
        "restarts": [list(zip(per_dim, restarted(runs, per_dim), strict=True)) for runs in sides],
    }
    FIXTURE.write_text(json.dumps(fixture) + "\n")


if __name__ == "__main__":
    main()
