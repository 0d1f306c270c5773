"""A truss or a frame by the direct stiffness method, in 120 digits, at sample values of its symbols."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Context, Decimal, localcontext
from functools import cache
from itertools import count, pairwise

from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.model.frame import FrameProblem, Member
from solvesteps.model.frame_geometry import Ends
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce, FrameLoad, Misfit, TemperatureChange
from solvesteps.verification.stiffness.frame_element import NONE, FrameElement
from solvesteps.verification.stiffness.sparse_solver import SparseMatrix

CONTEXT = Context(prec=120)
UNSTRETCHED = Decimal("1e30")  # times EA, for a member whose stretching is left out
AXES = ("x", "y", "turn")


def _in_a_wave(structure: FrameProblem) -> Iterator[str]:
    """Joints in the order in which a wave would reach them, which keeps the matrix narrow."""
    neighbours, seen = defaultdict(list), set()
    for start, end in structure.members:
        neighbours[start].append(end)
        neighbours[end].append(start)
    for first in sorted(structure.joints, key=lambda joint: len(neighbours[joint])):
        for joint in (queue := [first]):
            if joint not in seen:
                seen.add(joint)
                queue += neighbours[joint]
                yield joint


class SolvedFrame:
    def __init__(self, structure: FrameProblem, sample: Sample) -> None:
        self.structure, self._sample, self.number = structure, sample, cache(self._number)
        self._next, self._matrix = count(), SparseMatrix(Decimal)
        self.freedoms: dict[str, list[int]] = {}
        self.elements: dict[Ends, list[FrameElement]] = {}
        self._loads: dict[Ends | None, list[FrameLoad]] = defaultdict(list)
        meeting: dict[str, list[Member]] = defaultdict(list)
        for load in structure.loads:
            self._loads[load.member].append(load)
        for member in structure.members.values():
            for joint in member.ends:
                meeting[joint].append(member)
        with localcontext(CONTEXT):
            for joint in _in_a_wave(structure):
                rigid = any(not each.bar and joint not in each.released for each in meeting[joint])
                self.freedoms[joint] = [next(self._next), next(self._next), next(self._next) if rigid else -1]
                for member in (each for each in meeting[joint] if each.ends.other(joint) in self.freedoms):
                    self.elements[member.ends] = list(self._elements(member))
            for load in self._loads[None]:
                self._apply(load, self.freedoms[getattr(load, "joint", "")])
            self._assemble()
            self.solution = self._matrix.solve()

    def _number(self, value: Scalar) -> Decimal:
        exact = evaluate(value, self._sample)
        return CONTEXT.divide(Decimal(exact.numerator), Decimal(exact.denominator))

    def _apply(self, load: FrameLoad, freedoms: list[int]) -> None:
        if isinstance(load, FrameCouple):
            self._matrix.forces[freedoms[2]] += self.number(load.moment)
        elif isinstance(load, FrameForce):
            for freedom, share in zip(freedoms, load.toward, strict=False):
                self._matrix.forces[freedom] += self.number(load.size) * self.number(share)

    def _elements(self, member: Member) -> Iterator[FrameElement]:
        """It is divided wherever a load begins or ends."""
        number, own, loads, effects = self.number, member.stiffness, self._loads[member.ends], self.structure.effects
        (x1, y1), (x2, y2) = (map(number, self.structure.joints[joint]) for joint in member.ends)
        length = ((x2 - x1) ** 2 + (y2 - y1) ** 2).sqrt()
        cosine, sine = (x2 - x1) / length, (y2 - y1) / length

        def place(at: Scalar) -> Decimal:
            return length if abs(number(at) - length) < length / 10**30 else number(at)

        ends = [self.freedoms[joint][:] for joint in member.ends]
        for freedoms, joint in zip(ends, member.ends, strict=True):
            freedoms[2] = -1 if member.bar else next(self._next) if joint in member.released else freedoms[2]
        nodes, strain = {NONE: ends[0], length: ends[1]}, NONE
        for load in loads:
            if isinstance(load, TemperatureChange | Misfit):
                strain += (
                    number(load.alpha * load.change)
                    if isinstance(load, TemperatureChange)
                    else number(load.excess) / length
                )
                continue
            for at in map(place, (load.start, load.end) if isinstance(load, DistributedLoad) else (load.at,)):
                nodes[at] = nodes.get(at) or [next(self._next) for _ in AXES]
                self._apply(load, nodes[at])
        axial = number(own.EA) * (1 if member.bar or "axial" in effects else UNSTRETCHED)
        bending = NONE if member.bar else number(own.EI)
        shear = 12 * bending * number(own.shear_factor) / number(own.GA) if bending and "shear" in effects else NONE
        for a, b in pairwise(sorted(nodes)):
            element = FrameElement(
                nodes[a] + nodes[b], a, b - a, (cosine, sine), axial, bending, shear / (b - a) ** 2, strain
            )
            for load in (each for each in loads if isinstance(each, DistributedLoad)):
                start, end, first, last = place(load.start), place(load.end), number(load.at_start), number(load.at_end)
                for i, at in enumerate((a, b) if start <= a and b <= end else ()):
                    size, (x, y) = first + (last - first) * (at - start) / (end - start), map(number, load.toward)
                    element.along[i] += size * (x * cosine + y * sine)
                    element.across[i] += size * (y * cosine - x * sine)
            yield element

    def _assemble(self) -> None:
        matrix = self._matrix
        for element in (each for elements in self.elements.values() for each in elements):
            turned = [element.turned(i) for i in range(6)]
            for (i, j), entry in element.stiffness().items():
                for row, a in turned[i]:
                    for column, b in turned[j]:
                        matrix.rows[row][column] += a * b * entry
            for own, force in zip(turned, element.loads(), strict=True):
                for row, share in own:
                    matrix.forces[row] += force * share
        for support in self.structure.supports:
            held = (self.freedoms[support.joint][AXES.index(axis)] for axis in support.holds)
            matrix.prescribed |= {freedom: NONE for freedom in held if freedom >= 0}

    def reaction(self, joint: str, axis: str) -> Decimal:
        row = self.freedoms[joint][AXES.index(axis)]
        with localcontext(CONTEXT):
            elastic = sum((k * self.solution[j] for j, k in self._matrix.rows[row].items()), NONE)
            return elastic - self._matrix.forces[row]

    def movement(self, joint: str, axis: str, member: Ends | None = None) -> Decimal:
        if member is None:
            return self.solution[self.freedoms[joint][AXES.index(axis)]]
        elements = self.elements[member]
        return self.solution[elements[0].freedoms[2] if joint == member.start else elements[-1].freedoms[5]]

    def internal(self, member: Ends, at: Decimal) -> tuple[Decimal, Decimal, Decimal]:
        element = next(each for each in reversed(self.elements[member]) if each.start <= at)
        with localcontext(CONTEXT):
            return element.internal(self.solution, at - element.start)

    def shape(self, member: Ends, points: int) -> list[tuple[float, complex]]:
        """Distances along a member, with their displacements."""
        shares = [Decimal(i) / points for i in range(points + 1)]
        with localcontext(CONTEXT):
            return [
                (float(each.start + each.length * s), each.displacement(self.solution, s))
                for each in self.elements[member]
                for s in shares
            ]
