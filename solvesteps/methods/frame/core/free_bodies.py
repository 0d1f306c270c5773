"""A structure as free bodies, and the unknown forces that act on them.

Bending members that are rigidly joined make one body, and a pin at which only bars meet makes another. So a truss has
only joints for bodies. The unknowns are the reactions, the forces in the bars, and the links: what passes between a
joint and a member that is pinned to it or cut from it.
"""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ONE, ZERO
from solvesteps.methods.frame.core.loads import AppliedLoad
from solvesteps.model.frame import FrameProblem, Member
from solvesteps.model.frame_geometry import Axis, Ends, Vector
from solvesteps.trace.frame.steps import Body, UnknownForce

UNIT_VECTORS: dict[Axis, Vector] = {"x": (ONE, ZERO), "y": (ZERO, ONE), "turn": (ZERO, ZERO)}
FORCE_AXES: tuple[Axis, ...] = ("x", "y")
ALL_AXES: tuple[Axis, ...] = ("x", "y", "turn")


class FreeBodyNode(NamedTuple):
    """A joint, or the end of a `member` that is pinned to it or cut from it."""

    joint: str
    member: Ends | None = None


class Application(NamedTuple):
    """How a positive unknown acts on one node: as a force along a unit vector, or as a couple."""

    node: FreeBodyNode
    toward: Vector
    turn: int  # +1 for counter-clockwise, −1 for clockwise, and 0 for a force


class RigidPiece(NamedTuple):
    """Some nodes, and the members that join them rigidly."""

    nodes: list[FreeBodyNode]
    members: tuple[Ends, ...]

    def carries(self, load: AppliedLoad) -> bool:
        """Whether a load acts on one of its members or joints."""
        return load.member in self.members or FreeBodyNode(load.joint) in self.nodes


class BendingMembers:
    """How the bending members join the nodes. They make no closed ring."""

    def __init__(self) -> None:
        self.end_nodes: dict[Ends, tuple[FreeBodyNode, FreeBodyNode]] = {}
        self._neighbours: dict[FreeBodyNode, list[tuple[Ends, FreeBodyNode]]] = defaultdict(list)

    def add(self, member: Ends, start: FreeBodyNode, end: FreeBodyNode) -> None:
        """Join two nodes by a member."""
        self.end_nodes[member] = start, end
        self._neighbours[start].append((member, end))
        self._neighbours[end].append((member, start))

    def joined_to(self, start: FreeBodyNode, *, without: Ends | None = None) -> RigidPiece:
        """Find all that is rigidly joined to a node, but not through the member `without`."""
        nodes = [start]
        members: dict[Ends, None] = {}  # a set that keeps its order
        for node in nodes:  # the list grows as the search goes on
            for member, neighbour in self._neighbours.get(node, ()):
                if member != without and member not in members:
                    members[member] = None
                    nodes.append(neighbour)
        return RigidPiece(nodes, tuple(members))

    def behind(self, member: Ends, joint: str) -> RigidPiece:
        """Find what stays with one end of a member when the member is cut."""
        node = self.end_nodes[member][member.index(joint)]
        return self.joined_to(node, without=member)


@dataclass(frozen=True)
class FreeBodies:
    """A structure taken apart. A body is known by its index in `bodies`."""

    bodies: list[Body]
    body_of: dict[FreeBodyNode, int]
    bending: BendingMembers
    rigid_joints: set[str]  # those that can pass a moment to a member
    unknowns: dict[UnknownForce, tuple[Application, ...]]  # the reactions, then the bars, then the links
    acting: dict[FreeBodyNode, list[tuple[UnknownForce, Application]]]  # the same, node by node

    def body_under(self, load: AppliedLoad) -> int:
        """Find the body that a load acts on."""
        if load.member is None:
            return self.body_of[FreeBodyNode(load.joint)]
        start, _ = self.bending.end_nodes[load.member]
        return self.body_of[start]


