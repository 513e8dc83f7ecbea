"""Compares sweeps under profile=2016 with the brute-force results of van Rijn et al. (2016).

FOLDER holds files named like f10-d2.csv, with the columns `structure` and `q`, made from the
arff/ folder of github.com/sjvrijn/cma-es-configuration-data-mining. Below 1, q is
ERT / (32000 * dim); above, it orders the structures that never reach the target.
The exit status is 1 if any problem misses the bounds.
"""

import argparse
import csv
import io
import subprocess
import sys
from pathlib import Path
from statistics import median

from scipy.stats import spearmanr

LEAST_CORRELATION = 0.9
LARGEST_ERT_GAP = 0.1


def compare(ours: list[dict[str, str]], path: Path, dim: int) -> tuple[float, float]:
    """The rank correlation, and the median of our ERT over theirs where both have one."""
    with path.open(encoding="utf-8-sig") as file:
        theirs = {row["structure"].zfill(11): float(row["q"]) for row in csv.DictReader(file)}
    keys = [(float(row["ert"] or "inf"), float(row["fce"])) for row in ours]
    places = {key: place for place, key in enumerate(sorted(keys))}
    q = [theirs[row["structure"]] for row in ours]
    ratios = [
        float(row["ert"]) / (their_q * 32000 * dim)
        for row, their_q in zip(ours, q, strict=True)
        if row["ert"] and their_q < 1
    ]
    correlation = spearmanr([places[key] for key in keys], q).statistic
    return correlation, median(ratios) if ratios else float("nan")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--evoscope", default="target/release/evoscope")
    parser.add_argument("--functions", type=int, nargs="+", default=[1, 2, 8, 10])
    parser.add_argument("--dims", type=int, nargs="+", default=[2, 5])
    parser.add_argument("--pinned", default="x" * 11)
    arguments = parser.parse_args()
    problems = [
        (function, dim, arguments.folder / f"f{function}-d{dim}.csv")
        for dim in arguments.dims
        for function in arguments.functions
    ]
    for *_, path in problems:
        if not path.is_file():
            parser.error(f"{path} is missing")

    print("function,dim,structures,rank_correlation,median_ert_ratio,agrees")
    all_agree = True
    for function, dim, path in problems:
        link = f"profile=2016&function={function}&dim={dim}"
        command = [arguments.evoscope, "sweep", "--link", link, "--pinned", arguments.pinned]
        output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
        ours = list(csv.DictReader(io.StringIO(output)))
        correlation, ratio = compare(ours, path, dim)
        agrees = bool(correlation >= LEAST_CORRELATION and abs(ratio - 1) <= LARGEST_ERT_GAP)
        all_agree &= agrees
        print(f"{function},{dim},{len(ours)},{correlation:.3f},{ratio:.3f},{agrees}", flush=True)
    return 0 if all_agree else 1


if __name__ == "__main__":
    sys.exit(main())
