"""The questions that `check` asks when it has no answer file.

They go to standard error, so that the report can be redirected.
"""

import sys

import typer

from solvesteps.checking.blank_answer_file import advice, names_to_ask
from solvesteps.checking.choose_checker import AnyChecker
from solvesteps.checking.common.answer_file import AnswerEntry
from solvesteps.errors import ProblemError


def ask_for_lines(checker: AnyChecker) -> list[AnswerEntry]:
    """Ask for each line of the solution in turn, and return those that the student types."""
    introduction = ["Type each line as you got it, or press Enter to skip it.", *advice(checker), ""]
    typer.echo("\n".join(introduction), err=True)
    entries = []
    for name in names_to_ask(checker):
        entry = _ask_for_line(name, checker)
        if entry.text:
            entries.append(entry)
    if not entries:
        raise ProblemError("No line was given.", "Type at least one, or name an answer file.")
    typer.echo(err=True)
    return entries


def _ask_for_line(name: str, checker: AnyChecker) -> AnswerEntry:
    """Ask until the line can be read, or is skipped. Piped input cannot try again, so it is asked once."""
    while True:
        typer.echo(f"{name}: ", nl=False, err=True)
        entry = AnswerEntry(name, " ".join(sys.stdin.readline().split()))
        if not entry.text or not sys.stdin.isatty():
            return entry
        flaw = checker.flaw(entry)
        if not flaw:
            return entry
        typer.echo(f"  {flaw}", err=True)
