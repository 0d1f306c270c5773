"""A truss or a frame by the direct stiffness method, in 120 digits, at sample values of its symbols."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from decimal import Context, Decimal, localcontext
from functools import cache
from itertools import count, pairwise
from typing import assert_never

from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.errors import VerificationError
from solvesteps.model.frame import FrameProblem, Member
from solvesteps.model.frame_geometry import Axis, Ends
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce, Misfit, TemperatureChange
from solvesteps.verification.stiffness.frame_element import (
    NOUGHT,
    EndIntensities,
    FrameDisplacements,
    FrameElement,
    JointFreedoms,
)
from solvesteps.verification.stiffness.sparse_solver import SparseMatrix

CONTEXT = Context(prec=120)
UNSTRETCHED = Decimal("1e30")  # times EA, for a member whose stretching is left out


@dataclass(frozen=True)
class SolvedFrame:
    """A structure's reactions, displacements and internal forces, with the signs of the answers."""

    number: Callable[[Scalar], Decimal]  # evaluates a quantity at the sample
    freedoms: dict[str, JointFreedoms]
    elements: dict[Ends, list[FrameElement]]
    matrix: SparseMatrix[Decimal]
    solution: FrameDisplacements

    def reaction(self, joint: str, axis: Axis) -> Decimal:
        """Give the force or the couple that a support exerts."""
        row = _freedom(self.freedoms[joint], axis)
        if row is None:
            return NOUGHT
        with localcontext(CONTEXT):
            elastic = sum((entry * self.solution[column] for column, entry in self.matrix.rows[row].items()), NOUGHT)
            return elastic - self.matrix.forces[row]

    def movement(self, joint: str, axis: Axis, member: Ends | None = None) -> Decimal:
        """Give a joint's displacement or rotation, or the rotation of one member's end there."""
        if member is None:
            freedom = _freedom(self.freedoms[joint], axis)
        elif joint == member.start:
            freedom = self.elements[member][0].ends[0].turn
        else:
            freedom = self.elements[member][-1].ends[1].turn
        assert freedom is not None
        return self.solution[freedom]

    def internal(self, member: Ends, at: Decimal) -> tuple[Decimal, Decimal, Decimal]:
        """Give N, V and M at a distance from a member's start."""
        element = next(element for element in reversed(self.elements[member]) if element.start <= at)
        with localcontext(CONTEXT):
            return element.internal(self.solution, at - element.start)

    def axial_force(self, member: Ends, joint: str = "") -> Decimal:
        """Give the tension in a member: at its start, unless its other joint is named."""
        last = self.elements[member][-1]
        at = last.start + last.length if joint == member.end else NOUGHT
        return self.internal(member, at)[0]

    def greatest_turn(self) -> float:
        """Give the greatest rotation of any element's end or chord, in radians."""
        turns = []
        for elements in self.elements.values():
            for element in elements:
                _, first_across, first_turn, _, last_across, last_turn = element.end_displacements(self.solution)
                turns += [first_turn, last_turn, (last_across - first_across) / element.length]
        return max(float(abs(turn)) for turn in turns)

    def shape(self, member: Ends, points: int) -> list[tuple[float, complex]]:
        """Give distances along a member, with their displacements."""
        shares = [Decimal(i) / points for i in range(points + 1)]
        with localcontext(CONTEXT):
            return [
                (float(element.start + element.length * share), element.displacement(self.solution, share))
                for element in self.elements[member]
                for share in shares
            ]


def solve_frame_by_stiffness(structure: FrameProblem, sample: Sample) -> SolvedFrame:
    """Divide the members into elements, assemble them, and solve for the displacements."""

    @cache
    def number(value: Scalar) -> Decimal:
        exact = evaluate(value, sample)
        return CONTEXT.divide(Decimal(exact.numerator), Decimal(exact.denominator))

    model = _FrameModel(structure, number)
    with localcontext(CONTEXT):
        model.build()
        solution = model.matrix.solve()
    return SolvedFrame(number, model.freedoms, model.elements, model.matrix, solution)


