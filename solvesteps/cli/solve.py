"""The command `solve`."""

from pathlib import Path

import typer

from solvesteps.cli import options
from solvesteps.cli.output import print_document
from solvesteps.render.formats.registry import Format, format_of
from solvesteps.render.page.options import Style


def solve(
    file: options.FileArgument,
    output: options.OutputOption = None,
    format: options.FormatOption = None,
    method: options.MethodOption = None,
    notation: options.NotationOption = None,
    detail: options.DetailOption = "full",
    digits: options.DigitsOption = 4,
    paper: options.PaperOption = None,
    engine: options.EngineOption = "auto",
    flavour: options.FlavourOption = "dollars",
    templates: options.TemplatesOption = None,
) -> None:
    """Solve a problem or an assignment, and write every step.

    With no options, this writes FILE's name with .pdf in the current folder, and prints the answers.
    """
    from solvesteps.publishing import publication_of
    from solvesteps.reading.assignments import read_assignment
    from solvesteps.render.formats import documents

    style = Style(detail=detail, digits=digits, paper=paper, engine=engine, flavour=flavour, templates=templates)
    if output:
        format = format_of(output, asked=format)
    elif format is None:
        format = Format.PDF

    assignment = read_assignment(file).overridden(method=method, notation=notation)
    is_varied = any(entry.source and entry.source.get("vary") for entry in assignment.entries)
    if is_varied:
        from solvesteps.variants.random_values import example_variant

        assignment = example_variant(assignment)
    publication = publication_of(assignment)
    if is_varied and detail != "sheet" and format is not Format.JSON:
        publication = publication.in_numbers()  # as a student's key will be

    if output is None and format.is_text:
        print_document(documents.as_text(publication, format, style))
        return
    path = output or Path(f"{file.stem}{format.extension}")
    publication.save(path, format, style)
    if detail != "sheet":
        typer.echo(f"{publication.summary(style)}\n")
    typer.echo(f"Wrote {path}")
