"""The thesis's conclusions, each as how often one set-up's run beats another's."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from printing import table

from papers.runs import Runs, errors, read_runs

# Runs in the same hollow, or both at the target, tie.
TIE = 1e-6
EARLY_EVALUATIONS_PER_DIM = 100
SPLIT = r"(SP-CMA-\[\d+\])"


@dataclass
class Claim:
    experiment: str
    text: str
    # Contenders whose names match, each against the one that `rival` makes of its name.
    pattern: str
    rival: str
    early: bool = False


CLAIMS = [
    *(
        Claim("thesis-1", f"[{size}] beats ModCMA", rf"SP-CMA-\[{size}\]", "ModCMA")
        for size in ("50", "20", "10")
    ),
    Claim(
        "thesis-2",
        "An even start beats uniform",
        SPLIT + " (lhs|halton|sobol|poisson)",
        r"\1 uniform",
    ),
    Claim("thesis-2", "Gaussian beats uniform", SPLIT + " gaussian", r"\1 uniform"),
    Claim("thesis-2", "The same, early", SPLIT + " gaussian", r"\1 uniform", early=True),
    Claim("thesis-3", "Intersection beats none", SPLIT + r" \w+ SVMi", r"\1"),
    Claim("thesis-3", "Orthogonal beats none", SPLIT + r" \w+ SVMo", r"\1"),
    Claim("thesis-4", "RA beats fixed sizes", SPLIT + " RA .*", r"\1"),
    Claim("thesis-4", "IPOP beats fixed sizes", SPLIT + " IPOP .*", r"\1"),
    Claim("thesis-4-stalled", "Either does, if the stalled grow", SPLIT + " .*", r"\1"),
    Claim("thesis-5", "Subpopulations beat ModCMA", SPLIT, "ModCMA"),
    Claim("thesis-5", "The same, early", SPLIT, "ModCMA", early=True),
    Claim("thesis-5", "Separation beats none", SPLIT + r" \w+ SVM.", r"\1"),
    Claim("thesis-5", "RA beats fixed sizes", SPLIT + " RA .*", r"\1"),
    Claim("boundaries", "Slack beats strict boundaries", "(.* SVM.) slack.*", r"\1"),
    Claim("boundaries", "Slack beats none", SPLIT + " SVM. slack.*", r"\1"),
    Claim("boundaries", "Rarer retraining beats every round", "(.* SVM.) retrain.*", r"\1"),
    Claim("boundaries", "Rarer retraining beats none", SPLIT + " SVM. retrain.*", r"\1"),
]


margins: list[float] = []


def wins(claim: Claim, runs: Runs, dim: int) -> str:
    """The share of pairs of runs won; bold if its 95% bootstrap interval excludes a half."""
    budget = EARLY_EVALUATIONS_PER_DIM * dim if claim.early else float("inf")
    outcomes = []
    for (name, function, own_dim), traces in runs.items():
        if own_dim == dim and (match := re.fullmatch(claim.pattern, name)):
            rival = runs[match.expand(claim.rival), function, dim]
            leads = np.array(errors(rival, budget)) - np.array(errors(traces, budget))[:, None]
            outcomes.append(np.where(abs(leads) < TIE, 0.5, leads > 0))
    if not outcomes:
        return ""
    won = 100 * np.mean(outcomes, axis=0)
    picks = np.random.default_rng(1).integers(len(won), size=(2000, len(won)))
    low, high = np.percentile([won[np.ix_(pick, pick)].mean() for pick in picks], [2.5, 97.5])
    margins.append(max(won.mean() - low, high - won.mean()))
    figure = f"{won.mean():.0f}"
    return figure if low <= 50 <= high else f"**{figure}**"


def row(claim: Claim, folder: Path) -> list[str]:
    cells = [claim.experiment.removeprefix("thesis-")[0].replace("b", ""), claim.text]
    for path in (folder / f"{claim.experiment}-each", folder / claim.experiment):
        runs = read_runs(path) if path.is_dir() else {}
        cells += [wins(claim, runs, dim) for dim in (5, 20)]
    return cells


header = [
    "Experiment",
    "% of pairs in which",
    "Each, 5-D",
    "Each, 20-D",
    "Shared, 5-D",
    "Shared, 20-D",
]
rows = [row(claim, Path(sys.argv[1])) for claim in CLAIMS]
table(f"Subpopulations, with a 95% margin of up to {max(margins):.0f}", header, rows)
