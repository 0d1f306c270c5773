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
        free = sorted(self.rows.keys() - self.prescribed.keys())
        upper = {i: {j: k for j, k in self.rows[i].items() if j >= i and j not in self.prescribed} for i in free}
        forces = {
            i: self.forces[i] - sum(k * self.prescribed[j] for j, k in self.rows[i].items() if self.prescribed.get(j))
            for i in free
        }
        for i in free:
            for j, entry in upper[i].items():
                if j > i and entry:
                    ratio = entry / upper[i][i]
                    forces[j] -= ratio * forces[i]
                    for k, other in upper[i].items():
                        if k >= j:
                            upper[j][k] = upper[j].get(k, 0) - ratio * other
        found = dict(self.prescribed)
        for i in reversed(free):
            found[i] = (forces[i] - sum(k * found[j] for j, k in upper[i].items() if j > i)) / upper[i][i]
        return found
