"""A few whole pages, to show what a change does to them. A snapshot does not prove a page right.

`python tests/pages/test_snapshots.py` renews them. Read the difference before you commit it.
"""

from pathlib import Path

import pytest
from typer.testing import CliRunner

from solvesteps.cli import app

SNAPSHOTS = Path(__file__).parent / "snapshots"
SAMPLES = Path(__file__).parents[2] / "samples"
BEAM = "point-and-triangular-load"


def solving(sample, *options):
    return ["solve", str(SAMPLES / f"{sample}.yaml"), *options]


COMMANDS = {
    "singularity.md": solving(BEAM, "--format", "md"),
    "singularity.tex": solving(BEAM, "--format", "tex"),
    "singularity.json": solving(BEAM, "--format", "json"),
    "singularity-key.md": solving(BEAM, "--format", "md", "--detail", "key"),
    "piecewise.md": solving("opposing-coordinates", "--format", "md"),
    "indeterminate.md": solving("propped-cantilever", "--format", "md"),
    "moment-area.md": solving("moment-area", "--format", "md"),
    "truss.md": solving("truss-load-heat-and-misfit", "--format", "md"),
    "sheet.md": solving("assignments/deflections", "--format", "md", "--detail", "sheet"),
    "check.txt": ["check", str(SAMPLES / f"{BEAM}.yaml"), str(SAMPLES / "answers" / f"{BEAM}.yaml")],
}


def output_of(name):
    return CliRunner().invoke(app, COMMANDS[name], catch_exceptions=False).stdout


@pytest.mark.parametrize("name", COMMANDS)
def test_the_page_is_as_it_was(name):
    assert output_of(name) == (SNAPSHOTS / name).read_text("utf-8")


if __name__ == "__main__":
    for name in COMMANDS:
        (SNAPSHOTS / name).write_text(output_of(name), "utf-8", newline="\n")
