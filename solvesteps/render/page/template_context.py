"""What the wording of one kind of problem consists of."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from solvesteps.figures.specs.beam import FigureSpec

Builders: TypeAlias = dict[str, Callable[..., FigureSpec]]


class Kit(NamedTuple):
    wording: tuple[str, ...]  # its files; a later macro replaces an earlier one of the same name
    builders: Builders  # of its figures
    names: dict[str, Any]  # that the macros may use
