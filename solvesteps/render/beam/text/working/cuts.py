"""The method of sections: the coordinates, and the free body behind each cut."""

from functools import partial

from solvesteps.algebra.expressions.tree import Var
from solvesteps.model.beam import Coordinate
from solvesteps.render.beam.maths_helpers import words
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.beam.text.working.reactions import SUM_OF_FORCES, sum_of_moments
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.names import ValueName
from solvesteps.trace.beam.statics import Coordinates, Cut, SectionCut
from solvesteps.trace.steps import Work


def write_coordinates(page: BeamPage, step: Coordinates) -> None:
    """Draw and tabulate the coordinate of each segment."""
    say = page.out.wording("beam/working/cuts")
    if step.drawn_later:
        return
    origins = {(coordinate.origin, coordinate.direction) for coordinate in step.coordinates}
    origin = page.place(step.coordinates[0].origin)
    if len(step.coordinates) == 1:
        page.out.text(say.one_coordinate(variable=maths("x_{1}"), origin=origin))
    elif len(origins) == 1:
        page.out.text(say.coordinates_share_an_origin(number=len(step.coordinates), origin=origin))
    else:
        page.out.text(say.each_segment_has_a_coordinate(is_chosen=step.chosen))
    if step.chosen:  # the problem's own are on its sketch
        page.out.figure("coordinates", say.coordinates_description(), partial(page.sketches.coordinates, step))
    if len(origins) == 1:
        return

    rows = []
    for number, coordinate in enumerate(step.coordinates, 1):
        if coordinate.direction > 0:
            extent = page.extent(coordinate.start, coordinate.end)
            grows = say.to_the_right()
        else:
            extent = page.extent(coordinate.end, coordinate.start)
            grows = say.to_the_left()
        span = maths(page.tex.span(coordinate, page.tex.variable(number)))
        rows.append([maths(f"x_{{{number}}}"), extent, page.place(coordinate.origin), grows, span])
    header = [say.coordinate_title(), say.segment_title(), say.origin_title(), say.direction_title(), say.range_title()]
    page.out.table(header, rows)


def write_segment_heading(page: BeamPage, label: str, coordinate: Coordinate, variable: Var) -> None:
    """Head the work on one segment among several."""
    say = page.out.wording("beam/working/cuts")
    page.out.heading(say.segment_heading(label=label, span=maths(page.tex.span(coordinate, variable))), 3)


def write_cut(page: BeamPage, step: Cut, part: BeamPart) -> None:
    """Find the shear force and the bending moment anywhere in a segment."""
    say = page.out.wording("beam/working/cuts")
    tex = page.tex
    variable = step.pieces[0].series.variable
    x = maths(tex.tex(variable))
    if step.label:
        write_segment_heading(page, step.label, step.coordinate, variable)
        if twin := _with_the_same_free_body(step, part):
            page.out.text(say.same_free_body(label=twin.label))
            for piece in step.pieces:
                page.write_function(piece)
            return
        page.out.text(say.cut_at_variable(variable=x, side=_kept_side(page, step)))
    else:
        span = maths(tex.span(step.coordinate, variable))
        page.out.text(say.cut_anywhere(variable=x, span=span, side=_kept_side(page, step)))
    write_loads_on_the_cut(page, step)
    _write_free_body(page, step)


def write_loads_on_the_cut(page: BeamPage, step: Cut) -> None:
    """Say how the part of a sloping or a curved load that lies on the piece is summed."""
    say = page.out.wording("beam/working/cuts")
    _write_rates(page, step.rates)
    if step.curved:
        element = maths("d" + page.tex.letters.variable("@s"))
        page.out.text(say.load_is_summed_by_an_integral(element=element, by_parts=step.pieces[-1].series.has_waves))


def _with_the_same_free_body(step: Cut, part: BeamPart) -> Cut | None:
    """Give an earlier cut that gave the same functions from the same origin, as beside a mere step in rigidity."""

    def result(cut: Cut) -> object:
        return cut.coordinate.origin, cut.coordinate.direction, [piece.series.terms for piece in cut.pieces]

    earlier = (entry for entry in part.entries[: part.index(step)] if isinstance(entry, Cut))
    return next((cut for cut in earlier if result(cut) == result(step)), None)


def write_section_cut(page: BeamPage, step: SectionCut, part: BeamPart) -> None:
    """Find the shear force or the bending moment at one place."""
    say = page.out.wording("beam/working/cuts")
    if step.side < 0 and part.after(step) and part.topic != "unknown":
        page.out.text(say.each_side_needs_a_cut(quantity=page.noun("shear" if step.forces else "moment")))
    page.out.text(say.cut_at_place(where=page.where(step.at, step.side), side=_kept_side(page, step)))
    _write_rates(page, step.rates)
    if step.heights:
        page.out.text(
            say.triangle_has_the_height(heights=[maths(page.tex.inline_chain(line)) for line in step.heights])
        )
    _write_free_body(page, step)
    if part.topic == "unknown":  # there it is only one side of the condition
        return
    for work in filter(None, (step.forces, step.moments)):
        name = work[-1].sides[0]
        assert isinstance(name, ValueName)
        page.write_answer(name.quantity, step.at, name.side, work[-1].result)


def _kept_side(page: BeamPage, step: Cut | SectionCut) -> str:
    return page.left_or_right(-_direction_of(step))


def _direction_of(step: Cut | SectionCut) -> int:
    """The direction from the end of the piece that is kept towards the cut."""
    if isinstance(step, Cut) and step.kept:
        return -step.kept
    return step.coordinate.direction


def _write_rates(page: BeamPage, rates: Work) -> None:
    say = page.out.wording("beam/working/cuts")
    for line in rates:
        page.out.text(say.sloping_load_changes(rate=page.rate(line)))
    if rates:
        page.out.text(say.change_is_a_triangle())


def _write_free_body(page: BeamPage, step: Cut | SectionCut) -> None:
    say = page.out.wording("beam/working/cuts")
    page.out.figure("cut", say.cut_description(), partial(page.sketches.cut, step))
    if step.forces:
        page.write_work(step.forces, SUM_OF_FORCES)
    if step.moments:
        lead = sum_of_moments(words(say.cut_subscript()), counter_clockwise=_direction_of(step) > 0)
        page.write_work(step.moments, lead)
