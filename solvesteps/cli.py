"""The command line: options in, files out."""

import os
import sys
import warnings
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import solvesteps
from solvesteps.errors import ProblemError, SolveStepsError, SolveStepsWarning, VerificationError

app = typer.Typer(
    help="Turn a beam problem into the worked solution that a good teacher would write.",
    epilog="Start with:  solvesteps new -o beam.yaml  and then:  solvesteps solve beam.yaml",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)


class Format(StrEnum):
    pdf = "pdf"
    tex = "tex"
    md = "md"
    json = "json"


class Engine(StrEnum):
    auto = "auto"
    latex = "latex"
    typst = "typst"


class Flavour(StrEnum):
    dollars = "dollars"
    github = "github"


def _version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"solvesteps {solvesteps.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


def _emit(text: str) -> None:
    """A document is UTF-8 whatever the terminal's encoding, so that it can be redirected to a file."""
    sys.stdout.buffer.write(text.encode())
    sys.stdout.buffer.flush()


@app.command()
def solve(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The problem, in YAML.", readable=False)],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="The file to write; its extension gives the format.", readable=False),
    ] = None,
    format: Annotated[
        Format | None, typer.Option(case_sensitive=False, help="With no -o, tex, md and json go to standard output.")
    ] = None,
    method: Annotated[
        str | None, typer.Option(help="auto, singularity, double-integration, piecewise or load-deflection.")
    ] = None,
    notation: Annotated[
        str | None, typer.Option(help="A book's letters and signs: hibbeler, shigley, beer, gere, crandall or german.")
    ] = None,
    engine: Annotated[
        Engine, typer.Option(case_sensitive=False, help="What makes the PDF; auto is LaTeX if it is installed.")
    ] = Engine.auto,
    flavour: Annotated[Flavour, typer.Option(case_sensitive=False, help="How Markdown holds maths.")] = Flavour.dollars,
) -> None:
    """Solve a problem and write every step.

    With no options, this writes FILE's name with .pdf in the current folder, and prints the answers.
    """
    from solvesteps.solution import EXTENSIONS

    if output and format and EXTENSIONS.get(output.suffix.lower(), format.value) != format.value:
        raise ProblemError(f"--format {format.value} disagrees with the name {output}.", "Leave one of them out.")
    solution = solvesteps.solve(file, method, notation=notation)
    if output is None and format is Format.md:
        _emit(solution.to_markdown(flavour=flavour.value))
    elif output is None and format in (Format.tex, Format.json):
        _emit(solution.to_latex() if format is Format.tex else solution._to_json())
    else:
        target = output or Path(f"{file.stem}.pdf")
        path = solution.save(
            target, format=format.value if format else None, engine=engine.value, flavour=flavour.value
        )
        typer.echo(f"{solution}\n\nWrote {path}")


@app.command()
def new(
    kind: Annotated[str, typer.Argument(help="beam, cantilever, symbolic or continuous.")] = "beam",
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write this new file.", readable=False)] = None,
) -> None:
    """Print a commented problem file to start from."""
    from solvesteps.files import TEMPLATES, write_all

    starters = {path.stem: path for path in sorted((TEMPLATES / "starters").glob("*.yaml"))}
    if kind.lower() not in starters:
        raise ProblemError(f"There is no starter file '{kind}'.", f"Use one of {', '.join(starters)}.")
    text = starters[kind.lower()].read_text("utf-8")
    if output is None:
        return _emit(text)
    if output.exists():
        raise ProblemError(f"{output} already exists.", "Choose another name, or remove it first.")
    write_all({output: text.encode()})
    return typer.echo(f"Wrote {output}. Edit it, and then run: solvesteps solve {output}")


def _fail(message: str, status: int) -> None:
    typer.echo(message, err=True)
    sys.exit(status)


def main() -> None:
    """Exit status 2 is the input's fault and 3 is ours. Neither shows a traceback, unless SOLVESTEPS_DEBUG is set."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    warnings.simplefilter("ignore")
    warnings.simplefilter("default", SolveStepsWarning)
    warnings.showwarning = lambda message, *_, **__: typer.echo(f"Warning: {message}", err=True)
    try:
        app(prog_name="solvesteps")
    except ProblemError as error:
        _fail(str(error), 2)
    except Exception as error:
        if os.environ.get("SOLVESTEPS_DEBUG"):
            raise
        if isinstance(error, VerificationError):
            _fail(
                f"The solution failed its own check, so none was written: {error}. Please report this problem file.", 3
            )
        if isinstance(error, SolveStepsError | OSError):
            _fail(str(error), 3)
        _fail(
            f"solvesteps met a fault of its own ({type(error).__name__}: {error}). Please report this problem file.", 3
        )
