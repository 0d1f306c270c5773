"""`find` and `solve_for`, with their positions and quantities read."""

from dataclasses import replace

from solvesteps.algebra.scalars import ONE, ZERO, Scalar
from solvesteps.errors import ProblemError
from solvesteps.problem import words
from solvesteps.problem.beam_outline import BeamOutline
from solvesteps.problem.faults import Reported, listed, quoted
from solvesteps.problem.model import FORCE, LENGTH, MOMENT, PURE, Dimension, Question, SolveFor, Support
from solvesteps.problem.nodes import Text
from solvesteps.problem.phrases import Asked, Condition, Side
from solvesteps.problem.places import Places
from solvesteps.problem.quantities import Role
from solvesteps.problem.values import unused

_DIMENSIONS = {"deflection": LENGTH, "slope": PURE, "shear": FORCE, "moment": MOMENT}


def _reaction(question: Question, node: Text, supports: tuple[Support, ...], places: Places) -> Question:
    at = places.at(node)
    support = next((each for each in supports if each.at == at), None)
    if support is None:
        if places.faults:
            raise Reported
        raise ProblemError(f"There is no support at {node}.", f"Name {listed(each.name for each in supports)}.")
    if not (support.resists_moment if question.quantity == "moment" else support.resists_force):
        kind, other = ("moment", "reaction") if question.quantity == "moment" else ("force", "reaction moment")
        mend = f"Did you mean {quoted(f'{other} at {support.name}')}?"
        raise ProblemError(f"The support {quoted(support.name)} resists no {kind}.", mend)
    return replace(question, at=at, place=support.name)


def _question(asked: Asked, supports: tuple[Support, ...], places: Places) -> Question:
    question = asked.question
    if question.kind == "reaction":
        return _reaction(question, asked.places[0], supports, places)
    if question.kind == "value":
        at = places.at(asked.places[0])
        if question.side and at == (ZERO if question.side < 0 else places.length):
            side = "left" if question.side < 0 else "right"
            raise ProblemError(f"There is no beam {side} of {asked.places[0]}.", f"Write `at` for `{side} of`.")
        return replace(question, at=at)
    if asked.places:
        start, end = places.ordering.by_position([places.at(node) for node in asked.places], lambda at: at)
        if start == end:
            raise ProblemError(f"{quoted(question.key)} asks about a stretch of no length.", "Give two positions.")
        return replace(question, between=(start, end))
    return question


def read_find(outline: BeamOutline, supports: tuple[Support, ...], places: Places) -> tuple[Question, ...]:
    questions: dict[str, Question] = {}
    for asked in outline.find:
        with outline.faults.at(asked.question.line):
            question = _question(asked, supports, places)
            if question.kind == "reaction":  # the answer to `reactions` has it
                question = Question("reactions", "reactions", line=question.line)
            questions.setdefault("reactions" if question.kind == "reactions" else question.key, question)
    return tuple(questions.values())


def _target(condition: Condition, left: Question, places: Places) -> tuple[Scalar, bool]:
    """The quantity on the right, and whether only the size of the left side is compared with it."""
    bending = left.quantity == "moment" and left.kind != "reaction"
    turns = left.quantity in ("slope", "moment")
    directions = words.BENDING if bending else words.TURNING if turns else words.VERTICAL
    text, sign = condition.right.factor, 0
    if left.kind == "reaction" or left.quantity != "shear":
        text, sign = words.split_direction(text, directions)
    role: Role = "deflection" if left.quantity == "deflection" else "plain"
    value = places.quantities.read(text, _DIMENSIONS[left.quantity], role) * (sign or 1)
    negative = places.ordering.known(value, ZERO) == -1
    if condition.left.absolute:
        if negative and not sign:
            raise ProblemError(f"{condition.text} asks for a negative magnitude.", "Remove the sign or the `abs`.")
        return -value if negative else value, True
    return value, bool(value) and not sign and not negative and (left.kind == "max" or condition.limit)


def _factor(side: Side, dimension: Dimension, places: Places) -> Scalar:
    factor = places.quantities.read(side.factor, dimension)
    if not factor:
        raise ProblemError(f"The factor {side.factor} is zero.", "Write the condition as `... = 0`.")
    return factor


def read_solve_for(outline: BeamOutline, supports: tuple[Support, ...], places: Places) -> SolveFor | None:
    condition, unknown, quantities = outline.condition, outline.unknown, places.quantities
    if condition is None or unknown is None:
        return None
    name = quantities.survey.spelled(unknown.text)
    if name in quantities.values:
        raise ProblemError(f"{unknown} is the unknown, and also has a value.", "Remove it from `values`.", unknown.line)
    if name not in quantities.used and not outline.faults:
        outline.faults.record(unused(name, "is the unknown", quantities.used), unknown.line)
    assert condition.left.asked is not None
    left = _question(condition.left.asked, supports, places)
    scale = _factor(condition.left, PURE, places)
    line = condition.text.line
    if condition.right.asked is None:
        target, magnitude = _target(condition, left, places)
        if magnitude and not condition.left.absolute and places.ordering.known(scale, ZERO) == -1:
            magnitude = False
        return SolveFor(name, left, target / scale, ONE, magnitude, line, condition.right.factor.text)
    right = _question(condition.right.asked, supports, places)
    above, below = _DIMENSIONS[left.quantity], _DIMENSIONS[right.quantity]
    if above != below and condition.right.factor.text in ("1", "-1"):
        cause = f"{condition.text} compares quantities of different kinds."
        raise ProblemError(cause, "Compare like with like, or put a factor with a dimension before the right side.")
    factor = _factor(condition.right, Dimension(above.force - below.force, above.length - below.length), places)
    return SolveFor(name, left, right, factor / scale, condition.left.absolute, line)
