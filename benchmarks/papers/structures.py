"""Tables II to VII of van Rijn et al. (2016), whose figures are in the CSV files beside this."""

import csv
import sys
from pathlib import Path

import numpy as np
from printing import table

from papers.summary import Erts, Summary, percentage
from papers.sweeps import Problem, Sweeps, ranks_without_ties, read_sweeps

PROFILES = ["2016", "standard"]
DIMS = [2, 3, 5, 10, 20]
COLUMNS = ["2-D", "3-D", "f10–14"]
RANKS = [1, 2, 3, 5, 9, 17]
PRINTED_RANKS = [0, 12.5, 37.5, 73.33, 92.5, 99.17]


def read_printed(name: str) -> list[list[str]]:
    return list(csv.reader(Path(__file__).with_name(name).read_text().splitlines()))


def print_ranks(summaries: list[Summary], folder: Path) -> None:
    shares = {"GA, printed": PRINTED_RANKS}
    for profile, summary in zip(PROFILES, summaries, strict=True):
        sweeps = read_sweeps(folder / f"sweeps-{profile}.csv")
        ranks = np.array(ranks_without_ties(sweeps, folder / f"finds-{profile}.jsonl"))
        shares[f"GA, {profile}, ties as one"] = [100 * np.mean(ranks <= it) for it in RANKS]
        shares[f"GA, {profile}"], shares[f"Random draws, {profile}"] = summary.ranks()
    rows = [[name, *(f"{it:.0f}" for it in row)] for name, row in shares.items()]
    table("% of problems with this rank or better", ["Rank", *map(str, RANKS)], rows)


def print_activation(summaries: list[Summary]) -> None:
    (_, *header), *lines = read_printed("van-rijn-2016-activation.csv")
    paper = [[percentage(cell) for cell in line[1:]] for line in lines]
    shares = np.array([paper, *(summary.activation() for summary in summaries)])
    shares = shares[:, :, [header.index(it) for it in COLUMNS]].transpose(1, 2, 0)
    rows = [[line[0], *map(str, cells.flat)] for line, cells in zip(lines, shares, strict=True)]
    gaps = abs(shares - shares[:, :, :1]).mean(axis=0)
    rows.append(["Mean gap", *(f"{it:.0f}" if it else "" for it in gaps.flat)])
    header = [it for column in COLUMNS for it in (f"{column}, printed", *PROFILES)]
    table("% of the GA's finds with the module on", ["", *header], rows)


def middle(ratios: list[float]) -> str:
    return f"{np.median([it for it in ratios if 0 < it < np.inf]):.2f}"


def print_ratios(paper: Erts, reruns: list[Erts]) -> None:
    def row(name: str, ratios: dict[Problem, float]) -> list[str]:
        by_dim = ([ratio for (_, d), ratio in ratios.items() if d == dim] for dim in DIMS)
        return [name, *map(middle, by_dim)]

    rows = []
    for profile, erts in zip(PROFILES, reruns, strict=True):
        for column, name in enumerate(("Common variant", "GA's find")):
            ratios = {it: erts[it][column] / paper[it][column] for it in paper}
            rows.append(row(f"{name}, {profile} over printed", ratios))
    for source, erts in zip(("printed", *PROFILES), (paper, *reruns), strict=True):
        gains = {it: common / found for it, (common, found) in erts.items()}
        rows.append(row(f"Common variant over GA's find, {source}", gains))
    header = ["Ratio of ERTs", *(f"{dim}-D" for dim in DIMS)]
    table("The printed structures, run again: the median over the functions", header, rows)


def rounded(ert: float) -> str:
    return f"{float(f'{ert:.3g}'):.0f}".replace("inf", "∞")


def print_erts(sources: list[Erts]) -> None:
    header = [f"{dim}-D, {source}" for dim in (2, 3) for source in ("printed", *PROFILES)]
    for column, name in enumerate(("the best common variant", "the GA's best find")):
        rows = [
            [f"f{f}", *(rounded(erts[f, dim][column]) for dim in (2, 3) for erts in sources)]
            for f in range(1, 25)
        ]
        table(f"ERT of {name}", ["", *header], rows)


def main(folder: Path) -> None:
    summaries = [Summary(folder / f"sweeps-{profile}.md") for profile in PROFILES]
    printed = {(int(f), int(dim)): row for f, dim, *row in read_printed("van-rijn-2016.csv")[1:]}
    paper = {it: (float(common), float(found)) for it, (_, common, _, found) in printed.items()}

    def of_printed(sweeps: Sweeps) -> Erts:
        return {
            it: (sweeps[it][common][0], sweeps[it][found][0])
            for it, (common, _, found, _) in printed.items()
        }

    print_ranks(summaries, folder)
    print_activation(summaries)
    print_ratios(paper, [of_printed(read_sweeps(folder / f"reruns-{it}.csv")) for it in PROFILES])
    print_erts([paper, *(summary.erts() for summary in summaries)])


main(Path(sys.argv[1]))
