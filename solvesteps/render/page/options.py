"""How a document should look."""

from dataclasses import dataclass
from pathlib import Path

from solvesteps.errors import ProblemError

CHOICES = {
    "detail": ("full", "key", "answers", "sheet"),
    "paper": ("a4", "letter"),
    "engine": ("auto", "latex", "typst"),
    "flavour": ("dollars", "github"),
}
DIGITS = range(2, 11)


@dataclass(frozen=True)
class Style:
    detail: str = "full"
    digits: int = 4
    paper: str | None = None  # the assignment's own, or else A4
    engine: str = "auto"
    flavour: str = "dollars"
    templates: Path | None = None

    def __post_init__(self) -> None:
        for key, choices in CHOICES.items():
            if getattr(self, key) not in (*choices, None):
                raise ProblemError(f"There is no {key} '{getattr(self, key)}'.", f"Use one of {', '.join(choices)}.")
        if self.digits not in DIGITS:
            raise ProblemError(f"A page cannot have {self.digits} figures.", f"Ask for {DIGITS[0]} to {DIGITS[-1]}.")
