"""The lines of a solution that a student is asked for, as a file to fill in or as questions in the terminal."""

import json
import re

from solvesteps.checking.choose_checker import AnyChecker
from solvesteps.checking.common.answer_file import AnswerEntry

_PLAIN_YAML_KEY = re.compile(r"[\w ()./'+-]+")


def names_to_ask(checker: AnyChecker) -> list[str]:
    """List the lines that can be checked, in the order of the solution. No name gives away a value."""
    names = dict.fromkeys(checker.line_names())
    return [name for name in names if not checker.flaw(AnswerEntry(name, "0"))]


def advice(checker: AnyChecker) -> list[str]:
    """List what a student must know to answer: the signs, the units and the coordinates."""
    return checker.advice()


def blank_sheet(checker: AnyChecker) -> str:
    """Write an answer file that has the advice as comments, and each name with no value."""
    comments = [f"# {sentence}\n" for sentence in advice(checker)]
    blanks = [f"{_as_yaml_key(name)}:\n" for name in names_to_ask(checker)]
    return "".join(comments + blanks)


def _as_yaml_key(name: str) -> str:
    if _PLAIN_YAML_KEY.fullmatch(name):
        return name
    return json.dumps(name)
