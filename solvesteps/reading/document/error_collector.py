"""Gathers a file's errors, so that one run reports them all, and the pieces that their sentences share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from types import TracebackType

from solvesteps.algebra.exact.elementary_functions import NotRealError
from solvesteps.algebra.exact.work_limit import TooLargeError
from solvesteps.algebra.signs.assumptions import ContradictionError, UndecidedError
from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits

LONGEST_QUOTE = 70

# The cause and the hint for each error of the algebra that a problem can bring about.
_ALGEBRA_ERRORS: dict[type[BaseException], tuple[str, str]] = {
    TooLargeError: (
        "The symbolic work exceeds the limit.",
        "Use fewer symbols or simpler expressions, or give `values`.",
    ),
    NotRealError: ("This takes the square root of a negative number.", "Check the signs under the root."),
    ZeroDivisionError: ("This divides by zero.", "Check the divisor, and the `values` of its symbols."),
    ContradictionError: ("No values of the symbols satisfy all the conditions of the problem.", "Check `assume`."),
    UndecidedError: ("The order of the positions cannot be determined.", "Give it under `assume`, or give `values`."),
}


class ProblemErrors(ProblemError):
    """Several errors, one to a line. `cause`, `hint` and `line` are those of the first."""

    def __init__(self, errors: Sequence[ProblemError]) -> None:
        first = errors[0]
        super().__init__(first.cause, first.hint, first.line, first.file)
        self.errors = tuple(errors)
        self.args = (self.errors,)  # pickle calls the constructor with these

    def __str__(self) -> str:
        return "\n".join(str(error) for error in self.errors)


class Reported(Exception):
    """What is being read hangs on something whose error is already recorded."""


class Abandoned(Exception):
    """There is no use in reading on. The errors are recorded."""


class ErrorCollector:
    """The errors found so far in one file. It is true if there are any.

    `with errors.at(line):` records an error raised inside it, and carries on after the block.
    """

    def __init__(self, file: str | None = None) -> None:
        self.file = file
        self._errors: dict[tuple[str, int | None], ProblemError] = {}  # by cause and line, so that none is repeated

    def __bool__(self) -> bool:
        return bool(self._errors)

    @property
    def errors(self) -> tuple[ProblemError, ...]:
        """The errors, in the order in which they were found."""
        return tuple(self._errors.values())

    def at(self, line: int | None) -> _RecordingBlock:
        """Open a `with` block whose error is recorded, at this line if it has none of its own."""
        return _RecordingBlock(self, line)

    def add(self, cause: str, hint: str, line: int | None) -> None:
        """Record an error. Raises `Abandoned` once there are too many."""
        self._errors.setdefault((cause, line), ProblemError(cause, hint, line, self.file))
        if len(self._errors) >= limits.ERRORS:
            raise Abandoned

    def record(self, error: BaseException, line: int | None) -> bool:
        """Record an exception. Returns False, and records nothing, for one that is not the file's fault."""
        if isinstance(error, ProblemError):
            self.add(error.cause, error.hint, error.line or line)
            return True
        if type(error) in _ALGEBRA_ERRORS:
            self._record_algebra_error(error, line)
            return True
        return isinstance(error, Reported)

    def _record_algebra_error(self, error: BaseException, line: int | None) -> None:
        may_follow_from_another = bool(self._errors) and isinstance(error, UndecidedError | ContradictionError)
        if not may_follow_from_another:
            cause, hint = _ALGEBRA_ERRORS[type(error)]
            self.add(cause, hint, line)
        if isinstance(error, TooLargeError):
            raise Abandoned from None

    def error(self) -> ProblemError:
        """Make the one exception that reports everything, in the order of the lines."""
        errors = sorted(self._errors.values(), key=lambda error: error.line or 0)
        if len(errors) >= limits.ERRORS:
            cause = f"Reading stopped at {len(errors)} errors."
            errors.append(ProblemError(cause, "Fix these first.", file=self.file))
        if len(errors) == 1:
            return errors[0]
        return ProblemErrors(errors)


class _RecordingBlock:
    """The context manager of `ErrorCollector.at`."""

    def __init__(self, collector: ErrorCollector, line: int | None) -> None:
        self._collector = collector
        self._line = line

    def __enter__(self) -> None:
        pass

    def __exit__(self, error_type: object, error: BaseException | None, traceback: TracebackType | None) -> bool:
        if error is None:
            return False
        return self._collector.record(error, self._line)


def quoted(text: str) -> str:
    """Quote a user's text in a message: on one line, shortened, and with nothing that a terminal would act on."""
    shown = " ".join(text[: 4 * LONGEST_QUOTE].split())
    if len(shown) > LONGEST_QUOTE:
        shown = shown[: LONGEST_QUOTE - 3] + "..."
    if not shown.isprintable():
        shown = "".join(_printable(character) for character in shown)
    return f"`{shown}`"


def _printable(character: str) -> str:
    if character.isprintable():
        return character
    return ascii(character).strip("'")


def listed(words: Iterable[str], joiner: str = "or") -> str:
    """Quote some words as a list in a sentence: `a`, `b` or `c`."""
    quotes = [quoted(word) for word in words]
    if not quotes:
        return "none"
    *others, last = quotes
    if not others:
        return last
    return f"{', '.join(others)} {joiner} {last}"


def on_line(line: int | None) -> str:
    """Say " on line 3", or nothing where the line is not known."""
    return f" on line {line}" if line else ""


def nearest(word: str, choices: Iterable[str], cutoff: float = 0.7) -> str | None:
    """Find the choice that is most like a word, in any letter case. `cutoff` is the least likeness, from 0 to 1."""
    from difflib import get_close_matches  # only a faulty file pays for the import

    # Reversed, so that the first of several choices that differ only in case is the one kept.
    by_lower_case = {choice.casefold(): choice for choice in reversed(list(choices))}
    matches = get_close_matches(word.casefold()[:LONGEST_QUOTE], by_lower_case, n=1, cutoff=cutoff)
    if not matches:
        return None
    return by_lower_case[matches[0]]


def did_you_mean(near: str | None, otherwise: str) -> str:
    """Make a hint that suggests the `near` word, or give the other hint if there is no such word."""
    if near:
        return f"Did you mean {quoted(near)}?"
    return otherwise


def two_readings(text: str, first: str, second: str) -> ProblemError:
    """Make the error for an ambiguous text, with a clear spelling of each of its meanings."""
    return ProblemError(f"{quoted(text)} can be read in two ways.", f"Write {quoted(first)} or {quoted(second)}.")


def past_limit(what: str, limit: int | str, hint: str, line: int | None = None) -> ProblemError:
    """Make the error for something that is past one of the `limits`."""
    return ProblemError(f"{what}: the limit is {limit}.", hint, line)
