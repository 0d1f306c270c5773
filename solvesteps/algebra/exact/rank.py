"""Which of some sparse vectors are independent, decided at many digits."""

from collections.abc import Hashable, Iterable, Mapping
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from heapq import heapify, heappop, heappush
from typing import Generic, TypeVar

K = TypeVar("K", bound=Hashable)
CONTEXT = Context(prec=60)
NEGLIGIBLE = Decimal("1e-32")  # beside the vector's largest entry


def in_digits(value: Fraction) -> Decimal:
    return CONTEXT.divide(Decimal(value.numerator), Decimal(value.denominator))


class Echelon(Generic[K]):
    def __init__(self) -> None:
        self._rows: list[tuple[K, dict[K, Decimal]]] = []  # each has 1 at its pivot, and none of the earlier pivots
        self._pivots: dict[K, int] = {}

    def add(self, entries: Mapping[K, Decimal]) -> bool:
        """False if the vector is a combination of those before it."""
        with localcontext(CONTEXT):
            vector, floor = dict(entries), max(map(abs, entries.values()), default=Decimal()) * NEGLIGIBLE
            waiting = [self._pivots[key] for key in vector if key in self._pivots]
            heapify(waiting)
            while waiting:
                pivot, row = self._rows[heappop(waiting)]
                if abs(size := vector.pop(pivot)) > floor:
                    for key, entry in row.items():
                        if key not in vector and key in self._pivots:
                            heappush(waiting, self._pivots[key])
                        vector[key] = vector.get(key, 0) - size * entry
            if not (vector := {key: entry for key, entry in vector.items() if abs(entry) > floor}):
                return False
            pivot = max(vector, key=lambda key: abs(vector[key]))
            size, self._pivots[pivot] = vector.pop(pivot), len(self._rows)
            self._rows.append((pivot, {key: entry / size for key, entry in vector.items()}))
            return True

    def __len__(self) -> int:
        return len(self._rows)

    def normal(self, keys: Iterable[K]) -> dict[K, Decimal]:
        """A vector at right angles to them all, with as few zeros as any has."""
        with localcontext(CONTEXT):
            found = {key: Decimal(i + 2).ln() for i, key in enumerate(keys) if key not in self._pivots}
            for pivot, row in reversed(self._rows):
                found[pivot] = -sum((entry * found[key] for key, entry in row.items()), Decimal())
            return found
