"""What `evoscope sweep` and `evoscope evolve --json` wrote."""

import csv
import json
from collections import defaultdict
from math import inf
from pathlib import Path
from statistics import mean

# The function and the dimension.
Problem = tuple[int, int]
# ERT, then FCE: tuples compare by the paper's rule.
Fitness = tuple[float, float]
Sweeps = dict[Problem, dict[str, Fitness]]


def read_sweeps(path: Path) -> Sweeps:
    sweeps: Sweeps = defaultdict(dict)
    with path.open() as file:
        for row in csv.DictReader(file):
            if row["structure"] != "structure":  # Joined files repeat their header.
                fitness = float(row["ert"] or inf), float(row["fce"])
                sweeps[int(row["function"]), int(row["dim"])][row["structure"]] = fitness
    return dict(sweeps)


def ranks_without_ties(sweeps: Sweeps, finds: Path) -> list[int]:
    """By problem, the rank of the GA's mean find where structures that tie count as one."""
    found: dict[Problem, list[Fitness]] = defaultdict(list)
    for find in map(json.loads, finds.read_text().splitlines()):
        problem = int(find["function"]), find["dim"]
        found[problem].append(sweeps[problem][find["structure"]])
    ranks = []
    for problem, results in found.items():
        erts = [ert for ert, _ in results if ert < inf]
        average = mean(erts or [inf]), mean(fce for _, fce in results)
        ranks.append(1 + sum(it < average for it in set(sweeps[problem].values())))
    return ranks
