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

_ARITHMETIC: dict[type[BaseException], tuple[str, str]] = {
    TooLargeError: (
        "The symbolic work is past the limit.",
        "Use fewer symbols or simpler expressions, or give `values`.",
    ),
    NotRealError: ("This takes the square root of a negative number.", "Check the signs under the root."),
    ZeroDivisionError: ("This divides by zero.", "Check the divisor, and the `values` of its symbols."),
    ContradictionError: ("No values of the symbols meet all that the problem says.", "Check `assume`."),
    UndecidedError: ("The order of the positions cannot be told.", "Give it under `assume`, or give `values`."),
}


class ProblemErrors(ProblemError):
    """Several errors, one to a line. `cause`, `mend` and `line` are those of the first."""

    def __init__(self, errors: Sequence[ProblemError]) -> None:
        super().__init__(errors[0].cause, errors[0].hint, errors[0].line, errors[0].file)
        self.errors = tuple(errors)
        self.args = (self.errors,)

    def __str__(self) -> str:
        return "\n".join(map(str, self.errors))


class Reported(Exception):
    """What is being read hangs on something whose error is already recorded."""


class Abandoned(Exception):
    """There is no use in reading on. Its errors are recorded."""


class ErrorCollector:
    """`with faults.at(line):` records an error raised inside it and carries on after the block."""

    def __init__(self, file: str | None = None) -> None:
        self.file = file
        self._errors: dict[tuple[str, int | None], ProblemError] = {}

    def __bool__(self) -> bool:
        return bool(self._errors)

    @property
    def errors(self) -> tuple[ProblemError, ...]:
        return tuple(self._errors.values())

    def at(self, line: int | None) -> _Attempt:
        return _Attempt(self, line)

    def add(self, cause: str, hint: str, line: int | None) -> None:
        self._errors.setdefault((cause, line), ProblemError(cause, hint, line, self.file))
        if len(self._errors) >= limits.ERRORS:
            raise Abandoned

    def record(self, error: BaseException, line: int | None) -> bool:
        """False for an error that is not the file's fault."""
        if isinstance(error, ProblemError):
            self.add(error.cause, error.hint, error.line or line)
        elif type(error) in _ARITHMETIC:
            if not (self and isinstance(error, UndecidedError | ContradictionError)):
                self.add(*_ARITHMETIC[type(error)], line)
            if isinstance(error, TooLargeError):
                raise Abandoned from None
        else:
            return isinstance(error, Reported)
        return True

    def error(self) -> ProblemError:
        errors = sorted(self._errors.values(), key=lambda error: error.line or 0)
        if len(errors) >= limits.ERRORS:
            errors.append(
                ProblemError(f"Reading stopped at {len(errors)} errors.", "Mend these first.", None, self.file)
            )
        return errors[0] if len(errors) == 1 else ProblemErrors(errors)


class _Attempt:
    def __init__(self, faults: ErrorCollector, line: int | None) -> None:
        self.faults, self.line = faults, line

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> bool:
        return error is not None and self.faults.record(error, self.line)


def quoted(text: str) -> str:
    """On one line, and with nothing in it that a terminal would act on."""
    text = " ".join(text[: 4 * LONGEST_QUOTE].split())
    shown = text if len(text) <= LONGEST_QUOTE else text[: LONGEST_QUOTE - 3] + "..."
    return "`" + "".join(c if c.isprintable() else ascii(c)[1:-1] for c in shown) + "`"


def listed(words: Iterable[str], joiner: str = "or") -> str:
    *others, last = [quoted(word) for word in words] or ["none"]
    return f"{', '.join(others)} {joiner} {last}" if others else last


def on_line(line: int | None) -> str:
    return f" on line {line}" if line else ""


def nearest(word: str, choices: Iterable[str], cutoff: float = 0.7) -> str | None:
    from difflib import get_close_matches  # only a faulty file pays for the import

    folded = {choice.casefold(): choice for choice in reversed(list(choices))}
    found = get_close_matches(word.casefold()[:LONGEST_QUOTE], folded, 1, cutoff)
    return folded[found[0]] if found else None


def did_you_mean(near: str | None, otherwise: str) -> str:
    return f"Did you mean {quoted(near)}?" if near else otherwise


def two_readings(text: str, first: str, second: str) -> ProblemError:
    return ProblemError(f"{quoted(text)} can be read in two ways.", f"Write {quoted(first)} or {quoted(second)}.")


def past_limit(what: str, limit: int | str, hint: str, line: int | None = None) -> ProblemError:
    return ProblemError(f"{what}: the limit is {limit}.", hint, line)
