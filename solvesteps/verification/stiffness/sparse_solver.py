"""Gaussian elimination on a sparse, symmetric, positive definite system, in exact numbers or in many digits."""

from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from typing import Generic, TypeVar

N = TypeVar("N", Fraction, Decimal)


class SparseMatrix(Generic[N]):
    """K u = f, assembled entry by entry, with some displacements prescribed."""

    def __init__(self, number: type[N]) -> None:
        self.rows: dict[int, dict[int, N]] = defaultdict(lambda: defaultdict(number))
        self.forces: dict[int, N] = defaultdict(number)
        self.prescribed: dict[int, N] = {}

    def solve(self) -> dict[int, N]:
        """Find every displacement, by its freedom's number."""
        free = sorted(self.rows.keys() - self.prescribed.keys())
        upper = {row: self._upper_part(row) for row in free}
        forces = {row: self._force_less_prescribed(row) for row in free}
        for pivot in free:
            self._eliminate(pivot, upper, forces)
        displacements = dict(self.prescribed)
        for row in reversed(free):
            known = sum(entry * displacements[column] for column, entry in upper[row].items() if column > row)
            displacements[row] = (forces[row] - known) / upper[row][row]
        return displacements

    def _upper_part(self, row: int) -> dict[int, N]:
        entries = self.rows[row].items()
        return {column: entry for column, entry in entries if column >= row and column not in self.prescribed}

    def _force_less_prescribed(self, row: int) -> N:
        force = self.forces[row]
        for column, entry in self.rows[row].items():
            if self.prescribed.get(column):
                force -= entry * self.prescribed[column]
        return force

    def _eliminate(self, pivot: int, upper: dict[int, dict[int, N]], forces: dict[int, N]) -> None:
        """By symmetry, the pivot's row also gives the entries below it."""
        for row, below in upper[pivot].items():
            if row == pivot or not below:
                continue
            ratio = below / upper[pivot][pivot]
            forces[row] -= ratio * forces[pivot]
            for column, entry in upper[pivot].items():
                if column >= row:
                    upper[row][column] = upper[row].get(column, 0) - ratio * entry
