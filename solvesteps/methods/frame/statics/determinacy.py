"""Whether a structure is stable, and which of its unknowns statics can find.

Each unknown is a column of the matrix of equilibrium. The structure is stable if the columns span all the equations,
and an unknown whose column is a combination of earlier ones is redundant.
"""

from collections import Counter, defaultdict
from decimal import Decimal, localcontext
from enum import IntEnum, auto
from typing import TypeAlias

from solvesteps.algebra.exact.rank import CONTEXT, Echelon
from solvesteps.errors import ProblemError, in_a_sentence
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.core.free_bodies import ALL_AXES, FORCE_AXES, FreeBodies, FreeBodyNode
from solvesteps.model.frame import FrameProblem
from solvesteps.model.frame_geometry import Axis
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.trace.frame.steps import Stability, UnknownForce

BodyEquation: TypeAlias = tuple[int, Axis]  # a body, and which of its equations

MOST_REDUNDANTS = 24
MOST_NAMED = 8  # joints, in the message about a mechanism
NEGLIGIBLE_ENTRY = 1e-45
NEGLIGIBLE_MOVEMENT = 1e-9  # beside the greatest


class _KeptFirst(IntEnum):
    """The order in which a teacher would keep the unknowns. The last are the first to be released."""

    LINK = auto()
    REACTION_OF_A_TIE = auto()
    REACTION_AT_THE_FIXED_SUPPORT = auto()
    BAR = auto()
    OUTER_VERTICAL_REACTION = auto()
    HORIZONTAL_REACTION = auto()
    INNER_VERTICAL_REACTION = auto()
    REACTION_MOMENT = auto()


def choose_redundants(sheet: FrameWorksheet) -> tuple[UnknownForce, ...]:
    """Choose the unknowns to release: those that the problem names, and then as many more as are needed.

    Raise `ProblemError` if the structure is unstable, with or without them, or if there are too many.
    """
    problem = sheet.problem
    unknowns = sheet.free_bodies.unknowns
    equations = _equations(sheet.free_bodies)
    degree = len(unknowns) - len(equations)
    named = [_unknown_named_by(request) for request in problem.redundants]

    echelon = Echelon[BodyEquation]()
    released = set()
    for unknown in _in_order_of_keeping(sheet):
        if unknown not in named and not echelon.add(_column(sheet, unknown)):
            released.add(unknown)

    # The named ones come last, so that each is independent only if the structure cannot do without it.
    can_release_named = True
    for unknown in named:
        if unknown not in unknowns or echelon.add(_column(sheet, unknown)):
            can_release_named = False

    if len(echelon) < len(equations):
        raise _unstable(problem, _moving_joints(sheet, echelon, equations), lacking=-degree)
    if not can_release_named:
        cause = f"Without these redundants the {problem.kind} is unstable: it is indeterminate to degree {degree}."
        raise ProblemError(cause, "Choose others, or leave the key out.", problem.lines.get("redundants"), problem.file)
    if degree > MOST_REDUNDANTS:
        cause = f"The {problem.kind} is indeterminate to degree {degree}: the limit is {MOST_REDUNDANTS}."
        raise ProblemError(cause, "Make it smaller.", problem.lines.get(problem.kind), problem.file)
    return (*named, *(unknown for unknown in unknowns if unknown in released))


def count_unknowns(free_bodies: FreeBodies) -> Stability:
    """Count the unknowns and the bodies of a stable structure, as the page does to show its degree."""
    kinds = Counter(unknown.kind for unknown in free_bodies.unknowns)
    # Only the cut through a ring passes a moment. Its three links are counted with the ring.
    loops = sum(unknown.kind == "link" and unknown.axis == "turn" for unknown in free_bodies.unknowns)
    parts = sum(body.kind == "part" for body in free_bodies.bodies)
    pins = len(free_bodies.bodies) - parts
    return Stability(
        reactions=kinds["reaction"],
        bars=kinds["bar"],
        links=kinds["link"] - 3 * loops,
        loops=loops,
        pins=pins,
        parts=parts,
        degree=len(free_bodies.unknowns) - (2 * pins + 3 * parts),
    )


def _equations(free_bodies: FreeBodies) -> list[BodyEquation]:
    """List the equations of equilibrium: three for a part, and two for a pin."""
    equations = []
    for index, body in enumerate(free_bodies.bodies):
        axes = ALL_AXES if body.kind == "part" else FORCE_AXES
        equations += [(index, axis) for axis in axes]
    return equations


def _unknown_named_by(request: FrameRequest) -> UnknownForce:
    if request.member:
        return UnknownForce("bar", member=request.member)
    return UnknownForce("reaction", request.joint, request.axis)


