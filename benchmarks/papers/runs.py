"""The runs in a folder that `evoscope bench` wrote."""

import json
from collections import defaultdict
from pathlib import Path

Trace = list[tuple[int, float]]
# By algorithm, function and dimension; in the order of the instances.
Runs = dict[tuple[str, str, int], list[Trace]]


def read_runs(folder: Path) -> Runs:
    _, *records = map(json.loads, (folder / "results.jsonl").read_text().splitlines())
    runs: Runs = defaultdict(list)
    for record in sorted(records, key=lambda record: record["instance"]):
        runs[record["algorithm"], record["function"], record["dim"]].append(record["trace"])
    return dict(runs)


def errors(traces: list[Trace], evaluations: float = float("inf")) -> list[float]:
    return [min(error for spent, error in trace if spent <= evaluations) for trace in traces]
