"""What the `find` phrases of beams and of frames share: their patterns, their plain words and their error."""

import re
from collections.abc import Mapping

from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import past_limit
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.text_encoding import without_controls
from solvesteps.reading.document.typography import tidy

_SIGNS_AS_REGEX = str.maketrans({"(": "(?:", "[": "(?:", "]": ")?", ".": r"\."})
_LEADING_THE = re.compile("^the ", re.I)


class UnknownRequestError(ProblemError):
    """A phrase is not something that can be found."""


def compile_pattern(pattern: str, blanks: Mapping[str, str]) -> re.Pattern[str]:
    """Turn a pattern from a registry of requests into a regular expression. `blanks` has that of each blank."""
    regex = pattern.translate(_SIGNS_AS_REGEX)
    for blank, blank_regex in blanks.items():
        regex = regex.replace(blank, blank_regex)
    if "{" in regex:
        raise ValueError(f"The pattern {pattern!r} has a blank that is none of {list(blanks)}.")
    return re.compile(regex, re.I)


def filled_blanks(match: re.Match[str]) -> dict[str, str]:
    """Return the named groups that took part in the match, each with its text."""
    return {name: text for name, text in match.groupdict().items() if text}


def plain_words(node: Text) -> str:
    """Return a phrase or a condition in plain typography. One that is too long is refused."""
    if len(node.text) > limits.EXPRESSION_LENGTH:
        raise past_limit(f"{node} is too long", f"{limits.EXPRESSION_LENGTH} characters", "Shorten it.")
    return tidy(node.text)


def words_to_match(node: Text) -> str:
    """Return a phrase as the patterns see it: in plain typography, with no leading "the" and no full stop."""
    return _LEADING_THE.sub("", plain_words(node)).removesuffix(".")


def request_key(node: Text) -> str:
    """Return a phrase as it was typed, on one line. Its answer goes by that name."""
    return " ".join(without_controls(node.text).split())
