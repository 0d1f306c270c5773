"""The flexural rigidity: its value, and what a step in it does to the curvature."""

from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.model.beam import PLAIN_RIGIDITY, Segment
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.working import inches
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.answers import Sizing
from solvesteps.trace.beam.integration import Restatement, RigidityStep
from solvesteps.trace.beam.names import RigidityName


def write_rigidity(page: BeamPage, step: RigidityStep) -> None:
    """Work out the rigidity of the beam, or compare a segment's with it."""
    if step.segment:
        _write_segment_rigidity(page, step, step.segment)
    elif not any(isinstance(other, Sizing) for other in page.trace.steps):  # which gives the formula for I itself
        _write_beam_rigidity(page, step)


def _write_beam_rigidity(page: BeamPage, step: RigidityStep) -> None:
    say = page.out.wording("beam/working/rigidity")
    if step.inertia is None and step.rigidity and len(step.rigidity.sides) == 2:  # there is no working to display
        rigidity = maths(page.tex.inline_chain(step.rigidity))
        if page.problem.taper:
            page.out.text(say.reference_rigidity_has_the_value(rigidity=rigidity))
        else:
            page.out.text(say.rigidity_has_the_value(rigidity=rigidity))
        return
    if page.problem.taper:
        page.out.text(say.take_as_reference())
    elif extents := _extents_without_a_step(page):
        page.out.text(say.rigidity_of_a_part_is(extents=extents))
    elif step.inertia and step.rigidity:
        page.out.text(say.second_moment_and_rigidity_are())
    elif step.inertia:
        page.out.text(say.second_moment_is())
    else:
        page.out.text(say.rigidity_is())
    write_rigidity_working(page, step)


def _extents_without_a_step(page: BeamPage) -> list[str]:
    """Say where a stepped beam has the rigidity that is called EI."""
    segments = page.problem.segments
    if not segments:
        return []
    starts = {ZERO, *(segment.end for segment in segments)} - {segment.start for segment in segments}
    ends = {page.problem.length, *(segment.start for segment in segments)} - {segment.end for segment in segments}
    in_order = page.trace.assumptions.sorted
    return [
        page.extent(start, end)
        for start, end in zip(in_order(starts - {page.problem.length}), in_order(ends - {ZERO}), strict=True)
    ]


def _write_segment_rigidity(page: BeamPage, step: RigidityStep, segment: Segment) -> None:
    say = page.out.wording("beam/working/rigidity")
    start = page.place(segment.start)
    end = page.place(segment.end)
    if step.rigidity or step.inertia:
        assert step.ratio is not None
        name = maths(page.tex.tex(next(node for node in step.ratio.sides[0].walk() if isinstance(node, RigidityName))))
        page.out.text(say.segment_is_compared(start=start, end=end, name=name))
        write_rigidity_working(page, step)
        page.write_work((step.ratio,))
        return
    assert step.ratio is not None
    ratio = maths(page.tex.tex(step.ratio.result))
    if page.problem.rigidity.EI == PLAIN_RIGIDITY:
        page.out.text(
            say.segment_is_a_multiple_of_ei(start=start, end=end, rigidity=maths(page.tex.amount(segment.rigidity.EI)))
        )
    else:
        page.out.text(say.segment_is_a_multiple_of_the_rest(start=start, end=end, ratio=ratio))


def write_rigidity_working(page: BeamPage, step: RigidityStep) -> None:
    """Work out I, if there is a section, and then EI."""
    given = step.segment.rigidity if step.segment else page.problem.rigidity
    in_inches = inches.is_worked_in_inches(page)
    if step.inertia and in_inches:
        inches.write_second_moment(page, given, step.inertia)
    elif step.inertia:
        page.write_work((step.inertia,))
    if step.rigidity and in_inches and page.tex.is_number(given.EI):
        inches.write_product(page, given, step.rigidity.sides[0])
    elif step.rigidity:
        page.write_work((step.rigidity,))


def write_restatement(page: BeamPage, step: Restatement) -> None:
    """Rewrite the bending moment beyond a step in rigidity, so that it can be put in brackets."""
    say = page.out.wording("beam/working/rigidity")
    position = maths(f"x = {page.tex.amount(step.coordinate.start)}")
    change = maths(page.tex.chain(step.change))
    page.out.text(say.factor_on_the_moment_changes(position=position, moment=page.letter("moment"), change=change))
    page.write_work((step.line,))
