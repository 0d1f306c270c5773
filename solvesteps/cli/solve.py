"""`solve` and `variants`."""

from pathlib import Path
from typing import Annotated

import typer

from solvesteps.cli import options
from solvesteps.errors import ProblemError
from solvesteps.files import format_of
from solvesteps.render.page.options import Style


def solve(
    file: options.File,
    output: options.Output = None,
    format: options.Format = None,
    method: options.Method = None,
    notation: options.Notation = None,
    detail: options.Detail = "full",
    digits: options.Digits = 4,
    paper: options.Paper = None,
    engine: options.Engine = "auto",
    flavour: options.Flavour = "dollars",
    templates: options.Templates = None,
) -> None:
    """Solve a problem or an assignment, and write every step.

    With no options, this writes FILE's name with .pdf in the current folder, and prints the answers.
    """
    from solvesteps.publishing import publication_of
    from solvesteps.reading.assignments import read_assignment

    style = Style(detail, digits, paper, engine, flavour, templates)
    chosen = format_of(output, format) if output else format or "pdf"
    assignment = read_assignment(file).overridden(method=method, notation=notation)
    if any(entry.source and entry.source.get("vary") for entry in assignment.entries):
        from solvesteps.variants.random_values import example

        assignment = example(assignment)
    publication = publication_of(assignment)
    if output is None and chosen != "pdf":
        return options.emit(publication.text(chosen, style))
    path = output or Path(f"{file.stem}.pdf")
    publication.save(path, chosen, style)
    answers = "" if detail == "sheet" else f"{publication.summary(style)}\n\n"
    return typer.echo(f"{answers}Wrote {path}")


def variants(
    file: options.File,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write.", readable=False)],
    count: Annotated[int | None, typer.Option(help="Make this many versions, numbered from 1.")] = None,
    roster: Annotated[
        Path | None, typer.Option(metavar="CSV", help="Make one for each student.", readable=False)
    ] = None,
    id_column: Annotated[str | None, typer.Option(help="The roster's column of ids, if the guess is wrong.")] = None,
    seed: Annotated[str, typer.Option(help="Another seed gives everyone other numbers.")] = "0",
    format: options.Format = None,
    method: options.Method = None,
    notation: options.Notation = None,
    detail: options.Detail = "key",
    digits: options.Digits = 4,
    paper: options.Paper = None,
    engine: options.Engine = "auto",
    flavour: options.Flavour = "dollars",
    templates: options.Templates = None,
) -> None:
    """Make a different sheet and key for every student.

    The numbers are drawn from each problem's `vary`. --detail is that of the keys.
    """
    from solvesteps.reading.assignments import read_assignment
    from solvesteps.variants.batch import make_variants
    from solvesteps.variants.roster import numbered, read_roster

    if (count is None) == (roster is None):
        raise ProblemError("Say whom the variants are for.", "Give either --count N or --roster CSV.")
    style = Style(detail, digits, paper, engine, flavour, templates)
    assignment = read_assignment(file).overridden(method=method, notation=notation)
    students = read_roster(roster, id_column) if roster else numbered(count or 0)
    for line in make_variants(assignment, students, seed, output, format or "pdf", style):
        typer.echo(line)
