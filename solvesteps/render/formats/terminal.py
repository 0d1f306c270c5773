"""The answers as a few lines for the terminal."""

from collections.abc import Mapping
from fractions import Fraction

from solvesteps.render.formats.json_output import Answer
from solvesteps.render.typeset.decimals import Decimals

LONGEST = 160


def _shown(answer: Answer, digits: int) -> str:
    if answer.value is not None:
        return f"{Decimals(digits).plain(Fraction(repr(answer.value)))} {answer.unit}"
    if answer.exact == "()":
        return "none"
    if len(answer.exact) > LONGEST or "SingularityFunction" in answer.exact:
        return "(see the solution)"
    return f"{answer.exact.replace('**', '^')} {answer.unit}"


def summary(answers: Mapping[str, Answer], digits: int) -> str:
    room = max(map(len, answers), default=0)
    return "\n".join(
        f"{key:<{room}}  {'about ' * answer.approximate}{_shown(answer, digits)}".rstrip()
        for key, answer in answers.items()
    )
