"""The results: each displacement as it is found, the table of answers, and the diagrams."""

from __future__ import annotations

from collections.abc import Collection
from functools import partial
from itertools import zip_longest
from typing import TYPE_CHECKING

from solvesteps.algebra.expressions.tree import Neg
from solvesteps.model.frame_requests import FrameDiagram
from solvesteps.render.frame.figures.diagrams import diagrams, signs_depend_on_symbols
from solvesteps.render.frame.text import requests
from solvesteps.render.page.wording import maths
from solvesteps.trace.frame.steps import INTERNAL
from solvesteps.trace.frame.work_steps import Movement
from solvesteps.trace.steps import Numbers

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage

MOST_BARS_IN_A_LIST = 6  # more forces than this stand two abreast, in a table of their own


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


def write_answers(page: FramePage) -> None:
    """Tabulate the answers, with a caution if the displacements are not small."""
    findings = page.trace.findings
    bars = [finding for finding in findings if finding.request and finding.request.kind == "force"]
    if not (page.is_truss and page.explains and len(bars) > MOST_BARS_IN_A_LIST):
        bars = []
    rows = [requests.answer_row(page, finding) for finding in findings if not any(finding is bar for bar in bars)]
    rows += [row for diagram in page.problem.diagrams for row in diagram_rows(page, diagram)]
    if rows:
        page.out.table([], rows)
    if bars:
        forces = [requests.answer_row(page, finding)[1] for finding in bars]
        page.out.table([], [list(pair) for pair in zip_longest(forces[::2], forces[1::2], fillvalue="")])
    write_caution(page)


def write_caution(page: FramePage) -> None:
    """Warn of displacements that are too large for the theory."""
    say = page.out.wording("frame/answers")
    if page.checks.is_too_steep:
        page.out.note(say.too_steep())


def diagram_rows(page: FramePage, diagram: FrameDiagram) -> list[list[str]]:
    """Give the rows of a diagram among the answers: its function along each segment."""
    say = page.out.wording("frame/answers")
    tex = page.tex
    heading = requests.diagram_words(page, diagram).heading
    if diagram == "shape":
        return [[heading, say.drawn_below() if page.out.has_figures else say.drawn_elsewhere()]]

    rows: list[list[str]] = []
    for segment in page.trace.segments:
        series = page.trace.functions[segment.number, diagram].converted(page.trace.assumptions.put_in)
        function = maths(f"{tex.letters.at(diagram, str(segment.number))} = {tex.tex(series)}")
        cell = say.function_in_member(
            function=function, member=page.member(segment.member.ends), span=maths(tex.span(segment))
        )
        rows.append(["" if rows else heading, cell])
    return rows


def draw_diagrams(page: FramePage, shown: Collection[FrameDiagram]) -> None:
    """Draw some of the diagrams of N, V and M and the deflected shape, with a caption on their sides."""
    say = page.out.wording("frame/answers")
    if not shown:
        return
    sides = []
    forces = [maths(page.tex.letter(force)) for force in INTERNAL if force in shown and force != "moment"]
    if forces and page.explains:
        sides.append(say.side_of_forces(forces=forces))
    if "moment" in shown:
        on_tension_side = page.trace.notation.moment_side == "tension"
        stress = page.sense("bar", 1 if on_tension_side else -1)
        sides.append(say.side_of_moment(moment=maths(page.tex.letter("moment")), stress=stress))
    if page.trace.opening_variable_case and page.trace.segments and page.explains:
        sides.append(say.drawn_at_value(value=page.variable_at_its_value()))
    if page.out.has_figures and signs_depend_on_symbols(page.sketches, shown):
        sides.append(say.drawn_for_sample_values())
    page.out.figure("diagrams", say.diagrams_description(), partial(diagrams, page.sketches, shown), " ".join(sides))
