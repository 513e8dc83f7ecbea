"""Table 2 of Cruz-Salinas and Gomez Perdomo (2017), and the same off centre at equal cost."""

import sys
from pathlib import Path

import numpy as np
from printing import table
from scipy.stats import wilcoxon

from papers.runs import Runs, errors, read_runs

ALGORITHMS = ["GA", "HAEA", "AOEA"]
# The medians of Table 2, where its function is a minimisation to 0 that is the same as ours.
PRINTED = {
    "jong1": "1.6e-31, 1.4e-66, 5.4e-70",
    "jong2": "1.9e-35, 5.7e-78, 2.3e-81",
    "jong3": "3.6e-20, 2.4e-30, 9.0e-45",
    "himmelblau": "5.8e-8, 2.5e-10, 1.1e-11",
    "ackley": "4.1, 3.5, 0.78",
    "griewank": "1800, 1000, 22",
    "rastrigin": "8600, 4400, 1400",
    "rosenbrock": "10000, 6200, 1200",
    "schwefel": "400000, 240000, 85000",
}


def rounded(value: float) -> str:
    value = float(f"{value:.2g}")
    return f"{value:.0f}" if 10 <= value < 1e6 else f"{value:.2g}".replace("e-0", "e-")


def cells(runs: Runs, function: str) -> list[str]:
    """The three medians, AOEA's middle half, and the winner if it beats both others."""
    final = {name: errors(traces) for (name, own, _), traces in runs.items() if own == function}
    if not final:
        return ["", ""]
    medians = {name: float(np.median(final[name])) for name in ALGORITHMS}
    best = min(medians, key=medians.__getitem__)
    others = [final[name] for name in ALGORITHMS if name != best]
    clear = all(it != final[best] and wilcoxon(final[best], it).pvalue < 0.05 for it in others)
    low, high = map(rounded, np.percentile(final["AOEA"], [25, 75]))
    return [f"{', '.join(map(rounded, medians.values()))} ({low}–{high})", best if clear else "tie"]


centred, shifted = (read_runs(Path(sys.argv[1], it)) for it in ("aoea-table-2", "aoea-shifted"))
rows = [
    [f"{function} {dim}-D", PRINTED.get(function, "")]
    + cells(centred, function)
    + cells(shifted, f"{function}-shifted")
    for name, function, dim in centred
    if name == "AOEA"
]
header = ["Function", "Printed", "Ours", "Best", "Shifted, equal evaluations", "Best"]
table("Median errors of the GA, HAEA and AOEA", header, rows)
