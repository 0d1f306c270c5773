"""The errors that users meet."""


class SolveStepsError(Exception):
    """The base of every error that solvesteps raises on purpose."""


class ProblemError(SolveStepsError, ValueError):
    """The input or the call is at fault. The message gives the file, the line, the cause and the fix."""

    def __init__(self, cause: str, hint: str = "", line: int | None = None, file: str | None = None) -> None:
        super().__init__(cause, hint, line, file)
        self.cause, self.hint, self.line, self.file = cause, hint, line, file

    @property
    def mend(self) -> str:
        """The hint, under the name that programs written for the first release know."""
        return self.hint

    def __str__(self) -> str:
        place = ", ".join(part for part in (self.file, f"line {self.line}" if self.line else None) if part)
        return f"{place + ': ' if place else ''}{self.cause} {self.hint}".strip()


class VerificationError(SolveStepsError):
    """A line of the solution, or an answer, failed its check. This is our fault, and no document is made."""


class OutputError(SolveStepsError):
    """A document could not be typeset. A second argument is the text at which the typesetter stopped."""

    def __str__(self) -> str:
        return str(self.args[0])


class SolveStepsWarning(UserWarning):
    """A document was made, but not quite as asked."""
