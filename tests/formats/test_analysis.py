"""The overview, COCO's test and its reference, against the tools that they come from."""

import itertools
import re
from pathlib import Path

import iohinspector
import numpy as np
import offline_cocopp
import pytest
from cli import TARGETS, evoscope, rows, warnings_of
from iohinspector import metrics
from scipy import stats
from statsmodels.stats.multitest import multipletests

NAMES = ["Plain", "Restarts", "Large", "Random"]


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    """Contenders that give up early, that restart, that are slow, and that never succeed."""
    folder = tmp_path_factory.mktemp("study")
    settings = ["algo=es", "modules=10000000001", "lambda=40", "algo=random"]
    contenders = [f"--with={it}&name={name}" for it, name in zip(settings, NAMES, strict=True)]
    plan = ["--functions", "1-3,6,8,10,13-17,21", "--dims", "3", "--instances", "1-12"]
    evoscope("bench", *plan, "--budget-per-dim", 1500, *contenders, "--out", folder)
    return folder


def test_the_coco_test_is_cocopps(study: Path, tmp_path: Path, cocopp) -> None:
    evoscope("export", study, "--format", "coco", "--out", tmp_path)
    data_sets = cocopp.pproc.DataSetList([str(path) for path in tmp_path.glob("*/*.info")])
    data = {(it.algId, str(it.funcId)): it for it in data_sets}
    outcomes = []
    for baseline, target in itertools.product(NAMES[:2], TARGETS):
        table = rows(study, "--test", "coco", "--baseline", baseline, "--target", target)
        assert len(table) == 36
        for row in table:
            pair = (data[row[side], row["function"]] for side in ["algorithm", "baseline"])
            [(z, p)] = cocopp.toolsstats.significancetest(*pair, [target])
            assert float(row["statistic"]) == pytest.approx(z, abs=1e-12), row
            # cocopp's normal distribution is a polynomial.
            assert float(row["p"]) == pytest.approx(p, abs=1e-8), row
            assert row["verdict"] in ["undecided", "better" if z > 0 else "worse"]
            outcomes.append("withdrawn" if abs(z) > 3 and p == 1 else row["verdict"])
    assert set(outcomes) == {"better", "worse", "undecided", "withdrawn"}


def test_the_overview_is_iohinspectors_and_scipys(study: Path, tmp_path: Path) -> None:
    evoscope("export", study, "--format", "ioh", "--out", tmp_path)
    manager = iohinspector.DataManager()
    manager.add_folders([str(folder) for folder in tmp_path.iterdir()])
    blocks = []
    for function in manager.overview["function_id"].unique():
        chosen = manager.select(function_ids=[function])
        data = metrics.transform_fval(chosen.load(monotonic=True, include_meta_data=True), ub=1e2)
        table = metrics.get_aocc(data, chosen.overview["evals"].max(), free_vars=["algorithm_name"])
        blocks.append(table.set_index("algorithm_name")["AOCC"][NAMES])
    aoccs = dict(zip(NAMES, np.transpose(blocks), strict=True))
    ranks = dict(zip(NAMES, stats.rankdata(-np.array(blocks), axis=1).mean(axis=0), strict=True))

    table, tests = rows(study, "--overview"), rows(study, "--test", "coco")
    order = sorted(NAMES, key=lambda name: -aoccs[name].mean())
    assert [row["algorithm"] for row in table] == order
    for name, row in zip(order, table, strict=True):
        assert float(row["aocc"]) == pytest.approx(aoccs[name].mean(), rel=1e-9)
        assert float(row["mean_rank"]) == pytest.approx(ranks[name])
        verdicts = [it["verdict"] for it in tests if it["algorithm"] == name]
        counts = [str(verdicts.count(word)) for word in ["better", "undecided", "worse"]]
        assert [row["wins"], row["undecided"], row["losses"]] == counts

    words = warnings_of("report", study, "--overview")
    pairs = [stats.wilcoxon(aoccs[a], aoccs[b]).pvalue for a, b in itertools.combinations(order, 2)]
    follow_up = multipletests(pairs, method="holm")[1][:3]
    [friedman] = re.findall(r"Friedman's test[^=]*= (\S+)\. ", words)
    printed = [friedman, *(re.findall(rf"(\S+) against {name}", words)[-1] for name in order[1:])]
    expected = [stats.friedmanchisquare(*aoccs.values()).pvalue, *follow_up]
    assert [float(it) for it in printed] == pytest.approx(expected, rel=5e-3)
    assert (f"{order[0]} is best" in words) == (max(expected) < 0.05)


def test_the_reference_is_cocopps(tmp_path: Path, cocopp) -> None:
    best = offline_cocopp.best_2009(cocopp)
    lines = [f"{function},{dim},1,5\n" for dim, function in [*best, (4, 1), (2, "ackley")]]
    (tmp_path / "mine.csv").write_text("function,dim,evaluations,error\n" + "".join(lines))
    for target in [1e6, 100, 0.05, *TARGETS]:
        table = rows(tmp_path / "mine.csv", "--reference", "--target", target)
        ours = {(int(it["dim"]), int(it["function"])): it for it in table if it["best_2009"]}
        assert ours.keys() == best.keys()
        for problem, row in ours.items():
            assert float(row["best_2009"]) == best[problem].detERT([target])[0], (problem, target)
    assert {row["best_2009"] for row in rows(tmp_path, "--reference", "--target", 1e-9)} == {""}
