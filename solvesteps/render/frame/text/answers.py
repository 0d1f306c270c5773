"""The results: each displacement as it is found, the table of answers, and the diagrams."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from solvesteps.algebra.expressions.tree import Neg
from solvesteps.render.frame.figures.diagrams import diagrams
from solvesteps.render.frame.text import requests
from solvesteps.render.page.wording import maths
from solvesteps.trace.frame.steps import Movement
from solvesteps.trace.steps import Numbers

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage


def write_movement(page: FramePage, step: Movement) -> None:
    """Give a displacement or a rotation the notation's sign, and box it."""
    say = page.out.wording("frame/answers")
    tex = page.tex
    line = step.line
    axis = step.request.axis
    name = tex.tex(line.sides[0])
    quantity = "slope" if axis == "turn" else "deflection"

    if changes_sign(step):
        measured = page.sense(axis, step.sense)
        page.out.text(say.sign_changes(name=maths(name), measured=measured, positive=page.sense(axis, -step.sense)))
    conclusion = tex.concluding(line, quantity)
    puts_in_values = len(line.sides) > 3
    converts_unit = quantity == "deflection" and conclusion != tex.chain(line)
    if changes_sign(step) or puts_in_values or converts_unit:
        page.out.equation(conclusion)

    answer = f"{name} = {tex.result(line.result, quantity)}"
    sense = page.sense(axis, tex.sign(line.result) * requests.notation_sign(page, axis))
    if sense:
        answer += rf"\ \ (\text{{{sense}}})"
    page.out.boxed(answer)


def changes_sign(step: Movement) -> bool:
    """Tell whether a movement was measured against the sense that the notation calls positive."""
    return isinstance(step.line.sides[1], Neg)


def write_numbers(page: FramePage, step: Numbers) -> None:
    """Give the forces that were asked for, with the values of their symbols put in."""
    say = page.out.wording("frame/answers")
    page.out.text(say.with_values())
    page.write_results(step.results)


def write_answers(page: FramePage, first_rows: Sequence[list[str]] = ()) -> None:
    """Tabulate the answers, with a caution if the displacements are not small."""
    say = page.out.wording("frame/answers")
    rows = [requests.answer_row(page, finding) for finding in page.trace.findings]
    page.out.table([], [*first_rows, *rows])
    if page.checks.is_too_steep:
        page.out.note(say.too_steep())


def draw_diagrams(page: FramePage) -> None:
    """Draw the deflected shape, and for a frame the diagrams of N, V and M."""
    say = page.out.wording("frame/answers")
    caption = ""
    if page.trace.segments:
        on_tension_side = page.trace.notation.moment_side == "tension"
        caption = say.diagrams_caption(
            shear=maths(page.tex.letter("shear")),
            moment=maths(page.tex.letter("moment")),
            stress=page.sense("bar", 1 if on_tension_side else -1),
        )
    page.out.figure("diagrams", say.diagrams_description(), partial(diagrams, page.sketches), caption)
