"""The answers as a few lines for the terminal."""

from fractions import Fraction

from solvesteps.render.formats.json_output import Answer, TraceData
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.trace import Checks

LONGEST_FORMULA = 160  # characters
TOO_STEEP = "Caution: the slopes are too large for small-deflection theory. Check E, I and the units."


def answers_summary(trace: BeamTrace | FrameTrace, checks: Checks, digits: int) -> str:
    """List a problem's answers in two columns, with a caution if its slopes are too large."""
    answers = dict(TraceData(trace).answers())
    key_width = max(map(len, answers), default=0)
    lines = []
    for key, answer in answers.items():
        shown = _answer_text(answer, digits)
        if answer.approximate:
            shown = f"about {shown}"
        lines.append(f"{key:<{key_width}}  {shown}".rstrip())
    summary = "\n".join(lines)
    if checks.is_too_steep:
        summary += f"\n{TOO_STEEP}"
    return summary


def _answer_text(answer: Answer, digits: int) -> str:
    if answer.value is not None:
        number = Decimals(digits).plain(Fraction(repr(answer.value)))
        return f"{number} {answer.unit}"
    if answer.exact == "()":  # a beam with no points of inflection
        return "none"
    if len(answer.exact) > LONGEST_FORMULA or "SingularityFunction" in answer.exact:
        return "(see the solution)"
    return f"{answer.exact.replace('**', '^')} {answer.unit}"