def _column(sheet: FrameWorksheet, unknown: UnknownForce) -> dict[BodyEquation, Decimal]:
    """Work out what a unit value of an unknown adds to each equation. Moments are about the origin."""
    free_bodies = sheet.free_bodies
    column: dict[BodyEquation, Decimal] = defaultdict(Decimal)
    with localcontext(CONTEXT):
        for node, toward, turn in free_bodies.unknowns[unknown]:
            body = free_bodies.body_of[node]
            force_x, force_y = map(sheet.digits, toward)
            column[body, "x"] += force_x
            column[body, "y"] += force_y
            if free_bodies.bodies[body].kind == "part":
                x, y = map(sheet.digits, sheet.problem.joints[node.joint])
                column[body, "turn"] += x * force_y - y * force_x + turn
    return {equation: entry for equation, entry in column.items() if abs(entry) > NEGLIGIBLE_ENTRY}


def _in_order_of_keeping(sheet: FrameWorksheet) -> list[UnknownForce]:
    """Sort the unknowns, with those to be kept first and those to be released last."""
    free_bodies = sheet.free_bodies
    supports = sheet.problem.supports
    fixed_joints = [
        support.joint for support in supports if support.type == "fixed" and support.joint in free_bodies.rigid_joints
    ]
    support_x = {support.joint: sheet.place_of(support.joint).real for support in supports}

    def rank(unknown: UnknownForce) -> _KeptFirst:
        if unknown.kind == "link":
            return _KeptFirst.LINK
        if unknown.kind == "bar":
            return _KeptFirst.BAR
        if _is_end_of_a_tie(free_bodies, unknown.joint):
            return _KeptFirst.REACTION_OF_A_TIE
        if fixed_joints and unknown.joint == fixed_joints[0]:
            return _KeptFirst.REACTION_AT_THE_FIXED_SUPPORT
        if unknown.axis == "x":
            return _KeptFirst.HORIZONTAL_REACTION
        if unknown.axis == "turn":
            return _KeptFirst.REACTION_MOMENT
        if min(support_x.values()) < support_x[unknown.joint] < max(support_x.values()):
            return _KeptFirst.INNER_VERTICAL_REACTION
        return _KeptFirst.OUTER_VERTICAL_REACTION

    return sorted(free_bodies.unknowns, key=rank)


def _is_end_of_a_tie(free_bodies: FreeBodies, joint: str) -> bool:
    """Whether one bar, and no other member, meets a joint."""
    node = FreeBodyNode(joint)
    if free_bodies.bodies[free_bodies.body_of[node]].kind == "part":
        return False
    return sum(unknown.kind == "bar" for unknown, _ in free_bodies.acting[node]) == 1


def _moving_joints(sheet: FrameWorksheet, echelon: Echelon[BodyEquation], equations: list[BodyEquation]) -> list[str]:
    """Find the joints that move in a mechanism: a movement of the bodies in which no unknown does work."""
    mechanism = {equation: float(entry) for equation, entry in echelon.normal(equations).items()}
    movements = {}
    for joint in sheet.problem.joints:
        body = sheet.free_bodies.body_of[FreeBodyNode(joint)]
        translation = complex(mechanism[body, "x"], mechanism[body, "y"])
        rotation = mechanism.get((body, "turn"), 0)
        movements[joint] = abs(translation + 1j * rotation * sheet.place_of(joint))
    greatest = max(movements.values())
    return [joint for joint, movement in movements.items() if movement > NEGLIGIBLE_MOVEMENT * greatest]


def _unstable(problem: FrameProblem, moving: list[str], *, lacking: int) -> ProblemError:
    """Word the error for a mechanism. `lacking` is how many more equations there are than unknowns."""
    names = "none"  # rounding can hide every movement of a structure that is very far from the origin
    if moving:
        names = in_a_sentence([f"`{joint}`" for joint in moving[:MOST_NAMED]], "and")
    if len(moving) > MOST_NAMED:
        names += f", with {len(moving) - MOST_NAMED} more,"
    joints = "joints" if len(moving) > 1 else "joint"
    cause = f"The {problem.kind} is unstable: the {joints} {names} can move without straining any member."

    if lacking > 0:
        restraints = "restraints" if lacking > 1 else "restraint"
        hint = f"It lacks {lacking} {restraints}: add a member or a support there."
    else:
        hint = "It has enough members and supports, badly arranged: brace that part, or turn or move a support."
    return ProblemError(cause, hint, problem.lines.get(problem.kind), problem.file)
