"""The command line: options in, files out.

Each command imports what it needs when it runs, so that help is quick. A command's docstring is its help.
"""

import gc
import os
import sys
import warnings
from functools import cache
from typing import Annotated, NoReturn

import typer

import solvesteps
from solvesteps.cli import check, solve, utilities, variants
from solvesteps.errors import ProblemError, SolveStepsError, SolveStepsWarning, VerificationError

# Exit statuses. `check` exits with 1 when a line is not correct.
INPUT_AT_FAULT = 2
OUR_FAULT = 3

# In the order of the help.
COMMANDS = (
    solve.solve,
    check.check,
    variants.variants,
    utilities.new,
    utilities.table,
    utilities.schema,
    utilities.templates,
)

app = typer.Typer(
    help="Turn a beam, truss or frame problem into the worked solution that a good teacher would write.",
    epilog="Start with:  solvesteps new -o beam.yaml  and then:  solvesteps solve beam.yaml",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
for command in COMMANDS:
    app.command()(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"solvesteps {solvesteps.__version__}")
        raise typer.Exit


VersionOption = Annotated[
    bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
]


@app.callback()
def _options_before_a_command(version: VersionOption = False) -> None:
    pass  # the option's own callback does the work


def main() -> None:
    """Run the command line. No error shows a traceback, except one of ours when SOLVESTEPS_DEBUG is set."""
    gc.set_threshold(50_000)  # a run makes many objects and few cycles
    _prepare_terminal()
    try:
        app(prog_name="solvesteps")
    except ProblemError as error:
        _fail(str(error), INPUT_AT_FAULT)
    except Exception as error:
        if os.environ.get("SOLVESTEPS_DEBUG"):
            raise
        _fail(_describe_our_fault(error), OUR_FAULT)
    finally:
        gc.freeze()  # or Python would look through every object once more as it ends


def _prepare_terminal() -> None:
    """Let any character be printed, and show our own warnings alone, each as one line."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    warnings.simplefilter("ignore")
    warnings.simplefilter("default", SolveStepsWarning)
    say_once = cache(lambda text: typer.echo(f"Warning: {text}", err=True))  # each figure may meet the same fault
    warnings.showwarning = lambda message, *_, **__: say_once(str(message))


def _describe_our_fault(error: Exception) -> str:
    if isinstance(error, VerificationError):
        return f"The solution failed its own check, so none was written: {error}. Please report this file."
    if isinstance(error, SolveStepsError | OSError):
        return str(error)
    return f"solvesteps had an internal error ({type(error).__name__}: {error}). Please report this file."


def _fail(message: str, status: int) -> NoReturn:
    typer.echo(message, err=True)
    sys.exit(status)
