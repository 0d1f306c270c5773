"""The moment diagram, cut into shapes, for the moment-area method and the conjugate beam."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Call, Expr, Num
from solvesteps.model.dimensions import LENGTH
from solvesteps.model.methods import Method
from solvesteps.render.beam.figures.methods.moment_areas import areas, has_shapes_on_both_sides, letter_at, load_label
from solvesteps.render.beam.maths_helpers import BeamMaths, has_brackets, words
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamEntry, BeamPart
from solvesteps.render.page.blocks import TABLE_ROOM
from solvesteps.render.page.wording import maths
from solvesteps.render.typeset.symbol_letters import SIDE_MARKS
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.beam.areas import Areas, AreaShape, DiagramPiece, MomentOrdinate, Theorem
from solvesteps.trace.beam.conjugate import ConjugateCut
from solvesteps.trace.beam.displacements import DisplacementGoal, MomentFunction
from solvesteps.trace.names import FunctionName
from solvesteps.trace.steps import Line

WIDEST_HEIGHT = 17  # em, of a height with its working
ROOM_FOR_NAMES = 13  # em, for the name and the kind of a shape, and the gaps between the columns


def write_moment_function(page: BeamPage, step: MomentFunction) -> None:
    """Write the bending moment as one function."""
    say = page.out.wording("beam/displacement/areas")
    if has_brackets(step.piece):
        page.out.text(say.take_moments_in_brackets())
    else:
        page.out.text(say.take_moments())
    page.write_function(step.piece)


def point_name(page: BeamPage, at: Scalar) -> str:
    """Name a point, which may be the general x, or have a letter that the method gave it."""
    letter = letter_at(page.tex, at)
    return maths(letter) if letter else page.place_or_x(at)


def write_areas(page: BeamPage, step: Areas, part: BeamPart) -> None:
    """Work out the ordinates of a length of the diagram, draw it, and give the area and the centroid of each shape."""
    say = page.out.wording("beam/displacement/areas")
    tex = page.tex
    start = point_name(page, step.start)
    end = point_name(page, step.end)
    is_whole = (step.start, step.end) == (ZERO, page.problem.length)
    if not any(piece.moment.expanded().terms for piece in step.pieces):
        page.out.text(say.moment_is_zero(start=start, end=end))
        return

    if step.shapes and not step.new_shapes and not step.ordinates:
        areas_above = page.names(shape.area.sides[0] for shape in step.shapes)
        page.out.text(say.diagram_was_found_above(moment=tex.name("moment"), areas=areas_above))
        return

    if twin := _same_triangle_at_x(step, part):
        _write_triangle_at_the_root(page, step.new_shapes[0], twin, is_cut=isinstance(part.after(step), ConjugateCut))
        return

    redundants = list(dict.fromkeys(piece.redundant for piece in step.pieces if piece.redundant is not None))
    if is_whole and redundants:
        page.out.text(say.diagram_is_drawn_by_parts(redundants=[maths(tex.tex(name)) for name in redundants]))
    if is_whole and part.has_redundants and not redundants:
        page.out.text(say.redundants_are_known())
    if not is_whole:
        page.out.text(say.length_is_needed(start=start, end=end))
    if is_whole and any(piece.load for piece in step.pieces):
        is_all = all(piece.load for piece in step.pieces) and not redundants
        page.out.text(say.one_part_for_each_load() if is_all else say.free_length_has_a_part_for_each_load())
    _write_ordinates(page, step, is_whole=is_whole, has_parts=bool(redundants))
    if is_whole and not redundants:
        _write_where_it_is_zero(page, step)
    if is_whole:
        moment = tex.name("moment")
        page.out.text(say.divide_by_rigidity(moment=moment) if step.ordinates else say.draw_the_diagram(moment=moment))
        if any(piece.ratio != 1 for piece in step.pieces):
            page.out.text(say.height_is_divided())
    _write_how_it_is_cut(page, step, part)
    is_drawn_next = not is_whole and isinstance(part.after(step), ConjugateCut)  # as the load on a piece
    if not tex.is_general(step.start, step.end) and not is_drawn_next:
        is_dashed = (
            any(has_shapes_on_both_sides(page.sketches, piece) for piece in step.pieces)
            if page.out.has_figures
            else False
        )
        caption = say.dashed_line_is_the_sum() if is_dashed else ""
        page.out.figure("areas", say.figure_description(), partial(areas, page.sketches, step), caption)
    if step.new_shapes:
        with_centroids = _needs_centroids(page, step, part)
        _write_what_is_tabulated(page, step, part, with_centroids=with_centroids)
        shapes = [
            _with_height_known(shape) if piece.cutting == "similar" else shape
            for piece in step.new_pieces
            for shape in piece.shapes
        ]
        _write_shapes(page, shapes, with_centroids=with_centroids)


def _write_where_it_is_zero(page: BeamPage, step: Areas) -> None:
    say = page.out.wording("beam/displacement/areas")
    for is_zero, run in groupby(step.pieces, lambda piece: not piece.load and not piece.moment.expanded().terms):
        pieces = list(run)
        if is_zero:
            start, end = point_name(page, pieces[0].start), point_name(page, pieces[-1].end)
            page.out.text(say.moment_is_zero(start=start, end=end))


def _same_triangle_at_x(step: Areas, part: BeamPart) -> AreaShape | None:
    """Find the triangle from the left end to x whose area made the slope zero, if a step measures it at that root."""
    goals = part.already_written(DisplacementGoal, step)
    if not goals or goals[-1].purpose != "level" or step.start != ZERO:
        return None
    if [piece.cutting for piece in step.pieces] != ["similar"] or not step.new_shapes:
        return None
    earlier = [piece for other in part.already_written(Areas, step) for piece in other.new_pieces]
    return next((piece.shapes[0] for piece in earlier if piece.cutting == "similar" and piece.start == ZERO), None)


def _write_triangle_at_the_root(page: BeamPage, shape: AreaShape, at_x: AreaShape, *, is_cut: bool) -> None:
    say = page.out.wording("beam/displacement/areas")
    tex = page.tex
    area = maths(tex.chain([at_x.area.result, shape.area.result], tex.inline))
    place = point_name(page, shape.end)
    page.out.text(say.triangle_ends_at_the_root(name=maths(tex.tex(at_x.area.sides[0])), place=place, area=area))
    if is_cut:
        page.out.text(say.its_arm_is(place=place))
        third = tree.times(tree.part(1, 3), tree.put(shape.end))
        page.out.equation(tex.chain([third, Num(shape.end - shape.centroid.result, LENGTH)]))
    else:
        page.out.text(say.its_centroid_is())
        page.out.equation(rf"\bar{{x}} = {tex.chain(shape.centroid.sides[1:])}")


def names_kept_at_roots(part: BeamPart, step: BeamEntry) -> dict[Expr, Expr]:
    """Give each triangle that is measured at a root, before some step, the name that it had when it ended at x."""
    before = [each for each in part.entries[: part.index(step)] if isinstance(each, Areas)]
    twins = [(each, _same_triangle_at_x(each, part)) for each in before]
    return {each.new_shapes[0].area.sides[0]: twin.area.sides[0] for each, twin in twins if twin}


def _needs_centroids(page: BeamPage, step: Areas, part: BeamPart) -> bool:
    """Tell whether a moment is taken of any new shape. The first moment-area theorem needs only areas."""
    if (part.method or page.trace.methods[0]) != Method.MOMENT_AREA:
        return True
    deviations = [each for each in page.trace.steps if isinstance(each, Theorem) and each.which == "deviation"]
    return any(shape.area.sides[0] in deviation.areas for shape in step.new_shapes for deviation in deviations)


def _write_ordinates(page: BeamPage, step: Areas, *, is_whole: bool, has_parts: bool) -> None:
    say = page.out.wording("beam/displacement/areas")
    tex = page.tex
    if not step.ordinates:
        return
    if len(step.ordinates) == 1 and not has_parts and not step.ordinates[0].load:
        (ordinate,) = step.ordinates
        where = say.at_point(place=point_name(page, ordinate.at))
        if ordinate.side:
            where = page.where(ordinate.at, ordinate.side)
        page.out.text(say.one_ordinate(where=where, side=page.left_or_right(ordinate.kept)))
        page.out.equation(f"{_ordinate_name(tex, ordinate)} = {tex.chain(ordinate.line)}")
        return

    if all(ordinate.load for ordinate in step.ordinates):
        page.out.text(say.ordinates_of_single_loads())
    else:
        page.out.text(say.ordinates_from_statics() if is_whole else say.more_ordinates())
    names = [_ordinate_name(tex, ordinate) for ordinate in step.ordinates]
    if has_parts:  # M_B would be read as the real beam's moment, or as a redundant
        names = [tex.tex(Call(FunctionName("moment"), Num(each.at), each.side)) for each in step.ordinates]
    for ordinate, name in zip(step.ordinates, names, strict=True):
        source = words(say.from_the_side(side=page.left_or_right(ordinate.kept)))
        if ordinate.load:
            source = rf"{load_label(tex, ordinate.load)}\ {words(say.alone())}"
        elif ordinate.redundant is not None:
            source = rf"{tex.tex(ordinate.redundant)}\ {words(say.alone())}"
        elif has_parts:
            source = words(say.loads_alone())
        page.out.equation(rf"{source}\quad {name} = {tex.chain(ordinate.line)}")


def _ordinate_name(tex: BeamMaths, ordinate: MomentOrdinate) -> str:
    if tex.label(ordinate.at) or not (letter := letter_at(tex, ordinate.at)):
        return tex.at("moment", ordinate.at, ordinate.side)
    return tex.letters.at("moment", letter) + SIDE_MARKS[ordinate.side]


def _write_how_it_is_cut(page: BeamPage, step: Areas, part: BeamPart) -> None:
    """Explain each piece whose shapes are not plain to see. A rule is given in full only once."""
    say = page.out.wording("beam/displacement/areas")
    explained = {piece.cutting for other in part.already_written(Areas, step) for piece in other.new_pieces}
    for piece in step.new_pieces:
        start = point_name(page, piece.start)
        end = point_name(page, piece.end)
        if piece.zero:
            page.out.text(say.line_crosses_the_axis(start=start, end=end))
            page.out.equation(f"x = {page.tex.chain(piece.zero)}")
        elif piece.cutting == "by parts":
            page.out.text(_parts_of(page, piece, is_alone=len(step.pieces) == 1))
        elif piece.cutting == "half":
            middle = end if piece.last is None else start
            page.out.text(say.half_of_the_parabola(middle=middle, has_line=len(piece.shapes) > 1))
        elif piece.cutting == "similar":
            height = maths(_worked_out(page.tex, piece.shapes[0].height))
            page.out.text(
                say.height_by_similar_triangles(start=start, end=end, is_alone=len(step.pieces) == 1, height=height)
            )
        elif None in (piece.first, piece.last) and [shape.kind for shape in piece.shapes] == ["triangle"]:
            place = end if piece.first is None else start
            page.out.text(
                say.triangle_rises_with_the_shear(start=start, end=end, place=place, has_conjugate=_has_conjugate(page))
            )
        elif piece.cutting == "two triangles" and piece.cutting not in explained:
            page.out.text(say.line_is_two_triangles(start=start, end=end))
        elif piece.cutting == "chord" and piece.cutting not in explained:
            page.out.text(
                say.parabola_on_a_chord(start=start, end=end)
                if len(piece.shapes) > 1
                else say.one_parabola(start=start, end=end)
            )
        if piece.cutting in ("two triangles", "chord") and _has_opposite_ends(page, piece):
            page.out.text(say.opposite_triangles_spare_the_zero(start=start, end=end))
        explained.add(piece.cutting)


def _has_opposite_ends(page: BeamPage, piece: DiagramPiece) -> bool:
    if not piece.first or not piece.last or page.tex.has_placeholders(piece.first * piece.last):
        return False
    return page.tex.sign(piece.first * piece.last) < 0


def _parts_of(page: BeamPage, piece: DiagramPiece, *, is_alone: bool) -> str:
    """Say what gives each shape of a piece that is drawn by parts."""
    say = page.out.wording("beam/displacement/areas")
    tall_side = piece.shapes[-1].tall_side
    tip, wall = (piece.start, piece.end) if tall_side > 0 else (piece.end, piece.start)
    sources = []
    if any(shape.degree == 0 for shape in piece.shapes):
        sources.append(say.rectangle_from_the_moment(place=point_name(page, tip)))
    if any(shape.degree == 1 for shape in piece.shapes):
        sources.append(say.triangle_from_the_shear(place=point_name(page, tip), has_conjugate=_has_conjugate(page)))
    if spandrels := sum(shape.degree > 1 for shape in piece.shapes):
        sources.append(say.spandrels_from_the_load(number=spandrels))
    if is_alone:
        return say.it_is_drawn_by_parts(about=point_name(page, wall), sources=sources)
    start, end = point_name(page, piece.start), point_name(page, piece.end)
    return say.piece_is_drawn_by_parts(start=start, end=end, about=point_name(page, wall), sources=sources)


def _write_what_is_tabulated(page: BeamPage, step: Areas, part: BeamPart, *, with_centroids: bool) -> None:
    say = page.out.wording("beam/displacement/areas")
    earlier = [shape for other in part.already_written(Areas, step) for shape in other.new_shapes]
    known = {(shape.kind, shape.degree) for shape in earlier}
    if not earlier:
        page.out.text(say.what_is_tabulated())
    if with_centroids and (not earlier or step.start != ZERO):
        origin = page.place(ZERO) if page.tex.label(ZERO) else say.the_left_end()
        page.out.text(say.where_centroids_are_measured_from(place=origin))
    for kind, degree in dict.fromkeys((shape.kind, shape.degree) for shape in step.new_shapes):
        if (kind, degree) in known:
            continue
        if kind == "half-parabola":
            page.out.text(say.half_parabola_rule())
        elif kind == "parabolic segment":
            page.out.text(say.parabolic_segment_rule())
        elif kind == "spandrel":
            page.out.text(say.spandrel_rule(shape=_spandrel(page, degree), area=degree + 1, centroid=degree + 2))


def _write_shapes(page: BeamPage, shapes: Sequence[AreaShape], *, with_centroids: bool) -> None:
    """Tabulate the shapes with one row to each, or with two, or else write them out, as there is room."""
    long_heights = [shape for shape in shapes if width(_worked_out(page.tex, shape.height)) > WIDEST_HEIGHT]
    for shape in long_heights:  # so that one of them does not deprive all the shapes of their table
        page.write_work((shape.height,))
    shapes = [_with_height_known(shape) if shape in long_heights else shape for shape in shapes]
    for layout in (_in_one_row, _in_two_rows):
        cells = [layout(page.tex, _measures(shape, with_centroids)) for shape in shapes]
        if _fits([row for rows in cells for row in rows]):
            _write_table(page, shapes, cells)
            return
    for shape in shapes:
        _write_out(page, shape, _measures(shape, with_centroids))


def _with_height_known(shape: AreaShape) -> AreaShape:
    name, *_, value = shape.height.sides
    return replace(shape, height=Line((name, value)))


def _in_one_row(tex: BeamMaths, measures: list[Line]) -> list[list[str]]:
    return [[_worked_out(tex, line) for line in measures]]


def _in_two_rows(tex: BeamMaths, measures: list[Line]) -> list[list[str]]:
    """Put each result under its working."""
    upper = []
    lower = []
    for line in measures:
        working, _, result = _worked_out(tex, line).rpartition(" = ")
        upper.append(working or result)
        lower.append(f"{{}}= {result}" if working else "")
    return [upper, lower]


def _measures(shape: AreaShape, with_centroid: bool) -> list[Line]:
    return [shape.height, shape.area, shape.centroid] if with_centroid else [shape.height, shape.area]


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
    header = ["", say.shape_title(), say.height_title(), say.area_title(), say.centroid_title()]
    page.out.table(header[: len(rows[0])], rows)


def _write_out(page: BeamPage, shape: AreaShape, measures: list[Line]) -> None:
    say = page.out.wording("beam/displacement/areas")
    start = point_name(page, shape.start)
    end = point_name(page, shape.end)
    page.out.paragraph(say.shape_is_written_out(start=start, end=end, shape=_shape_name(page, shape)))
    for line in measures:
        page.write_work((line,))


def _shape_name(page: BeamPage, shape: AreaShape) -> str:
    say = page.out.wording("beam/displacement/areas")
    match shape.kind:
        case "rectangle":
            return say.rectangle()
        case "triangle":
            return say.triangle()
        case "spandrel":
            return _spandrel(page, shape.degree)
        case "half-parabola":
            return say.half_parabola()
        case "parabolic segment":
            return say.parabolic_segment()
        case _:
            assert_never(shape.kind)


def _spandrel(page: BeamPage, degree: int) -> str:
    say = page.out.wording("beam/displacement/areas")
    if degree == 2:
        return say.parabolic_spandrel()
    return say.cubic_spandrel() if degree == 3 else say.spandrel_of_degree(degree=degree)


def _has_conjugate(page: BeamPage) -> bool:
    """Tell whether the page has a second beam, whose shear force might be taken for the real one."""
    return Method.CONJUGATE_BEAM in page.problem.methods
