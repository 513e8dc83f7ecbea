"""Plain CMA-ES in evoscope and in its peers: one thread each, interleaved, as Markdown tables.

Every library starts uniformly in [-4, 4] with step size 2 and its default population, on the same
instances, and stops at an error of 1e-8, at the budget, or by its own rules. Building the problems
is not timed.
"""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import cma
import ioh
import numpy as np
from modcma import c_maes
from printing import table

ROUNDS = 5
MILLISECONDS = 150
RUNS = {2: 31, 5: 15, 20: 3, 40: 1}
# No plain CMA-ES solves f15, so its budget ends the run while all are still searching.
BUDGET_PER_DIM = {1: 2500, 10: 2500, 15: 150}
PEER = "modcma"


@dataclass
class Timing:
    evaluations: int
    seconds: float
    hits: list[int]

    @property
    def rate(self) -> float:
        return self.evaluations / self.seconds


Library = Callable[[int, int], Timing]


class Program:
    """A program that answers as crates/checks/examples/stopwatch.rs does."""

    def __init__(self, *command: str) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, bufsize=1)

    def time(
        self, link: str, runs: int, library: str = "evoscope", milliseconds: int = MILLISECONDS
    ) -> Timing:
        assert self.process.stdin and self.process.stdout
        print(library, runs, milliseconds, link, file=self.process.stdin)
        return Timing(**json.loads(self.process.stdout.readline()))

    def library(self, name: str) -> Library:
        def run(function: int, dim: int) -> Timing:
            link = f"function={function}&dim={dim}&budget={BUDGET_PER_DIM[function] * dim}"
            return self.time(link, RUNS[dim], name)

        return run


def run_modcma(problem: Any, start: Any, budget: int, seed: int) -> None:
    c_maes.utils.set_seed(seed)
    target = problem.optimum.y + 1e-8
    settings = c_maes.parameters.Settings(
        len(start), sigma0=2.0, x0=start, budget=budget, target=target
    )
    c_maes.ModularCMAES(c_maes.Parameters(settings)).run(problem)


def run_pycma(problem: Any, start: Any, budget: int, seed: int) -> None:
    options = {"CMA_active": False, "ftarget": problem.optimum.y + 1e-8, "maxfevals": budget}
    strategy = cma.CMAEvolutionStrategy(start, 2.0, {**options, "seed": seed, "verbose": -9})
    while not strategy.stop():
        points = strategy.ask()
        strategy.tell(points, [problem(point) for point in points])


def in_python(solve: Callable[[Any, Any, int, int], None]) -> Library:
    def run(function: int, dim: int) -> Timing:
        problems = [ioh.get_problem(function, k + 1, dim) for k in range(RUNS[dim])]
        timing = Timing(0, 0.0, [])
        while timing.seconds < MILLISECONDS / 1000:
            timing.hits = []
            for seed, problem in enumerate(problems, 1):
                start = np.random.default_rng(seed).uniform(-4, 4, dim)
                began = time.perf_counter()
                solve(problem, start, BUDGET_PER_DIM[function] * dim, seed)
                timing.seconds += time.perf_counter() - began
                timing.evaluations += problem.state.evaluations
                if problem.state.current_best.y - problem.optimum.y <= 1e-8:
                    timing.hits.append(problem.state.evaluations)
                problem.reset()
        return timing

    return run


def spread(values: list[float]) -> str:
    return f"{statistics.median(values):.3g}× ({min(values):.3g}–{max(values):.3g})"


def compare(libraries: dict[str, Library]) -> None:
    others = [name for name in libraries if name != PEER]
    speeds, searches = [], []
    for function in BUDGET_PER_DIM:
        for dim in RUNS:
            case = f"f{function}, {dim}-D"
            print(f"timing {case}", file=sys.stderr)
            rounds = [
                {name: run(function, dim) for name, run in libraries.items()} for _ in range(ROUNDS)
            ]
            peer_rate = statistics.median(each[PEER].rate for each in rounds)
            ratios = [
                spread([each[name].rate / each[PEER].rate for each in rounds]) for name in others
            ]
            speeds.append([case, f"{peer_rate:,.0f}", *ratios])
            hits = [rounds[0][name].hits for name in libraries]
            if any(hits):
                searches.append(
                    [case, *(f"{statistics.median(it):,.0f}" if it else "∞" for it in hits)]
                )
    title = f"Evaluations a second, and the ratio to {PEER}: median (least–most) of {ROUNDS} rounds"
    table(title, ["", PEER, *others], speeds)
    table("Median evaluations to the target", ["", *libraries], searches)


def main() -> None:
    native = Program("target/release/examples/stopwatch")
    worker = Program("node", "benchmarks/stopwatch.js")
    compare(
        {
            "native": native.library("evoscope"),
            "worker": worker.library("evoscope"),
            PEER: in_python(run_modcma),
            "cmaes": native.library("cmaes"),
            "pycma": in_python(run_pycma),
        }
    )


if __name__ == "__main__":
    main()
