"""Every answer, force and function of a truss or a frame, compared with the stiffness method's."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, assert_never

from solvesteps.algebra.exact.rational_functions import symbols_in
from solvesteps.algebra.expressions.tree import Valuation
from solvesteps.errors import VerificationError
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.trace.frame.steps import INTERNAL, MemberSegment
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.verification.stiffness.frame_model import SolvedFrame, solve_frame_by_stiffness

SOMEWHERE = Fraction(3823, 10007)  # of the way along a segment
TOLERANCE = 1e-11
FLOOR = 1e-16  # what is left of a zero, since members that do not stretch are only very stiff


class _Compared(NamedTuple):
    what: str
    ours: Fraction
    theirs: Decimal
    is_movement: bool = False


def compare_frame(trace: FrameTrace) -> float | None:
    """Raise `VerificationError` if anything differs. Return the greatest turn of a member, if that is a number."""
    sample = trace.problem.assumptions.sample(symbols_of(trace.problem), seed=1)
    solved = solve_frame_by_stiffness(trace.problem, sample)
    valuation = Valuation(sample)
    pairs = [*_answers(trace, solved, valuation), *_forces(trace, solved, valuation)]
    for segment in trace.segments:
        pairs += _internal_forces(trace, segment, solved, valuation)

    greatest_force = max((abs(float(pair.theirs)) for pair in pairs if not pair.is_movement), default=0)
    greatest_movement = max(abs(float(movement)) for movement in solved.solution.values())
    for pair in pairs:
        ours, theirs = float(pair.ours), float(pair.theirs)
        greatest = greatest_movement if pair.is_movement else greatest_force
        if abs(ours - theirs) > TOLERANCE * max(abs(theirs), greatest / 1e3) + FLOOR:
            raise VerificationError(f"the stiffness method gives {theirs:.8g} for {pair.what}, not {ours:.8g}")

    movements = [finding.outcomes[0].value for finding in trace.findings if finding.quantity in ("slope", "deflection")]
    if not any(movements) or symbols_in(*movements):
        return None
    return solved.greatest_turn()


def _answers(trace: FrameTrace, solved: SolvedFrame, valuation: Valuation) -> Iterator[_Compared]:
    for finding in trace.findings:
        request = finding.request
        assert request is not None
        ours = valuation.number(finding.outcomes[0].value)
        yield _Compared(finding.key, ours, _answer(solved, request), is_movement=request.kind == "movement")


def _answer(solved: SolvedFrame, request: FrameRequest) -> Decimal:
    match request.kind:
        case "movement":
            return solved.movement(request.joint, request.axis, request.member)
        case "reaction":
            return solved.reaction(request.joint, request.axis)
        case "force":
            assert request.member is not None
            return solved.axial_force(request.member, request.joint)
        case "reactions" | "forces" | "diagram":
            raise VerificationError(f"'{request.key}' is not one value")
        case _:
            assert_never(request.kind)


def _forces(trace: FrameTrace, solved: SolvedFrame, valuation: Valuation) -> Iterator[_Compared]:
    for unknown, value in trace.forces.items():
        match unknown.kind:
            case "reaction":
                theirs = solved.reaction(unknown.joint, unknown.axis)
            case "bar":
                assert unknown.member is not None
                theirs = solved.axial_force(unknown.member)
            case "link":
                continue  # it shows in the N, V and M of its member
            case _:
                assert_never(unknown.kind)
        yield _Compared(f"the force in {unknown.joint or unknown.member}", valuation.number(value), theirs)


def _internal_forces(
    trace: FrameTrace, segment: MemberSegment, solved: SolvedFrame, valuation: Valuation
) -> Iterator[_Compared]:
    """N, V and M at one point of a segment."""
    member = segment.member
    x = segment.low + (segment.high - segment.low) * SOMEWHERE
    at_x = valuation.at(segment.variable.name, valuation.number(x))
    moment_sign = segment.fibre if segment.origin == member.ends.start else -segment.fibre
    signs = (1, trace.notation.sign("shear"), moment_sign)
    by_stiffness = solved.internal(member.ends, solved.number(segment.local(x)))
    for quantity, sign, theirs in zip(INTERNAL, signs, by_stiffness, strict=True):
        ours = trace.functions[segment.number, quantity].value(at_x) * sign
        yield _Compared(f"the {quantity} in {member.name}", ours, theirs)
