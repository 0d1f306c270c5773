"""Integrating from the load or the bending moment to the elastic curve."""

from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.expressions import tree
from solvesteps.model.beam import Coordinate
from solvesteps.model.methods import Family
from solvesteps.render.beam.maths_helpers import has_brackets, minus_if
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.beam.text.working.cuts import write_segment_heading
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.integration import Curvature, Curve, Integration
from solvesteps.trace.beam.statics import Cut, Determinacy
from solvesteps.trace.names import FunctionName
from solvesteps.trace.steps import Piece


def write_curvature(page: BeamPage, step: Curvature, part: BeamPart) -> None:
    """Divide the bending moment by the local rigidity."""
    say = page.out.wording("beam/working/integration")
    _write_start_of_segment(page, step.piece, part)
    if not step.piece.name.label:
        page.out.text(say.curvature_is_moment_over_rigidity())
    page.write_work((step.line,))


def write_integration(page: BeamPage, step: Integration, part: BeamPart) -> None:
    """Write one integration, after what must be said about it."""
    say = page.out.wording("beam/working/integration")
    piece = step.piece
    if piece.name.quantity == "shear":
        page.out.text(say.integrate_four_times() if step.constant else say.integrate_for_shear_and_moment())
        if has_brackets(piece) and not piece.series.has_waves:
            page.out.text(say.power_rule())
    elif piece.name.quantity == "slope":
        _introduce_slope(page, step, part)
    page.out.equation(f"{_left_side(page, step)} = {page.tex.tex(piece.series)}", piece.number)


def _left_side(page: BeamPage, step: Integration) -> str:
    """Name the function. Shear and moment are also shown as an integral, or as a derivative of the curve."""
    tex = page.tex
    head = tex.tex(step.piece.head())
    quantity = step.piece.name.quantity
    if quantity not in ("shear", "moment"):
        return head
    if not step.constant:
        return rf"{head} = {minus_if(step.sign < 0)}\int {tex.letters.at(step.source.quantity)}\,dx"
    if page.problem.segments:
        return head
    sign = minus_if(page.notation.sign(quantity) != page.notation.sign("deflection"))
    primes = "'''" if quantity == "shear" else "''"
    return rf"{sign}EI\,{tex.name('deflection')}{primes} = {head}"


def _introduce_slope(page: BeamPage, step: Integration, part: BeamPart) -> None:
    say = page.out.wording("beam/working/integration")
    is_from_moment = step.source.quantity == "moment"
    label = step.piece.name.label
    if is_from_moment:
        _write_start_of_segment(page, step.piece, part)
    if len(step.jumps) == 1:
        page.out.text(say.slope_may_jump_at_the_hinge(jump=page.names(step.jumps)))
    elif step.jumps:
        page.out.text(say.slope_may_jump_at_each_hinge(jumps=page.names(step.jumps)))
    elif step.source.quantity == "curvature" and not label:
        page.out.text(say.integrate_twice())
    methods = page.trace.methods
    if is_from_moment and (label or (len(methods) == 1 and methods[0].family is Family.CUTS)):
        page.out.equation(_curvature_equation(page, step))


def _write_start_of_segment(page: BeamPage, piece: Piece, part: BeamPart) -> None:
    say = page.out.wording("beam/working/integration")
    if part.topic == "integration":
        first = next(entry for entry in part.entries if isinstance(entry, Curvature | Integration))
        if first.piece is piece:
            page.out.paragraph(say.each_integration_adds_a_constant())
    if piece.name.label:
        write_segment_heading(page, piece.name.label, piece.coordinate, piece.series.variable)


def _curvature_equation(page: BeamPage, step: Integration) -> str:
    """Write EI v″ = M, for the bending moment that a step integrates."""
    cuts = (cut for cut in page.trace.steps if isinstance(cut, Cut))
    moment = next(piece for cut in cuts for piece in cut.pieces if piece.name == step.source)
    curvature = replace(moment, name=FunctionName("curvature", moment.name.label))
    return page.tex.chain([curvature.head(), tree.signed(step.sign, moment.call()), moment.series.scaled(step.sign)])


def write_curve(page: BeamPage, step: Curve, part: BeamPart) -> None:
    """Write a function with values put in. One sentence introduces all that get the same values."""
    say = page.out.wording("beam/working/integration")
    before = part.before(step)
    if not isinstance(before, Curve) or before.numbers != step.numbers:
        symmetry = page.trace.symmetry
        has_no_range = part.topic == "curve" and not step.piece.name.label  # a segment has its range in its heading
        if symmetry and symmetry.reach != page.problem.length and has_no_range and part.is_first(step):
            page.out.text(say.curve_is_for(span=maths(page.tex.span(Coordinate(ZERO, symmetry.middle)))))
        page.out.text(_what_is_put_in(page, step, part))
    page.write_function(step.piece)


def _what_is_put_in(page: BeamPage, step: Curve, part: BeamPart) -> str:
    say = page.out.wording("beam/working/integration")
    curves = [curve for curve in part.run(step) if isinstance(curve, Curve) and curve.numbers == step.numbers]
    equations = page.cite(curve.cites for curve in curves if curve.cites is not None)
    if step.numbers:
        return say.with_numbers_put_in(equations=equations, number=len(curves))
    if part.has_redundants:
        return say.with_redundants_put_in(equations=equations, number=len(curves))
    is_indeterminate = any(isinstance(other, Determinacy) and other.degree for other in page.trace.steps)
    if page.problem.hinges or is_indeterminate:
        return say.with_unknowns_put_in(equations=equations, number=len(curves))
    return say.with_constants_put_in(equations=equations, number=len(curves))
