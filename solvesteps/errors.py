"""The errors that users meet."""

from collections.abc import Iterable


class SolveStepsError(Exception):
    """The base of every error that solvesteps raises on purpose."""


class ProblemError(SolveStepsError, ValueError):
    """The input or the call is at fault. The message gives the file, the line, the cause and the fix."""

    def __init__(self, cause: str, hint: str = "", line: int | None = None, file: str | None = None) -> None:
        super().__init__(cause, hint, line, file)
        self.cause = cause
        self.hint = hint
        self.line = line
        self.file = file

    @property
    def mend(self) -> str:
        """The hint, under the name that programs written for the first release know."""
        return self.hint

    def __str__(self) -> str:
        place = []
        if self.file:
            place.append(self.file)
        if self.line:
            place.append(f"line {self.line}")
        message = f"{self.cause} {self.hint}"
        if place:
            message = f"{', '.join(place)}: {message}"
        return message.strip()


class VerificationError(SolveStepsError):
    """A line of the solution, or an answer, failed its check. This is our fault, and no document is made."""


class OutputError(SolveStepsError):
    """A document could not be typeset. `stopped_at` is the text at which the typesetter stopped, if it said."""

    def __init__(self, message: str, stopped_at: str = "") -> None:
        super().__init__(message)
        self.stopped_at = stopped_at


class SolveStepsWarning(UserWarning):
    """A document was made, but not quite as asked."""


def in_a_sentence(words: Iterable[str], conjunction: str) -> str:
    """List words as a message or the help does: "tex, md and json"."""
    *others, last = words
    if not others:
        return last
    return f"{', '.join(others)} {conjunction} {last}"