def _freedom(freedoms: JointFreedoms, axis: Axis) -> int | None:
    match axis:
        case "x":
            return freedoms.x
        case "y":
            return freedoms.y
        case "turn":
            return freedoms.turn
        case _:
            assert_never(axis)


@dataclass
class _MemberLoads:
    """What acts on one member, in the file's order."""

    placed: list[FrameForce | FrameCouple | DistributedLoad] = field(default_factory=list)
    strain: Decimal = NOUGHT
    misfit: Decimal = NOUGHT


class _FrameModel:
    """The freedoms, the elements and the matrix of a structure, as they are built up."""

    def __init__(self, structure: FrameProblem, number: Callable[[Scalar], Decimal]) -> None:
        self._structure = structure
        self._number = number
        self._numbering = count()
        self.freedoms: dict[str, JointFreedoms] = {}
        self.elements: dict[Ends, list[FrameElement]] = {}
        self.matrix = SparseMatrix(Decimal)

    def build(self) -> None:
        """Number the freedoms joint by joint, with each member's as soon as both its joints have theirs."""
        at_joints, on_members = self._sorted_loads()
        meeting: dict[str, list[Member]] = defaultdict(list)
        for member in self._structure.members.values():
            for joint in member.ends:
                meeting[joint].append(member)
        for joint in _in_a_wave(self._structure):
            is_rigid = any(not member.bar and joint not in member.released for member in meeting[joint])
            self.freedoms[joint] = self._new_node(turns=is_rigid)
            for member in meeting[joint]:
                if member.ends.other(joint) in self.freedoms:
                    self.elements[member.ends] = self._divide(member, on_members[member.ends])
        for load in at_joints:
            self._apply(load, self.freedoms[load.joint])
        for elements in self.elements.values():
            for element in elements:
                self._assemble(element)
        for support in self._structure.supports:
            for axis in support.holds:
                freedom = _freedom(self.freedoms[support.joint], axis)
                if freedom is not None:
                    self.matrix.prescribed[freedom] = NOUGHT

    def _sorted_loads(self) -> tuple[list[FrameForce | FrameCouple], dict[Ends, _MemberLoads]]:
        at_joints = []
        on_members: dict[Ends, _MemberLoads] = defaultdict(_MemberLoads)
        for load in self._structure.loads:
            match load:
                case FrameForce() | FrameCouple():
                    if load.member is None:
                        at_joints.append(load)
                    else:
                        on_members[load.member].placed.append(load)
                case DistributedLoad():
                    on_members[load.member].placed.append(load)
                case TemperatureChange():
                    on_members[load.member].strain += self._number(load.alpha * load.change)
                case Misfit():
                    on_members[load.member].misfit += self._number(load.excess)
                case _:
                    assert_never(load)
        return at_joints, on_members

    def _new_node(self, *, turns: bool = True) -> JointFreedoms:
        x = next(self._numbering)
        y = next(self._numbering)
        return JointFreedoms(x, y, next(self._numbering) if turns else None)

    def _end_of(self, member: Member, joint: str) -> JointFreedoms:
        """A bar's end has no rotation, and a pinned end has one of its own."""
        at_joint = self.freedoms[joint]
        if member.bar:
            return at_joint._replace(turn=None)
        if joint in member.released:
            return at_joint._replace(turn=next(self._numbering))
        return at_joint

    def _apply(self, load: FrameForce | FrameCouple, node: JointFreedoms) -> None:
        forces = self.matrix.forces
        if isinstance(load, FrameForce):
            forces[node.x] += self._number(load.size) * self._number(load.toward[0])
            forces[node.y] += self._number(load.size) * self._number(load.toward[1])
        elif node.turn is not None:
            forces[node.turn] += self._number(load.moment)
        else:
            raise VerificationError("a couple acts where nothing can resist it")

    def _divide(self, member: Member, loads: _MemberLoads) -> list[FrameElement]:
        """A member is divided wherever a load acts, begins or ends."""
        number = self._number
        (x1, y1), (x2, y2) = (map(number, self._structure.joints[joint]) for joint in member.ends)
        length = ((x2 - x1) ** 2 + (y2 - y1) ** 2).sqrt()
        direction = (x2 - x1) / length, (y2 - y1) / length
        nodes = {NOUGHT: self._end_of(member, member.ends.start), length: self._end_of(member, member.ends.end)}

        def node_at(distance: Scalar) -> Decimal:
            at = number(distance)
            if abs(at - length) < length / 10**30:  # a sloping member's length is known only to many digits
                return length
            if at not in nodes:
                nodes[at] = self._new_node()
            return at

        distributed = []
        for load in loads.placed:
            if isinstance(load, DistributedLoad):
                distributed.append((load, node_at(load.start), node_at(load.end)))
            else:
                self._apply(load, nodes[node_at(load.at)])

        axial, bending, shear = self._rigidities(member)
        strain = loads.strain + loads.misfit / length
        elements = []
        for start, end in pairwise(sorted(nodes)):
            along, across = self._intensities(distributed, start, end, direction)
            phi = shear / (end - start) ** 2
            ends = nodes[start], nodes[end]
            elements.append(
                FrameElement(ends, start, end - start, direction, axial, bending, phi, strain, along, across)
            )
        return elements

    def _rigidities(self, member: Member) -> tuple[Decimal, Decimal, Decimal]:
        """EA, EI and 12·EI·K/GA, with the effects that the problem leaves out made negligible."""
        number = self._number
        stiffness = member.stiffness
        if member.bar:
            return number(stiffness.EA), NOUGHT, NOUGHT
        axial = number(stiffness.EA)
        if "axial" not in self._structure.effects:
            axial *= UNSTRETCHED
        bending = number(stiffness.EI)
        shear = NOUGHT
        if "shear" in self._structure.effects:
            shear = 12 * bending * number(stiffness.shear_factor) / number(stiffness.GA)
        return axial, bending, shear

    def _intensities(
        self,
        loads: list[tuple[DistributedLoad, Decimal, Decimal]],
        start: Decimal,
        end: Decimal,
        direction: tuple[Decimal, Decimal],
    ) -> tuple[EndIntensities, EndIntensities]:
        """The total load on one element, along it and across it."""
        cosine, sine = direction
        along = [NOUGHT, NOUGHT]
        across = [NOUGHT, NOUGHT]
        for load, load_start, load_end in loads:
            if start < load_start or load_end < end:
                continue
            first, last = self._number(load.at_start), self._number(load.at_end)
            x, y = map(self._number, load.toward)
            for index, at in enumerate((start, end)):
                size = first + (last - first) * (at - load_start) / (load_end - load_start)
                along[index] += size * (x * cosine + y * sine)
                across[index] += size * (y * cosine - x * sine)
        return EndIntensities(*along), EndIntensities(*across)

    def _assemble(self, element: FrameElement) -> None:
        transformation = element.transformation()
        for (own_row, own_column), entry in element.stiffness().items():
            for row, row_factor in transformation[own_row]:
                for column, column_factor in transformation[own_column]:
                    self.matrix.rows[row][column] += row_factor * column_factor * entry
        for freedoms, load in zip(transformation, element.nodal_loads(), strict=True):
            for row, factor in freedoms:
                self.matrix.forces[row] += load * factor


def _in_a_wave(structure: FrameProblem) -> Iterator[str]:
    """Joints in the order in which a wave would reach them, which keeps the matrix narrow."""
    neighbours = defaultdict(list)
    for start, end in structure.members:
        neighbours[start].append(end)
        neighbours[end].append(start)
    reached = set()
    for first in sorted(structure.joints, key=lambda joint: len(neighbours[joint])):
        queue = [first]
        for joint in queue:  # which grows as it is read
            if joint not in reached:
                reached.add(joint)
                queue += neighbours[joint]
                yield joint
