"""The moment diagram, cut into shapes, for the moment-area method and the conjugate beam."""

from collections.abc import Sequence
from functools import partial

from solvesteps.render.beam.figures.method_figures import areas
from solvesteps.render.beam.maths_helpers import BeamMaths, has_brackets
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.page.blocks import TABLE_ROOM
from solvesteps.render.page.wording import maths
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.beam.displacements import Areas, AreaShape, MomentFunction
from solvesteps.trace.steps import Line

ROOM_FOR_NAMES = 12  # em, for the name and the kind of a shape, and the gaps between the columns


def write_moment_function(page: BeamPage, step: MomentFunction) -> None:
    """Write the bending moment as one function."""
    say = page.out.wording("beam/displacement/areas")
    if has_brackets(step.piece):
        page.out.text(say.take_moments_in_brackets())
    else:
        page.out.text(say.take_moments())
    page.write_function(step.piece)


def write_areas(page: BeamPage, step: Areas, part: BeamPart) -> None:
    """Cut a length of the diagram into shapes, and give the area and the centroid of each."""
    say = page.out.wording("beam/displacement/areas")
    start = page.place_or_x(step.start)
    end = page.place_or_x(step.end)
    if not step.shapes:
        page.out.text(say.moment_is_zero(start=start, end=end))
        return
    if step.again:
        names = page.names(shape.area.sides[0] for shape in step.shapes)
        page.out.text(say.diagram_was_found_above(start=start, end=end, areas=names))
        return

    if step.by_parts:
        page.out.text(say.diagram_is_drawn_by_parts(start=start, end=end))
    elif len(step.shapes) > 1:
        page.out.text(say.diagram_is_cut_into_shapes(start=start, end=end))
    else:
        page.out.text(say.diagram_is_one_shape(start=start, end=end))
    if part.is_first_in_method(step):
        page.out.text(say.area_and_centroid_of_a_shape())
    is_general = page.tex.is_general(step.start, step.end)
    if is_general:
        page.out.text(say.variable_is_the_position(variable=maths(page.tex.tex(step.shapes[0].term.variable))))
    if any(shape.ratio != 1 for shape in step.shapes):
        page.out.text(say.height_is_divided())
    if not is_general:
        page.out.figure("areas", say.figure_description(), partial(areas, page.sketches, step))
    _write_shapes(page, step.shapes)


def _write_shapes(page: BeamPage, shapes: Sequence[AreaShape]) -> None:
    """Tabulate the shapes with one row to each, or with two, or else write them out, as there is room."""
    for layout in (_in_one_row, _in_two_rows):
        cells = [layout(page.tex, shape) for shape in shapes]
        if _fits([row for rows in cells for row in rows]):
            _write_table(page, shapes, cells)
            return
    for shape in shapes:
        _write_out(page, shape)


def _in_one_row(tex: BeamMaths, shape: AreaShape) -> list[list[str]]:
    return [[tex.inline(shape.term), *(_worked_out(tex, line) for line in _measures(shape))]]


def _in_two_rows(tex: BeamMaths, shape: AreaShape) -> list[list[str]]:
    """Put each result under its working."""
    upper = [tex.inline(shape.term)]
    lower = [""]
    for line in _measures(shape):
        working, _, result = _worked_out(tex, line).rpartition(" = ")
        upper.append(working or result)
        lower.append(f"{{}}= {result}" if working else "")
    return [upper, lower]


def _measures(shape: AreaShape) -> tuple[Line, Line, Line]:
    return shape.height, shape.area, shape.centroid


def _worked_out(tex: BeamMaths, line: Line) -> str:
    """Write a line without the name that begins it, or the unit that ends it."""
    return tex.chain([*line.sides[1:-1], line.result], tex.inline)


def _fits(rows: list[list[str]]) -> bool:
    column_widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    return sum(column_widths) + ROOM_FOR_NAMES <= TABLE_ROOM


def _write_table(page: BeamPage, shapes: Sequence[AreaShape], cells: list[list[list[str]]]) -> None:
    """`cells` has the LaTeX of each shape's rows."""
    say = page.out.wording("beam/displacement/areas")
    rows = []
    for shape, shape_rows in zip(shapes, cells, strict=True):
        lead = [maths(page.tex.tex(shape.area.sides[0])), _shape_name(page, shape)]
        for row in shape_rows:
            rows.append(lead + [maths(latex) if latex else "" for latex in row])
            lead = ["", ""]
    term_title = say.term_title(moment=page.letter("moment"))
    header = ["", say.shape_title(), term_title, say.height_title(), say.area_title(), say.centroid_title()]
    page.out.table(header, rows)


def _write_out(page: BeamPage, shape: AreaShape) -> None:
    say = page.out.wording("beam/displacement/areas")
    start = page.place_or_x(shape.start)
    end = page.place_or_x(shape.end)
    term = maths(page.tex.inline(shape.term))
    page.out.paragraph(say.term_is_a_shape(start=start, end=end, term=term, shape=_shape_name(page, shape)))
    for line in _measures(shape):
        page.write_work((line,))


def _shape_name(page: BeamPage, shape: AreaShape) -> str:
    say = page.out.wording("beam/displacement/areas")
    if shape.degree == 0:
        return say.rectangle()
    if shape.degree == 1:
        return say.triangle()
    return say.spandrel()
