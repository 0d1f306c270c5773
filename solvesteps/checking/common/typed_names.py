"""What beams and frames share in looking up the name of a line."""

import re
from collections.abc import Iterable

from solvesteps.errors import ProblemError
from solvesteps.reading.document.error_collector import did_you_mean, nearest, quoted
from solvesteps.reading.document.typography import tidy
from solvesteps.render.typeset.symbol_letters import GREEK_NAMES


def with_greek_spelled(text: str) -> str:
    """Write θ as `theta`, and likewise the other Greek letters."""
    return "".join(GREEK_NAMES.get(character, character) for character in text)


def squeezed(text: str) -> str:
    """Give one spelling for A_y, Ay and A_{y}."""
    return re.sub(r"[\s_{},\\]", "", with_greek_spelled(tidy(text)))


def suggest_a_name(typed: str, names: Iterable[str]) -> str:
    """Make a hint that offers the nearest of the names, or else says where to find them all."""
    return did_you_mean(nearest(typed, names, 0.6), "`solvesteps check PROBLEM --blank` lists the names.")


def names_nothing(typed: str, hint: str) -> ProblemError:
    """Make the error for a name that the solution does not have."""
    return ProblemError(f"{quoted(typed)} names nothing in this solution.", hint)


def cannot_be_checked() -> ProblemError:
    """Make the error for a `find` phrase that `solve` can answer, but that is of a kind that `check` does not know."""
    return ProblemError("This line cannot be checked.", "Compare it with the page that `solvesteps solve` makes.")
