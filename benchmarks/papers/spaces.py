"""The GA and random search in both spaces, judged on fresh seeds, from `evoscope evolve`."""

import json
import sys
from math import inf
from pathlib import Path
from typing import Any

import numpy as np
from printing import table
from scipy.stats import ttest_1samp

from papers.sweeps import Fitness, Problem, read_sweeps

Winners = dict[Problem, dict[str, Any]]


FRESH = read_sweeps(Path(sys.argv[1], "winners.csv"))


def read_winners(space: str) -> tuple[Winners, Winners]:
    """Those of the GA, and of random search."""
    files = sorted(Path(sys.argv[1]).glob(f"search-{space}-*.json"))
    lines = (json.loads(file.read_text()) for file in files)
    ga = {(line["function"], line["dim"]): line for line in lines}
    return ga, {problem: line["random"] for problem, line in ga.items()}


def on_fresh(winners: Winners, problem: Problem) -> Fitness:
    return FRESH[problem][winners[problem]["structure"]]


def cells(pairs: list[tuple[Fitness, Fitness]]) -> list[str]:
    """Wins, losses, and the geometric mean of the ratios of ERTs with its 95% interval."""
    logs = np.log([own[0] / other[0] for own, other in pairs if max(own[0], other[0]) < inf])
    ratios = np.exp([logs.mean(), *ttest_1samp(logs, 0).confidence_interval()])
    wins, losses = sum(a < b for a, b in pairs), sum(a > b for a, b in pairs)
    return [str(wins), str(losses), *(f"{it:.2f}" for it in ratios)]


(paper, paper_random), (extended, extended_random) = map(read_winners, ("paper", "extended"))
dims = sorted({dim for _, dim in paper})
rows = []
for name, own, other in [
    ("GA, extended against the paper's space", extended, paper),
    ("GA against random search, extended", extended, extended_random),
    ("GA against random search, the paper's space", paper, paper_random),
]:
    for dim in dims:
        pairs = [(on_fresh(own, it), on_fresh(other, it)) for it in own if it[1] == dim]
        rows.append([name, str(dim), *cells(pairs)])
table("On fresh seeds", ["", "Dimension", "Wins", "Losses", "Ratio of ERTs", "From", "To"], rows)

for dim in dims:
    pairs = [
        (on_fresh(finds, problem), (find["ert"] or inf, find["fce"]))
        for finds in (paper, extended)
        for problem, find in finds.items()
        if problem[1] == dim
    ]
    print(f"\nIn {dim}-D, the GA's finds need {cells(pairs)[2]} times their ERT on fresh seeds.")