def free_bodies_of(problem: FrameProblem) -> FreeBodies:
    """Take a structure apart into its free bodies."""
    members = [member for member in problem.members.values() if not member.bar]
    rigid_joints = set()
    for member in members:
        rigid_joints |= {joint for joint in member.ends if joint not in member.released}
    bending, links = _join(members, rigid_joints)

    unknowns = _reactions(problem, rigid_joints) | _bar_forces(problem)
    for link in links:
        unknowns[link] = _action_and_reaction(link)

    bodies, body_of = _bodies(problem, bending)
    acting: dict[FreeBodyNode, list[tuple[UnknownForce, Application]]] = {node: [] for node in body_of}
    for unknown, applications in unknowns.items():
        for application in applications:
            acting[application.node].append((unknown, application))
    return FreeBodies(bodies, body_of, bending, rigid_joints, unknowns, acting)


def _join(members: list[Member], rigid_joints: set[str]) -> tuple[BendingMembers, list[UnknownForce]]:
    """Join the bending members up, and list the links that hold those ends which are not rigidly joined.

    The pin of a hinge goes with its first member. A member that closes a ring is cut at its end.
    """
    bending = BendingMembers()
    links = []
    taken = set(rigid_joints)  # the joints that already go with some member
    for member in members:
        nodes: list[FreeBodyNode] = []
        for joint in member.ends:
            link_axes: tuple[Axis, ...] = ()
            if joint in member.released and joint in taken:
                link_axes = FORCE_AXES
            elif nodes and FreeBodyNode(joint) in bending.joined_to(nodes[0]).nodes:
                link_axes = ALL_AXES

            if link_axes:
                nodes.append(FreeBodyNode(joint, member.ends))
                links += [UnknownForce("link", joint, axis, member.ends) for axis in link_axes]
            else:
                nodes.append(FreeBodyNode(joint))
            taken.add(joint)
        bending.add(member.ends, start=nodes[0], end=nodes[1])
    return bending, links


def _along_axis(node: FreeBodyNode, axis: Axis) -> Application:
    return Application(node, UNIT_VECTORS[axis], turn=1 if axis == "turn" else 0)


def _opposite(application: Application, node: FreeBodyNode) -> Application:
    x, y = application.toward
    return Application(node, (-x, -y), -application.turn)


def _reactions(problem: FrameProblem, rigid_joints: set[str]) -> dict[UnknownForce, tuple[Application, ...]]:
    reactions: dict[UnknownForce, tuple[Application, ...]] = {}
    for support in problem.supports:
        for axis in support.holds:
            if axis == "turn" and support.joint not in rigid_joints:
                continue  # no member can pass a moment to this support
            reaction = UnknownForce("reaction", support.joint, axis)
            reactions[reaction] = (_along_axis(FreeBodyNode(support.joint), axis),)
    return reactions


def _bar_forces(problem: FrameProblem) -> dict[UnknownForce, tuple[Application, ...]]:
    """A bar in tension pulls each of its joints towards the other."""
    forces: dict[UnknownForce, tuple[Application, ...]] = {}
    for ends, member in problem.members.items():
        if member.bar:
            on_start = Application(FreeBodyNode(ends.start), member.direction, turn=0)
            forces[UnknownForce("bar", member=ends)] = (on_start, _opposite(on_start, FreeBodyNode(ends.end)))
    return forces


def _action_and_reaction(link: UnknownForce) -> tuple[Application, ...]:
    on_member = _along_axis(FreeBodyNode(link.joint, link.member), link.axis)
    return on_member, _opposite(on_member, FreeBodyNode(link.joint))


def _bodies(problem: FrameProblem, bending: BendingMembers) -> tuple[list[Body], dict[FreeBodyNode, int]]:
    """Gather the nodes into bodies, and note the body of each."""
    nodes = [FreeBodyNode(joint) for joint in problem.joints]
    for end_nodes in bending.end_nodes.values():
        nodes += end_nodes

    bodies: list[Body] = []
    body_of: dict[FreeBodyNode, int] = {}
    for start in nodes:
        if start in body_of:
            continue
        piece = bending.joined_to(start)
        for node in piece.nodes:
            body_of[node] = len(bodies)
        joints = tuple(dict.fromkeys(node.joint for node in piece.nodes))
        bodies.append(Body("part" if piece.members else "joint", joints, piece.members))
    return bodies, body_of
