"""The command `check`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from solvesteps.cli import options
from solvesteps.cli.output import print_document
from solvesteps.errors import ProblemError
from solvesteps.files import write_all, write_new_file
from solvesteps.render.formats.registry import Format, format_of
from solvesteps.render.page.options import Style

if TYPE_CHECKING:
    from solvesteps.checking.report import CheckReport

LARGEST_TOLERANCE = 0.5
LARGEST_BARE_FRACTION = 0.2  # above it, 0.5 could as well mean 0.5% as 50%


def check(
    file: Annotated[Path, typer.Argument(metavar="PROBLEM", help="A problem or an assignment.", readable=False)],
    answers: Annotated[
        Path | None,
        typer.Argument(
            metavar="[ANSWERS]", help="Your answer file; without one, you are asked for each line.", readable=False
        ),
    ] = None,
    output: options.OutputOption = None,
    format: options.FormatOption = None,
    problem: Annotated[int | None, typer.Option(metavar="N", help="Which problem of an assignment.")] = None,
    tolerance: Annotated[str, typer.Option(help="The relative error allowed: 2%, or 0.02.")] = "1%",
    reveal: Annotated[bool, typer.Option("--reveal", help="Show the right values, and their steps.")] = False,
    blank: Annotated[bool, typer.Option("--blank", help="Print an answer file to fill in.")] = False,
    method: options.MethodOption = None,
    notation: options.NotationOption = None,
    engine: options.EngineOption = "auto",
    templates: options.TemplatesOption = None,
) -> None:
    """Find the first wrong line of your own working, and why it is wrong.

    Give any of the answers and intermediate lines. The exit status is 1 unless all are correct.
    """
    from solvesteps.checking.blank_answer_file import blank_sheet
    from solvesteps.checking.choose_checker import checker_for
    from solvesteps.checking.common.answer_file import read_sheet
    from solvesteps.checking.report import CheckReport
    from solvesteps.cli.prompts import ask_for_lines
    from solvesteps.reading.assignments import read_assignment

    relative_tolerance = _read_tolerance(tolerance)
    assignment = read_assignment(file).overridden(method=method, notation=notation)
    _check_problem_number(problem, count=len(assignment.entries), file=file)
    entries = []
    if answers and not blank:
        entries = read_sheet(answers)
    names = [entry.name for entry in entries]
    (checker,) = assignment.map_problems(lambda source: checker_for(source, names, relative_tolerance), only=problem)

    if blank:
        if output:
            write_new_file(output, blank_sheet(checker))
        else:
            print_document(blank_sheet(checker))
        return

    if output:
        format = format_of(output, asked=format)
    elif format and not format.is_text:
        output = Path(f"{file.stem}-check{format.extension}")
    inputs = list(assignment.files)
    if answers:
        inputs.append(str(answers))

    checked = checker.mark(entries or ask_for_lines(checker), reveal)
    _deliver(CheckReport(checked), output, format, Style(engine=engine, templates=templates), inputs)
    raise typer.Exit(0 if checked.all_correct else 1)


def _read_tolerance(text: str) -> float:
    """Read `2%`, `2` or `0.02` as the fraction 0.02."""
    try:
        number = float(text.strip().removesuffix("%"))
    except ValueError:
        number = 0  # which is refused below
    if "%" in text or number >= 1:
        fraction = number / 100
    elif number > LARGEST_BARE_FRACTION:
        hint = f"Write {number:g}% or {number * 100:g}%."
        raise ProblemError(f"The tolerance {text} can be read in two ways.", hint)
    else:
        fraction = number
    if not 0 < fraction <= LARGEST_TOLERANCE:
        raise ProblemError(f"'{text}' is not a tolerance.", "Give one up to 50%, such as 2%.")
    return fraction


def _check_problem_number(number: int | None, *, count: int, file: Path) -> None:
    """Refuse a `--problem` that does not pick one of the file's `count` problems."""
    if count == 0:
        return  # the file has errors of its own to report
    if count == 1 and number is None:
        return
    if number not in range(1, count + 1):
        problems = "problem" if count == 1 else "problems"
        raise ProblemError(f"{file} has {count} {problems}.", f"Say which with --problem, from 1 to {count}.")


def _deliver(report: CheckReport, path: Path | None, format: Format | None, style: Style, inputs: list[str]) -> None:
    """Show the report, print it as a document, or both save and show it."""
    from solvesteps.render.formats import documents

    if format is None:
        _show(report)
    elif path is None:
        print_document(documents.as_text(report, format, style))
    else:
        write_all(documents.as_files(report, path, format, style), inputs)
        _show(report)
        typer.echo(f"Wrote {path}")


def _show(report: CheckReport) -> None:
    if sys.stdout.isatty():
        report.show_in_colour()
    else:
        typer.echo(report.as_plain_text(), nl=False)
