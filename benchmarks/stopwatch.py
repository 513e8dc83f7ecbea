"""What is timed, and the programs that time it."""

import json
import math
import subprocess
from collections.abc import Callable
from dataclasses import dataclass

NATIVE = ("target/release/examples/stopwatch",)
WORKER = ("node", "benchmarks/stopwatch.js")
CRATES = ("target/release/examples/peers",)
RUST_PEERS = ["cmaes", "genoxide", "fcmaes-core"]
# A timing goes round its runs until this much time has passed.
MILLISECONDS = 150


@dataclass(frozen=True)
class Case:
    """A run on each of a BBOB function's first instances."""

    function: int
    dim: int
    runs: int
    budget: int

    def __str__(self) -> str:
        return f"f{self.function}, {self.dim}-D"


@dataclass
class Timing:
    evaluations: int
    seconds: float
    # The evaluations of each run that reached the target, in one pass over the runs.
    hits: list[int]
    passes: float = 1

    @property
    def rate(self) -> float:
        return self.evaluations / self.seconds

    @property
    def seconds_to_target(self) -> float:
        """All the time, that of failures too, over the successes."""
        return self.seconds / (self.passes * len(self.hits)) if self.hits else math.inf


Subject = Callable[[Case], Timing]


class Program:
    """A program that answers as crates/checks/src/lib.rs says."""

    def __init__(self, *command: str) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, bufsize=1)

    def time(
        self, link: str, runs: int, subject: str = "evoscope", milliseconds: int = MILLISECONDS
    ) -> Timing:
        assert self.process.stdin and self.process.stdout
        print(subject, runs, milliseconds, link, file=self.process.stdin)
        answer = self.process.stdout.readline()
        if not answer:
            raise SystemExit(f"{self.process.args!r} ended while timing {subject} on {link}")
        return Timing(**json.loads(answer))

    def subject(self, name: str, settings: str = "") -> Subject:
        def run(case: Case) -> Timing:
            link = f"function={case.function}&dim={case.dim}&budget={case.budget}&{settings}"
            timing = self.time(link, case.runs, name)
            # Every pass is the same, but the answer does not say what its failures spent.
            if len(timing.hits) == case.runs:
                timing.passes = timing.evaluations / sum(timing.hits)
            elif timing.hits:
                timing.passes = timing.evaluations / self.time(link, case.runs, name, 0).evaluations
            return timing

        return run
