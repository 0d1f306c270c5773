"""The sentences of a page. Python decides what is said, and a macro in `templates/wording/` says it."""

from collections.abc import Callable, Mapping, Sequence
from typing import Protocol, TypeAlias

# A macro is given only text, numbers and lists of them, so it has nothing to decide or to work out.
Blank: TypeAlias = str | int | float | Sequence[str] | None


class Sentence(Protocol):
    """A macro, whose blanks are filled by keyword."""

    def __call__(self, **blanks: Blank) -> str: ...


class Wording:
    """The macros of one wording file, as in `say.moments_about(point="$A$")`."""

    def __init__(self, macros: Mapping[str, Callable[..., str]]) -> None:
        self._macros = macros

    def __getattr__(self, name: str) -> Sentence:
        return self.macro(name)

    def macro(self, name: str) -> Sentence:
        """Look up a macro whose name is known only as the page is written."""
        if name not in self._macros:
            raise AttributeError(f"there is no macro {name}")
        macro = self._macros[name]

        def sentence(**blanks: Blank) -> str:
            return macro(**blanks).strip()

        return sentence


def maths(latex: str) -> str:
    """Mark some LaTeX as mathematics inside a sentence or a cell."""
    return f"${latex}$"
