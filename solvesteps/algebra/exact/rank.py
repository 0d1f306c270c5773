"""Which of some vectors are independent, decided by Gaussian elimination at many digits.

A vector is a dictionary, and a key that it lacks is a zero: an equation of a truss names only a few of the forces.
"""

from collections.abc import Hashable, Iterable, Mapping
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from heapq import heapify, heappop, heappush
from typing import Generic, TypeVar

K = TypeVar("K", bound=Hashable)
CONTEXT = Context(prec=60)
NEGLIGIBLE = Decimal("1e-32")  # beside the vector's largest entry


def in_digits(value: Fraction) -> Decimal:
    """Return a fraction as a decimal of as many digits as the elimination carries."""
    return CONTEXT.divide(Decimal(value.numerator), Decimal(value.denominator))


class Echelon(Generic[K]):
    """The independent vectors so far, in row echelon form. Its length is their rank."""

    def __init__(self) -> None:
        # Each row is its pivot and its other entries. It has 1 at its pivot, and 0 at the pivots of earlier rows.
        self._rows: list[tuple[K, dict[K, Decimal]]] = []
        self._row_of_pivot: dict[K, int] = {}

    def __len__(self) -> int:
        return len(self._rows)

    def add(self, entries: Mapping[K, Decimal]) -> bool:
        """Add a vector and return True, or return False if it is a combination of those before it."""
        with localcontext(CONTEXT):
            remainder = self._eliminated(entries)
            if not remainder:
                return False
            pivot = max(remainder, key=lambda key: abs(remainder[key]))
            pivot_entry = remainder.pop(pivot)
            self._row_of_pivot[pivot] = len(self._rows)
            self._rows.append((pivot, {key: entry / pivot_entry for key, entry in remainder.items()}))
            return True

    def _eliminated(self, entries: Mapping[K, Decimal]) -> dict[K, Decimal]:
        """Subtract multiples of the rows until a vector has 0 at every pivot, and return what is left of it."""
        vector = dict(entries)
        negligible = max(map(abs, entries.values()), default=Decimal()) * NEGLIGIBLE
        # Only the rows whose pivots the vector has are visited, earliest first: a row brings in only later pivots.
        rows_to_subtract = [self._row_of_pivot[key] for key in vector if key in self._row_of_pivot]
        heapify(rows_to_subtract)
        while rows_to_subtract:
            pivot, row = self._rows[heappop(rows_to_subtract)]
            multiple = vector.pop(pivot)
            if abs(multiple) <= negligible:
                continue
            for key, entry in row.items():
                if key not in vector and key in self._row_of_pivot:
                    heappush(rows_to_subtract, self._row_of_pivot[key])
                vector[key] = vector.get(key, 0) - multiple * entry
        return {key: entry for key, entry in vector.items() if abs(entry) > negligible}

    def normal(self, keys: Iterable[K]) -> dict[K, Decimal]:
        """Return a vector at right angles to all the rows, with as few zeros as any such vector has."""
        with localcontext(CONTEXT):
            # The entries that are not pivots are free. They get logarithms, which will not cancel by accident.
            normal = {key: Decimal(index + 2).ln() for index, key in enumerate(keys) if key not in self._row_of_pivot}
            for pivot, row in reversed(self._rows):
                normal[pivot] = -sum((entry * normal[key] for key, entry in row.items()), Decimal())
            return normal
