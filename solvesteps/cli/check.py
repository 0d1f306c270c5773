"""`check`."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from solvesteps.cli import options
from solvesteps.errors import ProblemError
from solvesteps.files import format_of, write_all
from solvesteps.render.page.options import Style

if TYPE_CHECKING:
    from solvesteps.checking.choose_checker import AnyChecker
    from solvesteps.checking.common.answer_file import AnswerEntry
    from solvesteps.checking.common.verdicts import CheckedSheet


def check(
    file: Annotated[Path, typer.Argument(metavar="PROBLEM", help="A problem or an assignment.", readable=False)],
    answers: Annotated[
        Path | None, typer.Argument(metavar="[ANSWERS]", help="Your lines; without it, you are asked.", readable=False)
    ] = None,
    output: options.Output = None,
    format: options.Format = None,
    problem: Annotated[int | None, typer.Option(metavar="N", help="Which problem of an assignment.")] = None,
    tolerance: Annotated[str, typer.Option(help="How far out a number may be: 2%, or 0.02.")] = "1%",
    reveal: Annotated[bool, typer.Option("--reveal", help="Show the right values, and their steps.")] = False,
    blank: Annotated[bool, typer.Option("--blank", help="Print an answer file to fill in.")] = False,
    method: options.Method = None,
    notation: options.Notation = None,
    engine: options.Engine = "auto",
    templates: options.Templates = None,
) -> None:
    """Find the first wrong line of your own working, and why it is wrong.

    Give any of the answers and intermediate lines. The exit status is 1 unless all are correct.
    """
    from solvesteps.checking.blank_answer_file import blank_sheet
    from solvesteps.checking.choose_checker import checker_for
    from solvesteps.checking.common.answer_file import read_sheet
    from solvesteps.reading.assignments import read_assignment

    share = _share(tolerance)
    assignment = read_assignment(file).overridden(method=method, notation=notation)
    count = len(assignment.entries)
    if count and (problem is not None or count > 1) and problem not in range(1, count + 1):
        raise ProblemError(
            f"{file} has {count} problem{'s' * (count > 1)}.", f"Say which with --problem, from 1 to {count}."
        )
    entries = read_sheet(answers) if answers and not blank else []
    (checker,) = assignment.each(lambda source: checker_for(source, [entry.name for entry in entries], share), problem)
    inputs = [*assignment.files, *([str(answers)] if answers else [])]
    if blank:
        if output and output.exists():
            raise ProblemError(f"{output} already exists.", "Choose another name, or remove it first.")
        return write_all({output: blank_sheet(checker).encode()}) if output else options.emit(blank_sheet(checker))
    chosen = format_of(output, format) if output else format
    marked = checker.mark(entries or _asked(checker), reveal)
    _report(
        marked,
        output or (Path(f"{file.stem}-check.pdf") if chosen == "pdf" else None),
        chosen,
        Style(engine=engine, templates=templates),
        inputs,
    )
    raise typer.Exit(0 if marked.all_correct else 1)


def _share(tolerance: str) -> float:
    try:
        number = float(tolerance.strip().removesuffix("%"))
    except ValueError:
        number = 0
    percent = "%" in tolerance or number >= 1
    if not percent and 0.2 < number < 1:
        raise ProblemError(
            f"The tolerance {tolerance} can be read in two ways.", f"Write {number:g}% or {number * 100:g}%."
        )
    if not 0 < (share := number / 100 if percent else number) <= 0.5:
        raise ProblemError(f"'{tolerance}' is not a tolerance.", "Give one up to 50%, such as 2%.")
    return share


def _asked(checker: AnyChecker) -> list[AnswerEntry]:
    """The questions go to standard error, so that the report can be redirected."""
    from solvesteps.checking.blank_answer_file import advice, names_to_ask
    from solvesteps.checking.common.answer_file import AnswerEntry

    typer.echo(
        "\n".join(["Type each line as you got it, or press Enter to pass it over.", *advice(checker), ""]), err=True
    )
    entries = []
    for name in names_to_ask(checker):
        while True:
            typer.echo(f"{name}: ", nl=False, err=True)
            entry = AnswerEntry(name, " ".join(sys.stdin.readline().split()))
            if not (entry.text and sys.stdin.isatty() and (flaw := checker.flaw(entry))):
                break
            typer.echo(f"  {flaw}", err=True)
        entries += [entry] if entry.text else []
    if not entries:
        raise ProblemError("No line was given.", "Type at least one, or name an answer file.")
    typer.echo(err=True)
    return entries


def _report(marked: CheckedSheet, path: Path | None, format: str | None, style: Style, inputs: list[str]) -> None:
    from solvesteps.checking import report

    if format == "json" and path:
        write_all({path: report.as_json(marked).encode()}, inputs)
    elif format == "json":
        return options.emit(report.as_json(marked))
    elif format:
        from solvesteps.render.formats import documents
        from solvesteps.render.formats.compose import page_from

        page = page_from("check", style, None, lambda *_: {"marked": marked, "assignment": None, "student": None})
        if path is None:
            return options.emit(documents.source(page, "tex" if format == "tex" else "md"))
        write_all(documents.files_of(page, path, format, style), inputs)
    if sys.stdout.isatty():
        report.show_in_colour(marked)
    else:
        typer.echo(report.as_plain_text(marked), nl=False)
    return typer.echo(f"Wrote {path}") if path else None
