"""Do subpopulations help in hundreds of dimensions? The median error at the end of the budget."""

import sys
from pathlib import Path
from statistics import median

from printing import table

from papers.runs import errors, read_runs

BASELINE = "ModCMA"

runs = read_runs(Path(sys.argv[1]) / "large-scale")
names = list(dict.fromkeys(name for name, _, _ in runs))
rows = []
for function, dim in sorted({(function, dim) for _, function, dim in runs}):
    ends = {name: errors(runs[name, function, dim]) for name in names}
    split = [error for name in names if name != BASELINE for error in ends[name]]
    won = [ours < theirs for ours in split for theirs in ends[BASELINE]]
    medians = [f"{median(ends[name]):.0f}" for name in names]
    rows.append([f"f{function}, {dim}-D", *medians, f"{100 * sum(won) / len(won):.0f}"])
table("Large scale", ["", *names, f"% of pairs that beat {BASELINE}"], rows)
