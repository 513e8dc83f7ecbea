"""The real readers load our exports, and their figures are ours."""

from pathlib import Path
from types import ModuleType

import iohinspector
import numpy as np
import pytest
from cli import TARGETS, evoscope, report, rows
from iohinspector.metrics import aggregate_running_time
from scipy import stats


def test_cocopp_finds_our_ert_and_errors(results: Path, tmp_path: Path, cocopp: ModuleType) -> None:
    evoscope("export", results, "--format", "coco", "--out", tmp_path)
    indexes = [str(path) for path in tmp_path.glob("*/*.info")]
    data_sets = [data for index in indexes for data in cocopp.pproc.DataSetList([index])]
    assert len(data_sets) == 16
    for target in [*TARGETS, 10**1.4, 10**-2.6]:
        ours = report(results, target)
        for data in data_sets:
            row = ours[data.algId, data.funcId, data.dim]
            assert data.instancenumbers == list(range(1, 16))
            assert data.detSuccesses([target])[0] == int(row["successes"])
            assert data.detERT([target])[0] == pytest.approx(float(row["ert"]), rel=1e-12)
            fce = np.maximum(data.finalfunvals, 1e-8).mean()
            assert fce == pytest.approx(float(row["fce"]), rel=1e-12)


def test_iohinspector_finds_our_ert_and_errors(results: Path, tmp_path: Path) -> None:
    evoscope("export", results, "--format", "ioh", "--out", tmp_path)
    manager = iohinspector.DataManager()
    manager.add_folders([str(folder) for folder in tmp_path.iterdir()])
    assert manager.n_runs == 240
    reports = {target: report(results, target) for target in TARGETS}
    compared = 0
    for cell, row in reports[1e-8].items():
        name, function, dim = cell
        chosen = manager.select(algorithms=[name], function_ids=[function], dimensions=[dim])
        best, spent = (chosen.overview[column].to_numpy() for column in ["best_y", "evals"])
        assert np.maximum(best, 1e-8).mean() == pytest.approx(float(row["fce"]), rel=1e-12)
        data = chosen.load(monotonic=True, include_meta_data=True)
        for target, ours in reports.items():
            failed = best > target
            if failed.all():
                assert ours[cell]["ert"] == "inf"
                continue
            # It charges every failure one given length, where COCO charges each its own.
            charge = spent[failed].mean() if failed.any() else 0
            table = aggregate_running_time(data, f_min=target, f_max=1e3, eval_max=charge)
            theirs = table.iloc[0]
            assert theirs["raw_y"] == pytest.approx(target)
            assert theirs["success_count"] == int(ours[cell]["successes"])
            assert theirs["ERT"] == pytest.approx(float(ours[cell]["ert"]), rel=1e-12)
            compared += 1
    assert compared > 50


def test_the_tests_of_report_are_scipys(results: Path) -> None:
    runs = rows(results, "--list-runs")

    def sides(row: dict[str, str]) -> list[list[dict[str, str]]]:
        here = [it for it in runs if (it["function"], it["dim"]) == (row["function"], row["dim"])]
        return [
            [it for it in here if it["algorithm"] == row[key]] for key in ["algorithm", "baseline"]
        ]

    def score(run: dict[str, str]) -> tuple[int, float]:
        return (
            (0, float(run["reached_at"])) if run["reached_at"] else (1, float(run["final_error"]))
        )

    table = rows(results, "--test", "rank-sum")
    assert len(table) == 8
    for row in table:
        scores = [[score(run) for run in side] for side in sides(row)]
        order = sorted(scores[0] + scores[1])
        ranks = [[order.index(it) for it in side] for side in scores]
        assert stats.mannwhitneyu(*ranks).pvalue == pytest.approx(float(row["p"]))
    table = rows(results, "--test", "signed-rank")
    assert len(table) == 8
    for row in table:
        a, b = (
            np.array([max(float(it["final_error"]), 1e-8) for it in side]) for side in sides(row)
        )
        differences = (a - b)[a != b]
        p = stats.wilcoxon(differences).pvalue if differences.size else 1.0
        assert p == pytest.approx(float(row["p"]))
