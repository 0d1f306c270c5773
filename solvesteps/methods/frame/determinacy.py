"""Whether a structure is stable, and which of its unknowns statics can find."""

from collections import defaultdict
from decimal import Decimal, localcontext

from solvesteps.algebra.exact.rank import CONTEXT, Echelon
from solvesteps.errors import ProblemError
from solvesteps.methods.frame.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.free_bodies import FreeBodyNode
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import listed
from solvesteps.trace.frame.steps import Stability, UnknownForce

Key = tuple[int, int]  # a body, and which of its equations
MOST_NAMED = 8


def column(sheet: FrameWorksheet, unknown: UnknownForce) -> dict[Key, Decimal]:
    """What an unknown adds to each equation. Moments are about the origin."""
    found: dict[Key, Decimal] = defaultdict(Decimal)
    with localcontext(CONTEXT):
        for node, toward, turn in sheet.layout.applied[unknown]:
            body, (fx, fy) = sheet.layout.body_of[node], map(sheet.digits, toward)
            found[body, 0] += fx
            found[body, 1] += fy
            if sheet.layout.bodies[body].members:
                x, y = map(sheet.digits, sheet.problem.joints[node.joint])
                found[body, 2] += x * fy - y * fx + turn
    return {key: entry for key, entry in found.items() if abs(entry) > 1e-45}


def _preferred(sheet: FrameWorksheet) -> list[UnknownForce]:
    """The first are kept, as a teacher would keep them, and the last are released."""
    layout, supports = sheet.layout, sheet.problem.supports
    fixed = next((each.joint for each in supports if each.type == "fixed" and each.joint in layout.rigid), None)
    places = [layout.place(each.joint).real for each in supports]

    def rank(unknown: UnknownForce) -> tuple[int, int]:
        if unknown.kind != "reaction":
            return 0 if unknown.kind == "link" else 3, 0
        node = FreeBodyNode(unknown.joint)
        if (
            not layout.bodies[layout.body_of[node]].members
            and sum(u.kind == "bar" for u, _ in layout.acting[node]) == 1
        ):
            return 1, 0  # the end of a tie
        inner = min(places) < layout.place(unknown.joint).real < max(places)
        return (2, 0) if unknown.joint == fixed else (4, {"y": 2 * inner, "x": 1, "turn": 3}[unknown.axis])

    return sorted(layout.applied, key=rank)


def _unstable(sheet: FrameWorksheet, echelon: Echelon[Key], keys: list[Key], short: int) -> ProblemError:
    problem, mode = sheet.problem, {key: float(value) for key, value in echelon.normal(keys).items()}
    moves = {}
    for joint in problem.joints:
        body = sheet.layout.body_of[FreeBodyNode(joint)]
        moves[joint] = abs(
            complex(mode[body, 0], mode[body, 1]) + 1j * mode.get((body, 2), 0) * sheet.layout.place(joint)
        )
    moving = [joint for joint, move in moves.items() if move > 1e-9 * max(moves.values())]
    named = listed(moving[:MOST_NAMED], "and") + (
        f", with {len(moving) - MOST_NAMED} more," * (len(moving) > MOST_NAMED)
    )
    cause = (
        f"The {problem.kind} is unstable: the joint{'s' * (len(moving) > 1)} {named} can move with no member strained."
    )
    if short > 0:
        hint = f"It lacks {short} restraint{'s' * (short > 1)}: add a member or a support there."
    else:
        hint = "It has enough members and supports, but badly placed: brace that part, or turn or move a support."
    return ProblemError(cause, hint, problem.lines.get(problem.kind), problem.file)


def _free(sheet: FrameWorksheet, unknowns: list[UnknownForce]) -> tuple[Echelon[Key], list[UnknownForce]]:
    echelon = Echelon[Key]()
    return echelon, [each for each in unknowns if not echelon.add(column(sheet, each))]


def assess(sheet: FrameWorksheet) -> Stability:
    """It also chooses the sheet's redundants."""
    layout, problem = sheet.layout, sheet.problem
    keys = [(i, n) for i, body in enumerate(layout.bodies) for n in range(3 if body.members else 2)]
    chosen = [
        UnknownForce("bar", member=a.member) if a.member else UnknownForce("reaction", a.joint, a.axis)
        for a in problem.redundants
    ]
    echelon, free = _free(sheet, [each for each in _preferred(sheet) if each not in chosen])
    kept = [each for each in chosen if each in layout.applied and echelon.add(column(sheet, each))]
    if len(echelon) < len(keys):
        raise _unstable(sheet, echelon, keys, len(keys) - len(layout.applied))
    degree, line = len(layout.applied) - len(keys), problem.lines.get("redundants")
    if kept or not layout.applied.keys() >= set(chosen):
        cause = f"Without these redundants the {problem.kind} is unstable: it is indeterminate to degree {degree}."
        raise ProblemError(cause, "Choose others, or leave the key out.", line, problem.file)
    if degree > limits.REDUNDANTS:
        cause = f"The {problem.kind} is indeterminate to degree {degree}: the limit is {limits.REDUNDANTS}."
        raise ProblemError(cause, "Make it smaller.", problem.lines.get(problem.kind), problem.file)
    sheet.redundants = (*chosen, *(each for each in layout.applied if each in free))
    kinds = [each.kind for each in layout.applied]
    loops, parts = sum(each.axis == "turn" for each in layout.links), sum(bool(each.members) for each in layout.bodies)
    counts = kinds.count("reaction"), kinds.count("bar"), kinds.count("link") - 3 * loops
    return Stability(*counts, loops, len(layout.bodies) - parts, parts, degree)
