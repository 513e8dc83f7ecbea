"""Plain CMA-ES in evoscope and in its peers: one thread each, interleaved, as Markdown tables.

Every library starts uniformly in [-4, 4] with step size 2 and 4 + ⌊3 ln n⌋ points a generation, on
the same instances, and stops at an error of 1e-8 or at the budget. Building the problems is not
timed. crates/checks/examples/peers and python_peers.py say how each peer is set up.
"""

import sys
from dataclasses import replace

import peer_tables
import python_peers
from peer_tables import OWN, Row, a_success, an_evaluation
from stopwatch import CRATES, NATIVE, RUST_PEERS, WORKER, Case, Program, Subject
from versions import versions

RUNS = {2: 31, 5: 15, 10: 7, 20: 3, 40: 1, 100: 1}
# No plain CMA-ES solves f15, so its budget ends the run while all are still searching.
BUDGET_PER_DIM = {1: 10_000, 10: 10_000, 15: 150}
SOLVED = (1, 10)
CASES = [
    Case(function, dim, runs, budget * dim)
    for function, budget in BUDGET_PER_DIM.items()
    for dim, runs in RUNS.items()
]
ROUNDS = 5
OBJECTIVE_ROUNDS = 3
# One run of this case takes seconds in Rust, and up to half a minute from Python.
LONGEST = next(case for case in CASES if (case.function, case.dim) == (10, 100))
LONGEST_ROUNDS = 3
CUT_BUDGET = 30_000


def is_distanced(row: Row, name: str) -> bool:
    """Whether more rounds of a peer would take long, and could not make it the one to beat."""
    behind = (
        row.cost(name, cost) >= 2 * row.cost(row.best_peer(cost), cost)
        for cost in (an_evaluation, a_success)
    )
    return name not in OWN and row.timings[name][0].seconds > 1 and all(behind)


def race(case: Case, libraries: dict[str, Subject]) -> Row:
    print(f"timing {case}", file=sys.stderr)
    cut = set(python_peers.PEERS) if case == LONGEST else set()
    cases = {name: replace(case, budget=CUT_BUDGET) if name in cut else case for name in libraries}
    row = Row(case, {name: [run(cases[name])] for name, run in libraries.items()}, cut)
    remaining = [name for name in libraries if not is_distanced(row, name)]
    for _ in range(1, LONGEST_ROUNDS if case == LONGEST else ROUNDS):
        for name in remaining:
            row.timings[name].append(libraries[name](cases[name]))
    return row


def time_objective(case: Case, objectives: dict[str, Subject]) -> Row:
    row = Row(case, {name: [] for name in objectives})
    for _ in range(OBJECTIVE_ROUNDS):
        for name, run in objectives.items():
            row.timings[name].append(run(replace(case, runs=1)))
    return row


def main() -> None:
    native, worker, crates = Program(*NATIVE), Program(*WORKER), Program(*CRATES)
    libraries = {
        "Native": native.subject("evoscope"),
        "Worker": worker.subject("evoscope"),
        **{name: crates.subject(name) for name in RUST_PEERS},
        **python_peers.PEERS,
    }
    objectives = {
        "evoscope, generation": native.subject("generation"),
        "evoscope, point": native.subject("point"),
        "ioh, generation": python_peers.ioh_objective(batched=True),
        "ioh, point": python_peers.ioh_objective(batched=False),
    }
    print(f"\nVersions: {versions(RUST_PEERS)}.")
    rows = [race(case, libraries) for case in CASES]
    peer_tables.speed(rows)
    peer_tables.time_to_target([row for row in rows if row.case.function in SOLVED])
    runs, dims = (", ".join(map(str, it)) for it in (RUNS.values(), RUNS))
    print(f"\nMedians of {ROUNDS} rounds ({LONGEST_ROUNDS} on {LONGEST}).")
    print(f"A round has {runs} runs in {dims} dimensions.")
    print("† One round: it took over a second, and was at most half as fast as the best peer.")
    print(f"‡ Stopped after {CUT_BUDGET:,} evaluations, short of the target.")
    print("timing the objectives", file=sys.stderr)
    peer_tables.objective([time_objective(case, objectives) for case in CASES])


if __name__ == "__main__":
    main()
