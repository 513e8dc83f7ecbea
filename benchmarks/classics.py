"""What an evaluation costs the seven classics, beside plain CMA-ES and genoxide. The function is the
sphere, whose own cost hides the least. It fails if one misses its goal natively.
"""

from statistics import median

from printing import table
from stopwatch import CRATES, NATIVE, WORKER, Case, Program, Subject

CLASSICS = ["one-plus-one", "sa-es", "de", "pso", "nelder-mead", "bfgs", "random"]
IN_GENOXIDE = ["de", "pso", "nelder-mead"]
DIMS = [2, 5, 20, 100]
ROUNDS = 5


def rates(subjects: list[Subject], function: int, dim: int) -> list[float]:
    """Each one's median evaluations a second. They take turns, so that all meet the same machine."""
    case = Case(function, dim, 5, 1000 * dim)
    rounds = [[run(case).rate for run in subjects] for _ in range(ROUNDS)]
    return [median(column) for column in zip(*rounds, strict=True)]


def main() -> None:
    native, worker, crates = Program(*NATIVE), Program(*WORKER), Program(*CRATES)
    algos, missed = ["es", *CLASSICS], []

    rows = []
    for place, program in [("Natively", native), ("In a worker", worker)]:
        own = rates([program.subject("evoscope", f"algo={algo}") for algo in algos], 1, 20)
        rows.append([place, *(f"{1e9 / rate:.0f}" for rate in own)])
        if program is native:
            missed += [algo for algo, rate in zip(algos, own, strict=True) if rate < own[0]]
    table("Nanoseconds an evaluation, on f1 in 20-D", ["", *algos], rows)

    rows = []
    for algo in IN_GENOXIDE:
        pair = [native.subject("evoscope", f"algo={algo}"), crates.subject(f"genoxide-{algo}")]
        leads = [ours / theirs for ours, theirs in (rates(pair, 1, dim) for dim in DIMS)]
        rows.append([algo, *(f"{lead:.1f}×" for lead in leads)])
        missed += [f"{algo} against genoxide"] if min(leads) < 1 else []
    table("Evaluations a second on f1, over genoxide's", ["", *(f"{it}-D" for it in DIMS)], rows)
    if missed:
        raise SystemExit(f"too slow: {', '.join(missed)}")


if __name__ == "__main__":
    main()
