"""What `check` says of each line of an answer file."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

# A line is `carried` if it is wrong only because an earlier line is.
Verdict: TypeAlias = Literal["correct", "wrong", "carried", "unreadable"]


@dataclass(frozen=True)
class Cause:
    """Why a line is wrong: a code for programs, and a hint for the student."""

    code: str
    hint: str


WRONG_SIGN = Cause("sign", "The magnitude is right, but the sign is wrong. Check it against the sign convention.")
WRONG_UNIT = Cause("units", "Its unit is wrong for this kind of quantity.")
ROUNDING = Cause("rounding", "It is close, which suggests rounding too early. Keep more figures until the last step.")


def verdict_message(verdict: Verdict, cause: Cause | None) -> str:
    """Say why a line that could be read has its verdict. A correct one needs no word."""
    if verdict == "carried":
        return "This follows correctly from your earlier wrong line. Fix that, and work this again."
    if verdict == "wrong":
        return cause.hint if cause else "None of the usual mistakes gives this."
    return ""


class RightAnswer(NamedTuple):
    """What `--reveal` shows: the right value, and the step that it comes from."""

    value: str = ""
    step: str = ""


@dataclass(frozen=True)
class Result:
    """One line, with its verdict."""

    name: str
    typed: str
    verdict: Verdict
    read_as: str = ""
    diagnosis: str | None = None  # the code of its cause
    message: str = ""
    right: str = ""  # only if the answers are revealed
    step: str = ""


@dataclass(frozen=True)
class CheckedSheet:
    """The results in the order of the solution, with the unreadable lines last."""

    title: str | None
    results: tuple[Result, ...]

    @property
    def first_wrong(self) -> str | None:
        """The name of the first wrong line, if there is one."""
        return next((result.name for result in self.results if result.verdict == "wrong"), None)

    @property
    def all_correct(self) -> bool:
        """Whether every line could be read, and is correct."""
        return all(result.verdict == "correct" for result in self.results)
