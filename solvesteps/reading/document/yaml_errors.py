"""Turns YAML's complaint about a file's syntax into the line that is at fault, and a hint on how to fix it."""

import re

import yaml

from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import quoted
from solvesteps.reading.document.nodes import check_size

_LONGEST_SEARCH = 300  # characters of a line
_KEY = r"^[\s-]*\w+:"  # at the start of a line, or of an item of a list

# What a faulty line looks like, and the hint for it. The first that fits is given.
_HINTS = (
    (r"^\s*(//|/\*)", "Begin a comment with `#`."),
    # length:6, or {at:3}
    (_KEY + r"[^\s]|[{,]\s*\w+:[^\s]", "Put a space after the colon."),
    # title: Problem 3: a beam
    (_KEY + r" +[^\s\"'{\[][^#]*: ", "Put the value in quotes."),
    # a value that begins with one of YAML's own signs
    (_KEY + r" +[*&%@`|>]", "Put the value in quotes."),
    (r"\"[^\"]*\\", "Put text that has a backslash in single quotes."),
    (r"\{[^}]*$|\[[^\]]*$", "Close the bracket."),
    # title: "Simple" beam
    (_KEY + r" +[\"']", "Put the whole value in one pair of quotes."),
    (r"^\s*-[^\s-]", "Put a space after the dash."),
    # length = 6, or a line with no colon
    (r"^\s*\w+\s*(=|\s[^:]*$|$)", "Write it as `key: value`."),
)
_GENERAL_HINT = "Check its indentation, brackets and quotes, and those of the line before."


def syntax_error(error: yaml.YAMLError, lines: list[str]) -> ProblemError:
    """Make our error from YAML's, given the lines of the file."""
    row, hint = _faulty_row(error, lines)
    reason = "a character is not allowed"
    if isinstance(error, yaml.MarkedYAMLError) and error.problem:
        reason = error.problem
    if "nesting" in reason:  # libyaml looks ahead, and may meet its own limit first
        check_size(depth=limits.NESTING + 1, entries=0, line=row + 1)
    return ProblemError(f"{quoted(lines[row])} is not valid YAML ({reason}).", hint, row + 1)


def _faulty_row(error: yaml.YAMLError, lines: list[str]) -> tuple[int, str]:
    """Choose the row to blame, counted from 0, and its hint. YAML often notices a fault only on a later row."""
    noticed, *opened = _marked_rows(error, lines)
    if not _is_within_a_value(error):
        opened = []  # the start of an indented block may be far above the fault
    above = max(noticed - 1, 0)
    foreign_comments = [row for row in (above, noticed) if lines[row].lstrip().startswith("/")]

    for row in (*foreign_comments, *opened, noticed, above):
        for pattern, hint in _HINTS:
            if re.search(pattern, lines[row][:_LONGEST_SEARCH]):
                return row, hint
    return noticed, _GENERAL_HINT


def _marked_rows(error: yaml.YAMLError, lines: list[str]) -> list[int]:
    """Return the row where YAML stopped and then, if it is known, the row where the thing that it was reading began."""
    if not isinstance(error, yaml.MarkedYAMLError):
        return [0]
    last_row = len(lines) - 1
    rows = [min(mark.line, last_row) for mark in (error.problem_mark, error.context_mark) if mark]
    return rows or [0]


def _is_within_a_value(error: yaml.YAMLError) -> bool:
    """Tell whether YAML was reading something short, such as a bracket or a quote, and not an indented block."""
    if not isinstance(error, yaml.MarkedYAMLError) or not error.context:
        return False
    return "block" not in error.context
