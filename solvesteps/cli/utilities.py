"""`new`, `table`, `schema` and `templates`, which need no problem file."""

from pathlib import Path
from typing import Annotated

import typer

from solvesteps.cli.options import emit
from solvesteps.errors import ProblemError
from solvesteps.files import TEMPLATES, write_all


def new(
    kind: Annotated[
        str, typer.Argument(help="beam, cantilever, symbolic, continuous, truss, frame or assignment.")
    ] = "beam",
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write this new file.", readable=False)] = None,
) -> None:
    """Print a commented problem file to start from."""
    starters = {path.stem: path for path in sorted((TEMPLATES / "starters").glob("*.yaml"))}
    if kind.lower() not in starters:
        raise ProblemError(f"There is no starter file '{kind}'.", f"Use one of {', '.join(starters)}.")
    text = starters[kind.lower()].read_text("utf-8")
    if output is None:
        return emit(text)
    if output.exists():
        raise ProblemError(f"{output} already exists.", "Choose another name, or remove it first.")
    write_all({output: text.encode()})
    return typer.echo(f"Wrote {output}. Edit it, and then run: solvesteps solve {output}")


def table() -> None:
    """Print the standard cases that superposition uses."""
    from solvesteps.methods.beam.displacement.superposition.standard_cases import as_text

    emit(as_text())


def schema() -> None:
    """Print a JSON Schema of problem files, for an editor's completion."""
    import json

    from solvesteps.reading.json_schema import schema

    emit(json.dumps(schema(), indent=2) + "\n")


def templates(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put them.", readable=False)],
) -> None:
    """Copy the templates out, to change the look or the words.

    A file that is already there is kept.
    """
    copies = {folder / path.relative_to(TEMPLATES): path for path in sorted(TEMPLATES.rglob("*.j2"))}
    missing = {target: path.read_bytes() for target, path in copies.items() if not target.exists()}
    if missing:
        write_all(missing)
    kept = f", and kept the {len(copies) - len(missing)} that were there" if len(missing) < len(copies) else ""
    typer.echo(f"Wrote {len(missing)} templates in {folder}{kept}. Edit any, and use them with --templates {folder}")
