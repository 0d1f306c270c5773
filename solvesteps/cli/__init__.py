"""The command line: options in, files out. Each command imports what it needs when it runs, so help is quick."""

import gc
import os
import sys
import warnings
from typing import Annotated, NoReturn

import typer

import solvesteps
from solvesteps.cli import check, solve, utilities
from solvesteps.errors import ProblemError, SolveStepsError, SolveStepsWarning, VerificationError

app = typer.Typer(
    help="Turn a beam, truss or frame problem into the worked solution that a good teacher would write.",
    epilog="Start with:  solvesteps new -o beam.yaml  and then:  solvesteps solve beam.yaml",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
STARTING = (utilities.new, utilities.table, utilities.schema, utilities.templates)
for command in (solve.solve, check.check, solve.variants, *STARTING):
    app.command()(command)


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


def _fail(message: str, status: int) -> NoReturn:
    typer.echo(message, err=True)
    sys.exit(status)


def main() -> None:
    """Exit status 2 is the input's fault and 3 is ours. Neither shows a traceback, unless SOLVESTEPS_DEBUG is set."""
    gc.set_threshold(50_000)  # a run makes many objects and few cycles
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
            _fail(f"The solution failed its own check, so none was written: {error}. Please report this file.", 3)
        if isinstance(error, SolveStepsError | OSError):
            _fail(str(error), 3)
        _fail(f"solvesteps met a fault of its own ({type(error).__name__}: {error}). Please report this file.", 3)
    finally:
        gc.freeze()  # or Python would look through every object once more as it ends
