"""A straight plane-frame element that stretches, bends and shears, under a linear load and a free strain."""

from dataclasses import dataclass, field
from decimal import Decimal

Pair = tuple[Decimal, Decimal]
NONE = Decimal()


@dataclass
class FrameElement:
    """Its own axes run along it and to its left. Each end has two displacements and a rotation, in that order."""

    freedoms: list[int]  # a bar has no rotations, and −1 in their place
    start: Decimal  # along its member
    length: Decimal
    direction: Pair
    EA: Decimal
    EI: Decimal
    phi: Decimal = NONE  # 12·EI·K/(GA·L²)
    strain: Decimal = NONE
    along: list[Decimal] = field(default_factory=lambda: [NONE, NONE])  # the load's intensity at each end
    across: list[Decimal] = field(default_factory=lambda: [NONE, NONE])

    def stiffness(self) -> dict[tuple[int, int], Decimal]:
        length, phi, axial = self.length, self.phi, self.EA / self.length
        found = {(0, 0): axial, (0, 3): -axial, (3, 0): -axial, (3, 3): axial}
        if self.EI:
            a, near, far = 6 * length, (4 + phi) * length**2, (2 - phi) * length**2
            rows: tuple[tuple[Decimal | int, ...], ...] = (
                (12, a, -12, a), (a, near, -a, far), (-12, -a, 12, -a), (a, far, -a, near)
            )  # fmt: skip
            scale, own = self.EI / (length**3 * (1 + phi)), (1, 2, 4, 5)
            found |= {
                (i, j): scale * k for i, row in zip(own, rows, strict=True) for j, k in zip(own, row, strict=True)
            }
        return found

    def shapes(self, s: Decimal) -> list[Decimal]:
        """At a share s of its length, the movement along or across it from each of the six displacements."""
        phi, bow = self.phi, self.phi * (s - s * s) / 2
        rise = (3 * s * s - 2 * s**3 + phi * s) / (1 + phi)
        first, second = (self.length * each / (1 + phi) for each in (s * (1 - s) ** 2 + bow, s**3 - s * s - bow))
        return [1 - s, 1 - rise, first, s, rise, second]

    def loads(self) -> list[Decimal]:
        """The equivalent forces at its ends. Boole's rule is exact for them."""
        found = [-self.EA * self.strain, NONE, NONE, self.EA * self.strain, NONE, NONE]
        for n, weight in enumerate((7, 32, 12, 32, 7) if any(self.along + self.across) else ()):
            s = Decimal(n) / 4
            for i, shape in enumerate(self.shapes(s)):
                first, last = self.across if i % 3 else self.along
                found[i] += shape * (first + (last - first) * s) * self.length * weight / 90
        return found

    def turned(self, index: int) -> list[tuple[int, Decimal]]:
        """One of its own displacements, in terms of the structure's."""
        (cosine, sine), (x, y, rotation) = self.direction, self.freedoms[index // 3 * 3 :][:3]
        return ([(x, cosine), (y, sine)], [(x, -sine), (y, cosine)], [(rotation, Decimal(1))] * (rotation >= 0))[
            index % 3
        ]

    def moved(self, solution: dict[int, Decimal]) -> list[Decimal]:
        return [sum((solution[i] * share for i, share in self.turned(n)), NONE) for n in range(6)]

    def end_forces(self, solution: dict[int, Decimal]) -> list[Decimal]:
        moved, forces = self.moved(solution), [-each for each in self.loads()]
        for (i, j), entry in self.stiffness().items():
            forces[i] += entry * moved[j]
        return forces

    def internal(self, solution: dict[int, Decimal], x: Decimal) -> tuple[Decimal, Decimal, Decimal]:
        """Tension, clockwise shear, and the moment that stretches its right side."""
        axial, shear, moment = self.end_forces(solution)[:3]
        (p, dp), (q, dq) = ((first, (last - first) / self.length) for first, last in (self.along, self.across))
        bending = shear * x - moment + q * x**2 / 2 + dq * x**3 / 6
        return -axial - p * x - dp * x**2 / 2, shear + q * x + dq * x**2 / 2, bending

    def displacement(self, solution: dict[int, Decimal], s: Decimal) -> complex:
        """Near enough to draw: the sag under its own load is that of bending alone."""
        parts = [shape * each for shape, each in zip(self.shapes(s), self.moved(solution), strict=True)]
        across = sum(parts[1:3] + parts[4:], NONE)
        if self.EI:
            mean = (self.across[0] * (3 - s) + self.across[1] * (2 + s)) / 5
            across += mean * self.length**4 * (s - s * s) ** 2 / (24 * self.EI)
        else:
            across = self.moved(solution)[1] * (1 - s) + self.moved(solution)[4] * s
        return complex(parts[0] + parts[3], across) * complex(*self.direction)
