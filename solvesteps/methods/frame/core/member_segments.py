"""The bending members divided into segments, along each of which N, V and M have one formula."""

from itertools import pairwise

from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.methods.frame.core.free_bodies import FreeBodies, RigidPiece
from solvesteps.methods.frame.core.loads import AppliedLoad, sort_loads
from solvesteps.model.frame import FrameProblem, Member
from solvesteps.trace.frame.steps import MemberSegment


def member_segments(problem: FrameProblem, free_bodies: FreeBodies, sample: Sample) -> tuple[MemberSegment, ...]:
    """Divide each bending member at its loads, and number the segments through the whole structure."""
    loads = sort_loads(problem, problem.loads).applied
    segments: list[MemberSegment] = []
    for member in problem.members.values():
        if member.bar:
            continue
        origin = _origin(member, free_bodies, loads)
        stations = _stations(problem, member, loads)
        direction = member.direction
        fibre = _fibre(problem, member, sample)
        if origin != member.ends.start:
            stations = [member.length - station for station in reversed(stations)]
            direction = (-direction[0], -direction[1])
            fibre = -fibre
        for low, high in pairwise(stations):
            segments.append(MemberSegment(len(segments) + 1, member, origin, direction, fibre, low, high))
    return tuple(segments)


def place_of(problem: FrameProblem, joint: str, sample: Sample) -> complex:
    """Give where a joint is at a sample of the symbols, as x + iy."""
    x, y = problem.joints[joint]
    return complex(evaluate(x, sample), evaluate(y, sample))


def _origin(member: Member, free_bodies: FreeBodies, loads: tuple[AppliedLoad, ...]) -> str:
    """Choose the end that a member is measured from: the one with less behind it, so that its cuts are simpler."""

    def amount_behind(joint: str) -> int:
        return _amount_on(free_bodies.bending.behind(member.ends, joint), free_bodies, loads)

    return min(member.ends, key=amount_behind)


def _amount_on(piece: RigidPiece, free_bodies: FreeBodies, loads: tuple[AppliedLoad, ...]) -> int:
    """Count a piece's loads, members and unknown forces. An unknown counts double."""
    load_count = sum(piece.carries(load) for load in loads)
    unknown_count = sum(len(free_bodies.acting[node]) for node in piece.nodes)
    return load_count + len(piece.members) + 2 * unknown_count


def _stations(problem: FrameProblem, member: Member, loads: tuple[AppliedLoad, ...]) -> list[Scalar]:
    """List in order the distances from a member's start at which a segment begins or ends."""
    stations = [ZERO, member.length]
    for load in loads:
        if load.member == member.ends:
            stations += load.distances
    return problem.assumptions.sorted(stations)


def _fibre(problem: FrameProblem, member: Member, sample: Sample) -> int:
    """Say which side positive M stretches, looking from the member's start: +1 for the right, and −1 for the left.

    It is the underside, or for a plumb member the side that faces the middle of the structure.
    """
    start = place_of(problem, member.ends.start, sample)
    end = place_of(problem, member.ends.end, sample)
    is_plumb = not member.direction[0]
    if not is_plumb:
        return 1 if end.real > start.real else -1

    xs = [place_of(problem, joint, sample).real for joint in problem.joints]
    is_left_of_middle = start.real <= (min(xs) + max(xs)) / 2
    rises = end.imag > start.imag
    return 1 if is_left_of_middle == rises else -1
