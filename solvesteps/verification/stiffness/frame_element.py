"""A straight plane-frame element that stretches, bends and shears, under a linear load and a free strain."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple, TypeAlias

FrameDisplacements: TypeAlias = dict[int, Decimal]  # by freedom

NOUGHT = Decimal()
BOOLE_WEIGHTS = (7, 32, 12, 32, 7)  # over 90
ALONG = (0, 3)  # of an element's own six displacements
BENDING = (1, 2, 4, 5)


class JointFreedoms(NamedTuple):
    """The numbers of a node's displacements. Where only bars or pinned ends meet, there is no rotation."""

    x: int
    y: int
    turn: int | None


class EndIntensities(NamedTuple):
    """A load per unit length, at the two ends of an element."""

    first: Decimal = NOUGHT
    last: Decimal = NOUGHT

    def at(self, share: Decimal) -> Decimal:
        """Give the intensity at a share of the way along."""
        return self.first + (self.last - self.first) * share


@dataclass(frozen=True)
class FrameElement:
    """Its own axes run along it and to its left. Each end has two displacements and a rotation, in that order."""

    ends: tuple[JointFreedoms, JointFreedoms]
    start: Decimal  # along its member
    length: Decimal
    direction: tuple[Decimal, Decimal]
    EA: Decimal
    EI: Decimal  # zero for a bar
    phi: Decimal  # 12·EI·K/(GA·L²)
    strain: Decimal
    along: EndIntensities
    across: EndIntensities

    def stiffness(self) -> dict[tuple[int, int], Decimal]:
        """Give the entries of its stiffness matrix that are not zero, in its own axes."""
        length = self.length
        axial = self.EA / length
        matrix = {(0, 0): axial, (0, 3): -axial, (3, 0): -axial, (3, 3): axial}
        if not self.EI:
            return matrix
        sway = 6 * length
        near = (4 + self.phi) * length**2
        far = (2 - self.phi) * length**2
        bending: tuple[tuple[Decimal | int, ...], ...] = (
            (12, sway, -12, sway),
            (sway, near, -sway, far),
            (-12, -sway, 12, -sway),
            (sway, far, -sway, near),
        )
        scale = self.EI / (length**3 * (1 + self.phi))
        for row, entries in zip(BENDING, bending, strict=True):
            for column, entry in zip(BENDING, entries, strict=True):
                matrix[row, column] = scale * entry
        return matrix

    def _shape_functions(self, s: Decimal) -> list[Decimal]:
        """At a share s of its length, the movement along or across it from each of the six displacements."""
        phi = self.phi
        bow = phi * (s - s * s) / 2
        rise = (3 * s * s - 2 * s**3 + phi * s) / (1 + phi)
        from_first_turn = self.length * (s * (1 - s) ** 2 + bow) / (1 + phi)
        from_last_turn = self.length * (s**3 - s * s - bow) / (1 + phi)
        return [1 - s, 1 - rise, from_first_turn, s, rise, from_last_turn]

    def nodal_loads(self) -> list[Decimal]:
        """Give the forces at its ends that are equivalent to its load and strain. Boole's rule is exact for them."""
        thrust = self.EA * self.strain
        loads = [-thrust, NOUGHT, NOUGHT, thrust, NOUGHT, NOUGHT]
        if not any(self.along) and not any(self.across):
            return loads
        for quarter, weight in enumerate(BOOLE_WEIGHTS):
            share = Decimal(quarter) / 4
            for index, shape in enumerate(self._shape_functions(share)):
                intensity = self.along if index in ALONG else self.across
                loads[index] += shape * intensity.at(share) * self.length * weight / 90
        return loads

    def transformation(self) -> list[list[tuple[int, Decimal]]]:
        """Give each of its own six displacements as a sum of the structure's freedoms, each with its factor."""
        cosine, sine = self.direction
        rows = []
        for end in self.ends:
            rows.append([(end.x, cosine), (end.y, sine)])
            rows.append([(end.x, -sine), (end.y, cosine)])
            rows.append([] if end.turn is None else [(end.turn, Decimal(1))])
        return rows

    def end_displacements(self, solution: FrameDisplacements) -> list[Decimal]:
        """Give its six displacements, in its own axes."""
        return [sum((solution[freedom] * factor for freedom, factor in row), NOUGHT) for row in self.transformation()]

    def _end_forces(self, solution: FrameDisplacements) -> list[Decimal]:
        displacements = self.end_displacements(solution)
        forces = [-load for load in self.nodal_loads()]
        for (row, column), entry in self.stiffness().items():
            forces[row] += entry * displacements[column]
        return forces

    def internal(self, solution: FrameDisplacements, x: Decimal) -> tuple[Decimal, Decimal, Decimal]:
        """Give the tension, the clockwise shear, and the moment that stretches its right side, at a distance x."""
        end_thrust, end_shear, end_couple = self._end_forces(solution)[:3]
        along_rate = (self.along.last - self.along.first) / self.length
        across_rate = (self.across.last - self.across.first) / self.length
        tension = -end_thrust - self.along.first * x - along_rate * x**2 / 2
        shear = end_shear + self.across.first * x + across_rate * x**2 / 2
        moment = end_shear * x - end_couple + self.across.first * x**2 / 2 + across_rate * x**3 / 6
        return tension, shear, moment

    def displacement(self, solution: FrameDisplacements, s: Decimal) -> complex:
        """Give the movement at a share s of its length, near enough to draw: its load's sag is by bending alone."""
        at_ends = self.end_displacements(solution)
        parts = [shape * movement for shape, movement in zip(self._shape_functions(s), at_ends, strict=True)]
        if self.EI:
            mean_load = (self.across.first * (3 - s) + self.across.last * (2 + s)) / 5
            sag = mean_load * self.length**4 * (s - s * s) ** 2 / (24 * self.EI)
            across = sum((parts[index] for index in BENDING), NOUGHT) + sag
        else:
            across = at_ends[1] * (1 - s) + at_ends[4] * s
        return complex(parts[0] + parts[3], across) * complex(*self.direction)
