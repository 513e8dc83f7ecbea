"""Writes the ERTs of COCO's "best 2009" from the cocopp package, for the engine to compile in.

A line has a function, a dimension, and a number for each of COCO's targets from 1e-8 upwards, five
to a decade. Each is that target's ERT less the next one's, which packs better, or `inf` where no
algorithm reached it. The last is the ERT of all easier targets.
"""

import math
from pathlib import Path

import offline_cocopp

DATA = Path("crates/engine/src/experiment/analysis/best_2009.txt")
# cocopp stores its targets in 16 digits, and so some are a little above their value.
TARGETS = [10 ** (step / 5) * (1 + 1e-12) for step in range(-40, 61)]


def line(function: int, dim: int, erts: list[float]) -> str:
    while erts[-1:] == erts[-2:-1]:
        erts.pop()
    pairs = zip(erts, [*erts[1:], 0], strict=True)
    differences = ["inf" if math.isinf(ert) else f"{ert - easier:.0f}" for ert, easier in pairs]
    return f"{function} {dim} {' '.join(differences)}\n"


def main() -> None:
    best = offline_cocopp.best_2009(offline_cocopp.load())
    problems = sorted((function, dim) for dim, function in best)
    DATA.write_text("".join(line(f, dim, best[dim, f].detERT(TARGETS)) for f, dim in problems))


if __name__ == "__main__":
    main()
