"""The time to 1e-8 on f10 with `matrix=ma` and the active update, against the full matrix and the
Rust peers. The set-up is that of peers.py. It fails if a native lead is under the goal.
"""

import sys
from statistics import median

from peer_tables import figure
from printing import table
from stopwatch import CRATES, NATIVE, WORKER, Case, Program, Timing

ACTIVE = "modules=10000000000"
MA = f"{ACTIVE}&matrix=ma"
# Each with its active update, except genoxide, which has none.
PEERS = ["cmaes-active", "genoxide", "fcmaes-core"]
RUNS = {10: 15, 20: 5, 40: 2, 100: 1}
ROUNDS = 5
GOAL = 2

Rounds = dict[str, list[Timing]]


def lead(rounds: Rounds, own: str, rivals: list[str]) -> list[float]:
    """In each round, the time of the rival that is soonest overall, over `own`'s."""
    rival = min(rivals, key=lambda name: median(it.seconds_to_target for it in rounds[name]))
    pairs = zip(rounds[own], rounds[rival], strict=False)
    return [theirs.seconds_to_target / ours.seconds_to_target for ours, theirs in pairs]


def main() -> None:
    native, worker, crates = Program(*NATIVE), Program(*WORKER), Program(*CRATES)
    subjects = {
        "ma": native.subject("evoscope", MA),
        "ma, worker": worker.subject("evoscope", MA),
        "Full": native.subject("evoscope"),
        "Full, active": native.subject("evoscope", ACTIVE),
        **{name: crates.subject(name) for name in PEERS},
    }
    comparisons = {
        "Over the full matrix": ("ma", ["Full", "Full, active"]),
        "Over the fastest peer": ("ma", PEERS),
        "The same, in a worker": ("ma, worker", PEERS),
    }
    times, leads, lowest = [], [], float("inf")
    for dim, runs in RUNS.items():
        case = Case(10, dim, runs, 10_000 * dim)
        print(f"timing {case}", file=sys.stderr)
        rounds: Rounds = {name: [] for name in subjects}
        for _ in range(ROUNDS if dim < 100 else 3):
            for name, run in subjects.items():
                rounds[name].append(run(case))
        medians = (median(it.seconds_to_target for it in each) for each in rounds.values())
        times.append([f"{dim}-D", *(figure(1e3 * seconds) for seconds in medians)])
        ratios = [median(lead(rounds, *comparison)) for comparison in comparisons.values()]
        leads.append([f"{dim}-D", *(f"{ratio:.1f}×" for ratio in ratios)])
        lowest = min(lowest, *ratios[:2])
    table("Milliseconds to 1e-8 on f10", ["", *subjects], times)
    table("How many times sooner ma gets there", ["", *comparisons], leads)
    if lowest < GOAL:
        raise SystemExit(f"a native lead is under {GOAL}")


if __name__ == "__main__":
    main()
