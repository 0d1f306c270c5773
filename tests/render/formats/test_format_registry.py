"""Every entry of the registry is a format that works."""

from pathlib import Path

import pytest
from helpers import ROOT, sample

from solvesteps import ProblemError
from solvesteps.render.formats.registry import Format, format_of

PROBLEM = sample("point-and-triangular-load")
ANSWERS = ROOT / "samples" / "answers" / PROBLEM.name


@pytest.mark.parametrize("format", Format)
def test_each_extension_names_its_own_format(format):
    for extension in format.extensions:
        assert format_of(Path(f"key{extension.upper()}")) is format


def test_an_unknown_extension_is_refused_unless_a_format_is_asked_for():
    with pytest.raises(ProblemError) as refusal:
        format_of(Path("key.docx"))
    assert all(format.extension in refusal.value.hint for format in Format)
    assert format_of(Path("key.txt"), asked=Format.MD) is Format.MD


def test_no_format_of_text_is_written_as_another(run):
    text_formats = [format for format in Format if format.is_text]
    solutions = {run("solve", PROBLEM, "--format", format)[1] for format in text_formats}
    reports = {run("check", PROBLEM, ANSWERS, "--format", format)[1] for format in text_formats}
    assert len(solutions) == len(reports) == len(text_formats)
    assert "" not in solutions | reports
