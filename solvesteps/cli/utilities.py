"""The commands `new`, `table`, `schema` and `templates`, which need no problem file."""

from pathlib import Path
from typing import Annotated

import typer

from solvesteps.cli.output import print_document
from solvesteps.errors import ProblemError, in_a_sentence
from solvesteps.files import TEMPLATES, write_all, write_new_file

STARTERS = {path.stem: path for path in sorted((TEMPLATES / "starters").glob("*.yaml"))}
# The help names the simplest first. A starter that is not listed here comes after them.
SIMPLEST_FIRST = ("beam", "cantilever", "symbolic", "continuous", "truss", "frame", "assignment")


def _starters_help() -> str:
    ranked = [kind for kind in SIMPLEST_FIRST if kind in STARTERS]
    others = [kind for kind in STARTERS if kind not in SIMPLEST_FIRST]
    return f"{in_a_sentence(ranked + others, 'or')}."


def new(
    kind: Annotated[str, typer.Argument(help=_starters_help())] = "beam",
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write this new file.", readable=False)] = None,
) -> None:
    """Print a commented problem file to start from."""
    starter = STARTERS.get(kind.lower())
    if starter is None:
        raise ProblemError(f"There is no starter file '{kind}'.", f"Use one of {', '.join(STARTERS)}.")
    text = starter.read_text("utf-8")
    if output is None:
        print_document(text)
        return
    write_new_file(output, text)
    typer.echo(f"Wrote {output}. Edit it, and then run: solvesteps solve {output}")


def table() -> None:
    """Print the standard cases that superposition uses."""
    from solvesteps.methods.beam.displacement.superposition.standard_cases import as_text

    print_document(as_text())


def schema() -> None:
    """Print a JSON Schema of problem files, for an editor's completion."""
    import json

    from solvesteps.reading import json_schema

    print_document(json.dumps(json_schema.schema(), indent=2) + "\n")


def templates(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put them.", readable=False)],
) -> None:
    """Copy the templates out, to change the look or the words.

    A file that is already there is kept.
    """
    copies = {}
    kept = 0
    for template in sorted(TEMPLATES.rglob("*.j2")):
        target = folder / template.relative_to(TEMPLATES)
        if target.exists():
            kept += 1
        else:
            copies[target] = template.read_bytes()
    if copies:
        write_all(copies)
    outcome = f"Wrote {len(copies)} templates in {folder}"
    if kept:
        outcome += f", and kept the {kept} that were there"
    typer.echo(f"{outcome}. Edit any, and use them with --templates {folder}")
