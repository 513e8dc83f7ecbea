"""Writes SciPy's quantiles of each mutation's law, scaled to variance 1 where it has one."""

import json
from pathlib import Path

from scipy import stats

SHARES = [1e-9, 0.01, 0.2, 0.45, 0.5, 0.7, 0.999]
LAWS = {
    "gaussian": stats.norm(),
    "uniform": stats.uniform(-1, 2),
    "laplace": stats.laplace(),
    "logistic": stats.logistic(),
    "weibull": stats.dweibull(2),
}

quantiles = {name: law.ppf(SHARES) / law.std() for name, law in LAWS.items()}
quantiles["cauchy"] = stats.cauchy.ppf(SHARES)
fixture = {"shares": SHARES, "quantiles": {name: row.tolist() for name, row in quantiles.items()}}
Path("crates/engine/tests/fixtures/mutation.json").write_text(json.dumps(fixture) + "\n")
