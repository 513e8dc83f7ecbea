"""Whether mirrored and orthogonal sampling gain with the dimension, from `evoscope sample`."""

import csv
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np
from printing import table
from scipy.stats import ttest_1samp

DIMS = [2, 3, 5, 10, 20]


def gains_by_draw(path: Path, module: str) -> dict[int, np.ndarray]:
    """By dimension, the percentiles that each draw gains, averaged over the functions."""
    changes: dict[int, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for row in csv.DictReader(path.read_text().splitlines()):
        if row["module"] == module:
            changes[int(row["dim"])][row["draw"]].append(float(row["change"]))
    return {dim: -np.mean(list(draws.values()), axis=1) for dim, draws in changes.items()}


def margin(values: np.ndarray) -> float:
    return float(ttest_1samp(values, 0).confidence_interval().high - values.mean())


rows = []
margins: list[float] = []
for module in ("mirrored", "orthogonal"):
    for profile in ("2016", "standard"):
        gains = gains_by_draw(Path(sys.argv[1], f"pairs-{profile}.csv"), module)
        rise = gains[20] - gains[2]
        numbers = [*(gains[dim].mean() for dim in DIMS), rise.mean(), margin(rise)]
        rows.append([f"{module.title()}, {profile}", *(f"{it:.1f}" for it in numbers)])
        margins += map(margin, gains.values())
header = ["Percentiles gained", *(f"{dim}-D" for dim in DIMS), "20-D less 2-D", "Its margin"]
table(f"A single dimension's 95% margin is up to {max(margins):.1f}", header, rows)
