"""The advice at the head of a blank answer file for a truss or a frame."""

from solvesteps.checking.common.plain_text import PlainSpeller, units_advice
from solvesteps.model.frame import FrameProblem
from solvesteps.model.methods import Method
from solvesteps.trace.frame.steps import MemberSegment, Redundants
from solvesteps.trace.frame.trace import FrameTrace


def frame_advice(trace: FrameTrace, speller: PlainSpeller) -> list[str]:
    """List what a student must know to answer: the signs, the units, the redundants and the coordinates."""
    problem = trace.problem
    advice = [
        f"Displacements are positive right and {problem.notation.deflection_positive}, and forces in tension.",
        "Or write a direction: 3 mm left, 12 kN C. Leave out any line that you do not have.",
    ]
    if problem.units:
        advice.append(units_advice(problem))
    asks_for_a_movement = any(request.kind == "movement" for request in problem.find)
    if asks_for_a_movement and Method.VIRTUAL_WORK in trace.methods:
        turn = "counter-clockwise" if problem.notation.sign("deflection") > 0 else "clockwise"
        advice.append(f"Lower-case letters are for a unit load down or to the right, or a unit couple {turn}.")
    redundants = next((step for step in trace.steps if isinstance(step, Redundants)), None)
    if redundants:
        advice.append(_redundants_advice(redundants, speller))
    advice += [_segment_advice(segment, problem, speller) for segment in trace.segments]
    return advice


def _redundants_advice(step: Redundants, speller: PlainSpeller) -> str:
    meanings = []
    for redundant, force in zip(step.redundants, step.real, strict=True):
        meanings.append(f"{speller.text(redundant)} = {speller.text(force)}")
    return f"The redundants are {', '.join(meanings)}. _s0 marks the released structure, and _s1 a unit X1."


def _segment_advice(segment: MemberSegment, problem: FrameProblem, speller: PlainSpeller) -> str:
    run, rise = segment.direction
    if run:
        side = "underside"
    elif problem.assumptions.apparent_sign(rise) * segment.fibre > 0:
        side = "right side"
    else:
        side = "left side"
    span = f"{speller.scalar(segment.low)} to {speller.scalar(segment.high)}"
    where = f"along {segment.member.name} from {segment.origin}"
    return f"x{segment.number} is {span} {where}; positive M puts its {side} in tension."
