"""Table 2 of Cruz-Salinas and Gomez Perdomo (2017), and the same off centre at equal cost."""

import sys
from pathlib import Path

import numpy as np
from printing import table
from scipy.stats import wilcoxon

from papers.runs import Runs, errors, read_runs

NAMES = ["GA", "HAEA", "AOEA"]
# Their medians in Table 2, where its function is a minimisation to 0 that is the same as ours.
PRINTED = {
    "jong1": ["1.6e-31", "1.4e-66", "5.4e-70"],
    "jong2": ["1.9e-35", "5.7e-78", "2.3e-81"],
    "jong3": ["3.6e-20", "2.4e-30", "9.0e-45"],
    "himmelblau": ["5.8e-8", "2.5e-10", "1.1e-11"],
    "ackley": ["4.1", "3.5", "0.78"],
    "griewank": ["1800", "1000", "22"],
    "rastrigin": ["8600", "4400", "1400"],
    "rosenbrock": ["10000", "6200", "1200"],
    "schwefel": ["400000", "240000", "85000"],
}


def rounded(value: float) -> str:
    value = float(f"{value:.2g}")
    return f"{value:.0f}" if 10 <= value < 1e6 else f"{value:.2g}".replace("e-0", "e-")


def beats(own: list[float], other: list[float]) -> bool:
    """By the paper's test, two-sided at 5%."""
    return own != other and bool(wilcoxon(own, other, alternative="less").pvalue < 0.025)


def final_errors(runs: Runs, function: str) -> dict[str, list[float]]:
    return {name: errors(traces) for (name, own, _), traces in runs.items() if own == function}


def cells(final: dict[str, list[float]]) -> list[str]:
    """The three medians, and the one that beats both others."""
    winners = [
        name
        for name, own in final.items()
        if all(beats(own, other) for other in final.values() if other is not own)
    ]
    medians = [rounded(float(np.median(final[name]))) for name in NAMES]
    return [*medians, "".join(winners) or "none"]


centred, shifted, frozen = (
    read_runs(Path(sys.argv[1], f"aoea-{it}")) for it in ("table-2", "shifted", "frozen")
)
problems = [(function, dim) for name, function, dim in centred if name == "AOEA"]
rows = [
    [f"{function} {dim}-D", *PRINTED.get(function, [""] * 3)]
    + cells(final_errors(centred, function))
    for function, dim in problems
]
table("Median errors", ["", *(f"{it}, printed" for it in NAMES), *NAMES, "Best"], rows)

finals = {f"{it} {dim}-D": final_errors(shifted, f"{it}-shifted") for it, dim in problems}
rows = [[name, *cells(final)] for name, final in finals.items() if final]
table("Median errors off centre, at equal cost", ["", *NAMES, "Best"], rows)

rows = [
    [function, *map(rounded, np.percentile(errors(traces), [25, 50, 75]))]
    for (_, function, _), traces in frozen.items()
]
table("AOEA's error with frozen trees", ["", "Lower quartile", "Median", "Upper quartile"], rows)
