"""pdfLaTeX compiles every table, and sets every character. scripts/test-latex runs this."""

import subprocess
from pathlib import Path

import pytest
from cli import evoscope

NAMES = [
    "[1] 50% & #2_{a} $x$ ~^\\ <b>|*",
    "(μ/µ, λ)-ES σ₀≥2 Δ×√2 −1 ∞ ≤≈≠",
    "Bäck’s “naïve” – œ",
    "".join(map(chr, range(ord("α"), ord("ω") + 1))) + "ΓΘΛΞΠΣΦΨΩ∖",
]


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """The first name mostly succeeds fast but fails at length, which earns the others a dagger."""
    lines = ["algorithm,function,dim,instance,evaluations,error"]
    for number, name in enumerate(NAMES):
        for instance in range(1, 16):
            length, error = (500 + instance, 0) if number else (instance, 0)
            if (number, instance) == (0, 15):
                length, error = 10**9, 1e-5
            lines.append(f'"{name}",1,2,{instance},{length},{error}')
            lines += [f'"{name}",2,2,{instance},9,3e12'] * (instance == 1)
    path = tmp_path_factory.mktemp("runs") / "runs.csv"
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def compiles(table: str, folder: Path) -> bool:
    document = rf"""\documentclass{{article}}\tracinglostchars=3
        \begin{{document}}\begin{{table}}{table}\end{{table}}\end{{document}}"""
    (folder / "table.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "table.tex"]
    return (
        subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, check=False).returncode == 0
    )


@pytest.mark.parametrize(
    ("flags", "part"),
    [
        ("--intervals --reference", r"$\times$)"),
        ("--overview", r"mean\_rank"),
        ("--test coco", "undecided"),
        ("--test rank-sum", r"worse $\dagger$"),
        ("--test signed-rank", "undecided"),
        ("--list-runs", r"\cdot 10^{12}"),
    ],
)
def test_a_table_compiles(runs: Path, tmp_path: Path, flags: str, part: str) -> None:
    table = evoscope("report", runs, *flags.split(), "--format", "latex")
    assert part in table
    assert compiles(table, tmp_path)


@pytest.mark.parametrize("name", ["A & B", "λ"])
def test_an_unescaped_name_would_not(tmp_path: Path, name: str) -> None:
    assert not compiles(f"\\begin{{tabular}}{{l}}\n{name}\n\\end{{tabular}}", tmp_path)
