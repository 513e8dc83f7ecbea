"""Tables VI and VII of van Rijn et al. (2016). van-rijn-2016.csv holds their ERTs in 2-D and 3-D."""

import csv
import sys
from pathlib import Path

import numpy as np
from printing import table

PROFILES = ["2016", "standard"]
UNIMODAL = {1, 2, *range(5, 15)}
# By function and dimension: the ERT of the best common variant, and of the GA's best find.
Erts = dict[tuple[int, int], tuple[float, float]]


def printed() -> Erts:
    with Path(__file__).with_name("van-rijn-2016.csv").open() as file:
        return {
            (int(function), int(dim)): (float(common), float(found))
            for function, dim, common, found in list(csv.reader(file))[1:]
        }


def ours(summary: Path) -> Erts:
    _, rows = summary.read_text().replace("∞", "inf").split("median rank: GA")
    return {
        (int(function), int(dim)): (float(common), float(found))
        for function, dim, _, common, _, _, found, *_ in map(
            str.split, rows.strip().splitlines()[1:]
        )
    }


def middle(ratios: list[float]) -> str:
    low, median, high = np.percentile([it for it in ratios if 0 < it < np.inf], [25, 50, 75])
    return f"{median:.2f} ({low:.2f}–{high:.2f})"


def pair(erts: tuple[float, float]) -> str:
    return " / ".join(f"{float(f'{ert:.3g}'):.0f}".replace("inf", "∞") for ert in erts)


paper = printed()
measured = [ours(Path(sys.argv[1], f"sweeps-{profile}.md")) for profile in PROFILES]
problems = sorted(measured[0].keys() & measured[1].keys())
dims = sorted({dim for _, dim in problems})

rows = []
for kind, unimodal in (("unimodal", True), ("multimodal", False)):
    chosen = [it for it in problems if (it[0] in UNIMODAL) == unimodal]
    for column, name in enumerate(("Best common variant", "GA's best find")):
        ratios = [[erts[it][column] / paper[it][column] for it in chosen] for erts in measured]
        rows.append([f"{name}, {kind}: ERT over the printed one", "1", *map(middle, ratios)])
gains = [[erts[it][0] / erts[it][1] for it in problems] for erts in (paper, *measured)]
rows.append(["ERT of the common variant over the find's", *map(middle, gains)])
table("Median (quartiles) over the problems", ["", "Printed", *PROFILES], rows)

header = [f"{dim}-D, {source}" for dim in dims for source in ("printed", *PROFILES)]
rows = [
    [f"f{function}", *(pair(erts[function, dim]) for dim in dims for erts in (paper, *measured))]
    for function in range(1, 25)
]
table("ERT of the best common variant / of the GA's best find", ["", *header], rows)
