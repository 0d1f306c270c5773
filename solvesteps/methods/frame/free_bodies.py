"""A structure as free bodies, and the unknown forces that act on them. A truss has only joints for bodies."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.model.frame import FrameProblem, Member
from solvesteps.model.frame_geometry import Axis, Ends, Vector
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce
from solvesteps.trace.frame.steps import Body, MemberSegment, UnknownForce

AXES: dict[Axis, Vector] = {"x": (ONE, ZERO), "y": (ZERO, ONE), "turn": (ZERO, ZERO)}


class FreeBodyNode(NamedTuple):
    """A joint, or the end of a `member` that is pinned to it or cut from it."""

    joint: str
    member: Ends | None = None


class Application(NamedTuple):
    node: FreeBodyNode
    toward: Vector
    turn: int


def along(structure: FrameProblem, member: Member, at: Scalar) -> Vector:
    (x, y), (cosine, sine) = structure.joints[member.ends.start], member.direction
    return x + cosine * at, y + sine * at


class FreeBodies:
    def __init__(self, structure: FrameProblem, sample: Sample) -> None:
        self.structure, self.sample = structure, sample
        self.bending = [each for each in structure.members.values() if not each.bar]
        self.rigid = {joint for each in self.bending for joint in each.ends if joint not in each.released}
        self.nodes: dict[Ends, tuple[FreeBodyNode, FreeBodyNode]] = {}
        self.links: list[UnknownForce] = []
        self.applied: dict[UnknownForce, tuple[Application, ...]] = {}
        self._neighbours: dict[FreeBodyNode, list[tuple[Ends, FreeBodyNode]]] = defaultdict(list)
        self._join()
        for support in structure.supports:
            for axis in (axis for axis in support.holds if axis != "turn" or support.joint in self.rigid):
                there = Application(FreeBodyNode(support.joint), AXES[axis], int(axis == "turn"))
                self.applied[UnknownForce("reaction", support.joint, axis)] = (there,)
        for ends, (x, y) in ((each.ends, each.direction) for each in structure.members.values() if each.bar):
            pulls = Application(FreeBodyNode(ends.start), (x, y), 0), Application(FreeBodyNode(ends.end), (-x, -y), 0)
            self.applied[UnknownForce("bar", member=ends)] = pulls
        for link in self.links:
            (x, y), turn = AXES[link.axis], int(link.axis == "turn")
            pair = (
                Application(FreeBodyNode(link.joint, link.member), (x, y), turn),
                Application(FreeBodyNode(link.joint), (-x, -y), -turn),
            )
            self.applied[link] = pair
        self.bodies: list[Body] = []
        self.body_of: dict[FreeBodyNode, int] = {}
        for start in (*map(FreeBodyNode, structure.joints), *(node for pair in self.nodes.values() for node in pair)):
            if start not in self.body_of:
                nodes, members = self.reach(start)
                self.body_of |= dict.fromkeys(nodes, len(self.bodies))
                joints = tuple(dict.fromkeys(node.joint for node in nodes))
                self.bodies.append(Body("part" if members else "joint", joints, members))
        self.acting: dict[FreeBodyNode, list[tuple[UnknownForce, Application]]] = defaultdict(list)
        for unknown, each in ((unknown, each) for unknown, pair in self.applied.items() for each in pair):
            self.acting[each.node].append((unknown, each))

    def _join(self) -> None:
        """The pin of a hinge goes with its first member. A member that closes a ring is cut at its end."""
        taken = set(self.rigid)
        for member in self.bending:
            ends: list[FreeBodyNode] = []
            for joint in member.ends:
                pinned = joint in member.released and joint in taken
                closes = not pinned and bool(ends) and FreeBodyNode(joint) in self.reach(ends[0])[0]
                ends.append(FreeBodyNode(joint, member.ends if pinned or closes else None))
                self.links += [
                    UnknownForce("link", joint, axis, member.ends) for axis in list(AXES)[: 2 * pinned + 3 * closes]
                ]
                taken.add(joint)
            self.nodes[member.ends] = ends[0], ends[1]
            self._neighbours[ends[0]].append((member.ends, ends[1]))
            self._neighbours[ends[1]].append((member.ends, ends[0]))

    def reach(self, start: FreeBodyNode, without: Ends | None = None) -> tuple[list[FreeBodyNode], tuple[Ends, ...]]:
        """All that is rigidly joined to a node, but not through one member."""
        nodes, members = [start], {without: None}
        for node in nodes:
            for member, other in self._neighbours.get(node, ()):
                if member not in members:
                    members[member] = None
                    nodes.append(other)
        return nodes, tuple(each for each in members if each and each != without)

    def behind(self, member: Ends, origin: str) -> tuple[list[FreeBodyNode], tuple[Ends, ...]]:
        return self.reach(self.nodes[member][member.index(origin)], member)

    def place(self, joint: str) -> complex:
        return complex(*(evaluate(each, self.sample) for each in self.structure.joints[joint]))

    def _burden(self, member: Ends, origin: str) -> int:
        nodes, members = self.behind(member, origin)
        joints = {node.joint for node in nodes if not node.member}
        loads = (each for each in self.structure.loads if isinstance(each, FrameForce | FrameCouple | DistributedLoad))
        loaded = sum(each.member in members or getattr(each, "joint", "") in joints for each in loads)
        return loaded + len(members) + sum(len(self.acting[node]) for node in nodes) * 2

    def _fibre(self, member: Member) -> int:
        """+1 if the underside is on its right, or for a plumb member the side that faces the middle."""
        start, end = map(self.place, member.ends)
        if member.direction[0]:
            return 1 if end.real > start.real else -1
        places = [self.place(joint).real for joint in self.structure.joints]
        return 1 if (start.real <= (min(places) + max(places)) / 2) == (end.imag > start.imag) else -1

    def _stations(self, member: Member) -> Iterator[Scalar]:
        yield from (ZERO, member.length)
        for load in (each for each in self.structure.loads if each.member == member.ends):
            if isinstance(load, DistributedLoad | FrameForce | FrameCouple):
                yield from (load.start, load.end) if isinstance(load, DistributedLoad) else (load.at,)

    @cached_property
    def stretches(self) -> tuple[MemberSegment, ...]:
        """Each member is measured from the end that has less behind it."""
        found: list[MemberSegment] = []
        for member in self.bending:
            origin = min(member.ends, key=lambda joint: self._burden(member.ends, joint))
            sense = 1 if origin == member.ends.start else -1
            stations = self.structure.assumptions.sorted(self._stations(member))[::sense]
            direction = member.direction[0] * sense, member.direction[1] * sense
            for low, high in pairwise(at if sense > 0 else member.length - at for at in stations):
                found.append(
                    MemberSegment(len(found) + 1, member, origin, direction, self._fibre(member) * sense, low, high)
                )
        return tuple(found)
