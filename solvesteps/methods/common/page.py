"""What belongs to a whole page, however many beams or systems of forces are worked on it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import TYPE_CHECKING, Generic, TypeAlias, TypeVar, cast

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Name
from solvesteps.trace.steps import Piece, Step

if TYPE_CHECKING:
    from solvesteps.methods.common.linear_equations import Equation

Undo: TypeAlias = Callable[[], None]
K = TypeVar("K", bound=Hashable)
V = TypeVar("V")


class Overrides:
    """Where `check` puts a student's own work in the place of ours. This base changes nothing."""

    def override_value(self, name: Name, value: Scalar) -> Scalar:
        """Give the value that the work goes on with."""
        return value

    def override_function(self, piece: Piece) -> Piece:
        """Give the function that the work goes on with."""
        return piece

    def override_conditions(self, conditions: list[Equation]) -> list[Equation]:
        """Give the boundary and continuity conditions that are imposed."""
        return conditions

    def save_overrides(self) -> Undo:
        """Return a function that forgets whatever is noted from here on."""
        return lambda: None


class Citations(Generic[K, V]):
    """One kind of result that a method works out once and then cites. A module declares it, with its types."""


class PageRecord:
    """The steps so far, the quantities that they name, and the numbering."""

    def __init__(self, overrides: Overrides | None = None) -> None:
        self.overrides = overrides or Overrides()
        self.steps: list[Step] = []
        self.named: dict[Name, Scalar] = {}
        self._counts: dict[Hashable, int] = {}
        self._cited: dict[object, dict[Hashable, object]] = {}

    def count(self, series: Hashable) -> int:
        """Give the next number in a series, such as that of the equations."""
        self._counts[series] = self._counts.get(series, 0) + 1
        return self._counts[series]

    def cited(self, kind: Citations[K, V]) -> dict[K, V]:
        """Give the results of one kind that are already on the page, to look up and to add to."""
        return cast(dict[K, V], self._cited.setdefault(kind, {}))

    def start_method(self, keeping: Iterable[object]) -> None:
        """Forget what may be cited, but for some kinds: each method on a page works out its own results."""
        self._cited = {kind: self._cited.get(kind, {}) for kind in keeping}

    def save(self) -> Undo:
        """Return a function that takes the page back to its present state."""
        length = len(self.steps)
        named = dict(self.named)
        counts = dict(self._counts)
        cited = {kind: dict(results) for kind, results in self._cited.items()}
        undo_overrides = self.overrides.save_overrides()

        def undo() -> None:
            del self.steps[length:]
            self.named = named
            self._counts = counts
            self._cited = cited
            undo_overrides()

        return undo
