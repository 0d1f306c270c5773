"""How a document should look. The commands and the API take their choices from here."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, get_args

from solvesteps.errors import ProblemError

Detail = Literal["full", "key", "answers", "sheet"]
Paper = Literal["a4", "letter"]
Engine = Literal["auto", "latex", "typst"]
Flavour = Literal["dollars", "github"]

CHOICES: dict[str, tuple[str, ...]] = {
    "detail": get_args(Detail),
    "paper": get_args(Paper),
    "engine": get_args(Engine),
    "flavour": get_args(Flavour),
}
DIGITS = range(2, 11)


@dataclass(frozen=True)
class Style:
    """The options of a document. They are checked here, since a caller of the API can pass anything."""

    detail: Detail = "full"
    digits: int = 4  # significant figures
    paper: Paper | None = None  # the assignment's own, or else A4
    engine: Engine = "auto"  # what makes a PDF
    flavour: Flavour = "dollars"  # how Markdown holds maths
    templates: Path | None = None  # the user's own folder

    def __post_init__(self) -> None:
        _check_choice("detail", self.detail)
        _check_choice("paper", self.paper)
        _check_choice("engine", self.engine)
        _check_choice("flavour", self.flavour)
        if self.digits not in DIGITS:
            raise ProblemError(f"A page cannot have {self.digits} figures.", f"Ask for {DIGITS[0]} to {DIGITS[-1]}.")


def _check_choice(option: str, choice: str | None) -> None:
    if choice is not None and choice not in CHOICES[option]:
        raise ProblemError(f"There is no {option} '{choice}'.", f"Use one of {', '.join(CHOICES[option])}.")
