"""The command `variants`."""

from pathlib import Path
from typing import Annotated

import typer

from solvesteps.cli import options
from solvesteps.errors import ProblemError
from solvesteps.render.formats.registry import Format
from solvesteps.render.page.options import Style


def variants(
    file: options.FileArgument,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write.", readable=False)],
    count: Annotated[int | None, typer.Option(help="Make this many versions, numbered from 1.")] = None,
    roster: Annotated[
        Path | None, typer.Option(metavar="CSV", help="Make one for each student.", readable=False)
    ] = None,
    id_column: Annotated[str | None, typer.Option(help="The roster's column of ids, if the guess is wrong.")] = None,
    seed: Annotated[str, typer.Option(help="A different seed gives everyone different numbers.")] = "0",
    format: options.FormatOption = None,
    method: options.MethodOption = None,
    notation: options.NotationOption = None,
    detail: options.DetailOption = "key",
    digits: options.DigitsOption = 4,
    paper: options.PaperOption = None,
    engine: options.EngineOption = "auto",
    flavour: options.FlavourOption = "dollars",
    templates: options.TemplatesOption = None,
) -> None:
    """Make a different sheet and key for every student.

    The numbers are drawn from each problem's `vary`. --detail is that of the keys.
    """
    from solvesteps.reading.assignments import read_assignment
    from solvesteps.variants.batch import make_variants
    from solvesteps.variants.roster import numbered_roster, read_roster

    if (count is None) == (roster is None):
        raise ProblemError("Say who the variants are for.", "Give either --count N or --roster CSV.")
    style = Style(detail=detail, digits=digits, paper=paper, engine=engine, flavour=flavour, templates=templates)
    assignment = read_assignment(file).overridden(method=method, notation=notation)
    if roster:
        class_list = read_roster(roster, id_column)
    else:
        class_list = numbered_roster(count or 0)
    messages = make_variants(assignment, class_list, seed=seed, folder=output, format=format or Format.PDF, style=style)
    for message in messages:
        typer.echo(message)
