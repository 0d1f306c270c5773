"""Every answer, force and function of a truss or a frame, compared with the stiffness method's."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from solvesteps.algebra.exact.rational_functions import symbols_in
from solvesteps.algebra.expressions.tree import Valuation
from solvesteps.errors import VerificationError
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.trace.frame.steps import INTERNAL
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.verification.stiffness.frame_model import SolvedFrame

SOMEWHERE = Fraction(3823, 10007)
TOLERANCE = 1e-11
FLOOR = 1e-16  # what is left of a zero, since members that do not stretch are only very stiff


def _answer(solved: SolvedFrame, request: FrameRequest) -> Decimal:
    if request.kind == "movement":
        return solved.movement(request.joint, request.axis, request.member)
    if request.member is None:
        return solved.reaction(request.joint, request.axis)
    last = solved.elements[request.member][-1]
    return solved.internal(
        request.member, last.start + last.length if request.joint == request.member.end else Decimal()
    )[0]


def _pairs(trace: FrameTrace, solved: SolvedFrame, at: Valuation) -> Iterator[tuple[str, bool, Fraction, Decimal]]:
    """What it is, whether it is a movement, our value and the other."""
    for finding in trace.findings:
        assert finding.request is not None
        yield (
            finding.key,
            finding.request.kind == "movement",
            at.number(finding.outcomes[0].value),
            _answer(solved, finding.request),
        )
    for unknown, value in trace.forces.items():
        if unknown.kind != "link":
            request = FrameRequest("", "force", unknown.joint, unknown.axis, unknown.member)
            yield f"the force in {unknown.joint or unknown.member}", False, at.number(value), _answer(solved, request)
    for stretch in trace.stretches:
        member, x = stretch.member, stretch.low + (stretch.high - stretch.low) * SOMEWHERE
        signs = 1, trace.notation.sign("shear"), stretch.fibre * (1 if stretch.origin == member.ends.start else -1)
        others = solved.internal(member.ends, solved.number(stretch.local(x)))
        for quantity, sign, other in zip(INTERNAL, signs, others, strict=True):
            ours = trace.functions[stretch.number, quantity].value(at.at(stretch.variable.name, at.number(x)))
            yield f"the {quantity} in {member.name}", False, ours * sign, other


def compare_frame(trace: FrameTrace) -> float | None:
    """`VerificationError` if anything differs. Returns the greatest turn of a member, if that is a number."""
    problem = trace.problem
    sample = problem.assumptions.sample(symbols_of(problem), seed=1)
    solved = SolvedFrame(problem, sample)
    pairs = list(_pairs(trace, solved, Valuation(sample)))
    forces = max((abs(float(other)) for _, moves, _, other in pairs if not moves), default=0)
    sizes = {False: forces, True: max(abs(float(value)) for value in solved.solution.values())}
    for what, moves, ours, other in pairs:
        if abs(float(ours) - float(other)) > TOLERANCE * max(abs(float(other)), sizes[moves] / 1e3) + FLOOR:
            raise VerificationError(f"the stiffness method gives {float(other):.8g} for {what}, not {float(ours):.8g}")
    movements = [each.outcomes[0].value for each in trace.findings if each.quantity in ("slope", "deflection")]
    if not any(movements) or symbols_in(*movements):
        return None
    elements = [each for own in solved.elements.values() for each in own]
    moved = ((each.moved(solved.solution), each.length) for each in elements)
    return max(float(abs(turn)) for own, length in moved for turn in (own[2], own[5], (own[4] - own[1]) / length))
