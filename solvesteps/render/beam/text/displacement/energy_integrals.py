"""The integrals of virtual work and Castigliano's theorem: their table, their diagrams, and their sum."""

from functools import partial

from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Name, Num
from solvesteps.model.beam import Coordinate
from solvesteps.model.dimensions import FORCE, MOMENT
from solvesteps.render.beam.figures.energy import product_diagrams
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.beam.text.displacement import energy_table
from solvesteps.render.beam.text.displacement.exact_integrands import in_fractions
from solvesteps.render.page.wording import maths
from solvesteps.render.typeset.symbol_letters import is_lettered_point
from solvesteps.trace.beam.displacements import Displacement
from solvesteps.trace.beam.energy import Integrals, SegmentCuts, Strip
from solvesteps.trace.beam.names import EI, FlexibilityName
from solvesteps.trace.names import LoneIntegralName
from solvesteps.trace.steps import Line


def segment_name(page: BeamPage, coordinate: Coordinate) -> str:
    """Call a segment AB, or else say where it runs."""
    say = page.out.wording("beam/displacement/energy_integrals")
    ends = (coordinate.start, coordinate.end)
    labels = [page.tex.label(end) for end in ends]
    if all(map(is_lettered_point, labels)):
        return maths("".join(labels))
    return say.segment(start=page.place_or_x(ends[0]), end=page.place_or_x(ends[1]))


def write_integrals(page: BeamPage, step: Integrals, part: BeamPart) -> None:
    """Set the two factors side by side, and integrate their product over each segment."""
    say = page.out.wording("beam/displacement/energy_integrals")
    coefficient = _coefficient(step)
    if coefficient and coefficient.cause:  # its factors have been tabulated
        page.out.text(_what_coefficient_is(page, step, coefficient))
        if joined := [segment_name(page, strip.coordinate) for strip in step.worked if strip.is_joined]:
            page.out.text(say.one_formula_holds(segments=joined))
        if step.middle is not None:
            page.out.text(say.half_is_doubled())
    else:
        if not _is_dismissed_first(step, part):
            _write_what_adds_nothing(page, step)
        _write_factors(page, step)
        _recall_moment(page, step, part)
        if coefficient:
            page.out.text(_what_coefficient_is(page, step, coefficient))
    _write_what_is_integrated(page, step)
    _write_diagrams(page, step)

    earlier = part.already_written(Integrals, step)
    for strip in step.worked:
        if strip.entry:
            energy_table.write_entry(page, step, strip, segment_name(page, strip.coordinate), earlier)
        elif any(other.entry for other in step.worked):
            page.out.text(say.not_in_the_table(segment=segment_name(page, strip.coordinate)))
        assert strip.line is not None
        if is_whole_displacement(step):
            continue  # it is written with the displacement
        line = in_fractions(page.tex, strip)
        if page.tex.is_general(line.result) and isinstance(line.sides[-2], tree.Sum):
            line = Line(line.sides[:-1])  # it stays in powers of x, and is not factored
        page.out.equation(energy_table.with_formula(page, strip, page.tex.chain(line)))
    if step.total:
        if step.supports_move:
            page.out.text(_how_summed(page, step))
        page.write_work((step.total,))


def _write_what_is_integrated(page: BeamPage, step: Integrals) -> None:
    """Say what is integrated, and define the names of any integrals that are added up afterwards."""
    say = page.out.wording("beam/displacement/energy_integrals")
    integrand = maths(_integrand(page, step))
    names = [strip.line.sides[0] for strip in step.strips if strip.line]
    if not names or isinstance(names[0], FlexibilityName):
        return
    is_direct = not any(strip.entry for strip in step.worked)
    if not is_whole_displacement(step):
        page.out.text(
            say.names_of_the_integrals(
                names=[maths(page.tex.tex(name)) for name in names], integrand=integrand,
                segments=[segment_name(page, strip.coordinate) for strip in step.worked],
                is_stepped=any(strip.ratio != 1 for strip in step.worked),
            )
        )  # fmt: skip
    elif is_direct:
        page.out.text(say.integrate(integrand=integrand))


def _coefficient(step: Integrals) -> FlexibilityName | None:
    """Give the name of the coefficient of the flexibility method that the integrals find, if they find one."""
    names = [line.sides[0] for work in step.works() for line in work]
    return next((name for name in names if isinstance(name, FlexibilityName)), None)


def _what_coefficient_is(page: BeamPage, step: Integrals, name: FlexibilityName) -> str:
    say = page.out.wording("beam/displacement/energy_integrals")
    integrand = maths(_integrand(page, step))
    quantity = page.noun(name.quantity)
    if not name.cause:
        return say.displacement_under_the_loads(quantity=quantity, integrand=integrand)
    if name.cause == name.point:
        return say.displacement_under_its_own_unit_load(quantity=quantity, integrand=integrand)
    return say.displacement_under_another_unit_load(integrand=integrand)


def _titles(page: BeamPage, step: Integrals) -> tuple[str, str]:
    """Give the LaTeX of the moment, and of what it is multiplied by."""
    moment = page.tex.tex(step.moment)
    if step.weight:
        return moment, page.tex.tex(step.weight)
    assert step.variable is not None
    return moment, rf"\partial {moment}/\partial {page.tex.tex(step.variable)}"


def _integrand(page: BeamPage, step: Integrals) -> str:
    moment, weight = _titles(page, step)
    if step.variable:
        return rf"{moment}\,({weight})"
    return f"{weight}^{{2}}" if weight == moment else f"{weight}{moment}"


def _setting(page: BeamPage, step: Integrals, variable: Name) -> str:
    assert step.value is not None
    unit = MOMENT if variable.unit == MOMENT else FORCE
    return maths(f"{page.tex.tex(variable)} = {page.tex.amount(step.value, unit if step.value else None)}")


def write_before_the_cuts(page: BeamPage, step: SegmentCuts, part: BeamPart) -> None:
    """Before the first of the cuts that lead to some integrals, dismiss the segments that are not needed."""
    if isinstance(part.before(step), SegmentCuts):
        return
    following = part.after(step)
    while isinstance(following, SegmentCuts):
        following = part.after(following)
    if isinstance(following, Integrals) and _is_dismissed_first(following, part):
        page.out.end_paragraph()
        _write_what_adds_nothing(page, following)
        page.out.end_paragraph()


def _is_dismissed_first(step: Integrals, part: BeamPart) -> bool:
    """Tell whether cuts lead to some integrals, and none is in an idle segment for the sake of a later integral."""
    cut = []
    before = part.before(step)
    while isinstance(before, SegmentCuts):
        cut.append(before.coordinate)
        before = part.before(before)
    return bool(cut) and not any(strip.coordinate in cut for strip in step.strips if not strip.line)


def _write_what_adds_nothing(page: BeamPage, step: Integrals) -> None:
    """Say which segments need no integral, being mirror images of others or not bent."""
    say = page.out.wording("beam/displacement/energy_integrals")
    moment, weight = _titles(page, step)
    if step.middle is not None:
        page.out.text(say.halves_are_alike(integrand=maths(_integrand(page, step))))
    unweighted = [strip for strip in step.strips if not strip.weight.terms]
    unloaded = [strip for strip in step.strips if strip.weight.terms and not strip.moment.terms]
    if unweighted:
        segments = [_skipped_segment(page, step, strip) for strip in unweighted]
        if step.variable:
            page.out.text(say.variable_does_not_bend(segments=segments, load=maths(page.tex.tex(step.variable))))
        else:
            page.out.text(say.unit_load_does_not_bend(segments=segments, weight=maths(weight)))
    if unloaded:
        segments = [_skipped_segment(page, step, strip) for strip in unloaded]
        page.out.text(say.loads_do_not_bend(segments=segments, moment=maths(moment)))


def _write_factors(page: BeamPage, step: Integrals) -> None:
    """Tabulate the factors of the segments that add something."""
    say = page.out.wording("beam/displacement/energy_integrals")
    moment, weight = _titles(page, step)
    if not step.worked:
        return

    if step.variable and step.value is not None:
        page.out.text(
            say.differentiate_and_set(
                load=maths(page.tex.tex(step.variable)), setting=_setting(page, step, step.variable)
            )
        )
    elif step.variable:
        page.out.text(say.differentiate(load=maths(page.tex.tex(step.variable))))
    elif len(step.worked) == 1 or all(strip.entry for strip in step.worked):
        return  # the cuts just above, or the diagrams below, have all that a table would
    if step.variable and len(step.worked) == 1:
        _write_derivative(page, step, step.variable)
        return

    header = [say.segment_title(), say.limits_title(), maths(weight), maths(moment)]
    if step.variable and step.value is not None:
        header[-1] = say.moment_with(moment=maths(moment), setting=_setting(page, step, step.variable))
    is_stepped = any(strip.ratio != 1 for strip in step.worked)
    if is_stepped:
        header.append(say.rigidity_title())
    page.out.table(header, [_row(page, strip, is_stepped=is_stepped) for strip in step.worked])


def _skipped_segment(page: BeamPage, step: Integrals, strip: Strip) -> str:
    """Name a segment that adds nothing, with its coordinate if the numbers of the others would leave a gap."""
    name = segment_name(page, strip.coordinate)
    if not any(later.line for later in step.strips[step.strips.index(strip) :]):
        return name
    say = page.out.wording("beam/displacement/energy_integrals")
    return say.segment_with_limits(segment=name, span=maths(page.tex.span(strip.coordinate, strip.moment.variable)))


def _recall_moment(page: BeamPage, step: Integrals, part: BeamPart) -> None:
    """Quote the real moment of a single integral, which has no table, if it was found for an earlier displacement."""
    if step.variable or len(step.worked) != 1:
        return
    (strip,) = step.worked
    latest = part.already_written(SegmentCuts, step)[-1]
    if all(made.cut.pieces[0].name != strip.sources[0] for made in latest.cuts):
        say = page.out.wording("beam/displacement/energy_integrals")
        function = (
            f"{page.tex.tex(tree.Call(strip.sources[0], strip.moment.variable))} = {page.tex.inline(strip.moment)}"
        )
        page.out.text(say.moment_from_above(function=maths(function)))


def _write_derivative(page: BeamPage, step: Integrals, variable: Name) -> None:
    """Give the factors of a single integral, which need no table."""
    tex = page.tex
    (strip,) = step.worked
    moment = tex.tex(strip.sources[0])
    factors = [rf"\frac{{\partial {moment}}}{{\partial {tex.tex(variable)}}} = {tex.tex(strip.weight)}"]
    if step.value is not None:
        factors.append(f"{moment} = {tex.tex(strip.moment)}")
    page.out.equation(r",\qquad ".join(factors))


def _row(page: BeamPage, strip: Strip, *, is_stepped: bool) -> list[str]:
    tex = page.tex
    cells = [tex.span(strip.coordinate, strip.moment.variable), tex.inline(strip.weight), tex.inline(strip.moment)]
    if is_stepped:
        cells.append(tex.inline(tree.times(Num(strip.ratio), EI)))
    return [segment_name(page, strip.coordinate), *map(maths, cells)]


def _write_diagrams(page: BeamPage, step: Integrals) -> None:
    """Draw the two diagrams that the formulas of the table take their heights from."""
    say = page.out.wording("beam/displacement/energy_integrals")
    tex = page.tex
    from_table = [strip for strip in step.worked if strip.entry]
    if not from_table:
        return
    for strip in from_table:
        for height in strip.heights:
            local = strip.coordinate.local(height.at)
            tex.expect(strip.moment.at(local), height.moment)
            tex.expect(strip.weight.at(local), height.weight)
    is_drawn = not any(tex.is_general(strip.coordinate.start, strip.coordinate.end) for strip in step.strips)
    page.out.text(say.heights_from_the_diagrams() if is_drawn else say.heights_from_the_equations())
    moment, weight = _titles(page, step)
    if (moment, weight) != ("M", "m"):
        page.out.text(
            say.letters_of_the_table(
                weight="" if weight == "m" else maths(weight), moment="" if moment == "M" else maths(moment)
            )
        )
    if is_drawn:
        page.out.figure("product", say.diagrams_description(), partial(product_diagrams, tex, step, (moment, weight)))


def how_found(page: BeamPage, step: Displacement, part: BeamPart) -> str:
    """Say what is added up to give a displacement."""
    integrals = part.before(step)
    assert isinstance(integrals, Integrals)
    return "" if is_whole_displacement(integrals) else _how_summed(page, integrals)


def is_whole_displacement(step: Integrals) -> bool:
    """Tell whether one integral is all there is to a displacement at a known point."""
    return any(strip.line and isinstance(strip.line.sides[0], LoneIntegralName) for strip in step.strips)


def write_displacement_line(page: BeamPage, step: Displacement, part: BeamPart) -> None:
    """Display a displacement's line. A single integral is worked out in it, and needs no name."""
    integrals = part.before(step)
    if not isinstance(integrals, Integrals) or not is_whole_displacement(integrals):
        page.write_work((step.line,))
        return
    (strip,) = integrals.worked
    line = Line((step.line.sides[0], *in_fractions(page.tex, strip).sides[1:-1], step.line.sides[-1]))
    page.out.equation(energy_table.with_formula(page, strip, page.tex.chain(line)))


def key_line(step: Displacement, part: BeamPart) -> Line:
    """Give a displacement's line for the key, with a single integral in place of its name."""
    integrals = part.before(step)
    if not isinstance(integrals, Integrals) or not is_whole_displacement(integrals):
        return step.line
    line = integrals.worked[0].line
    assert line is not None
    return Line((step.line.sides[0], line.sides[1], step.line.sides[-1]))


def _how_summed(page: BeamPage, step: Integrals) -> str:
    say = page.out.wording("beam/displacement/energy_integrals")
    if step.supports_move:
        has_springs = any(support.k or support.k_rotation for support in page.problem.supports)
        share = say.virtual_reaction()
        if step.variable:
            share = say.reaction_per_unit_of(load=maths(page.tex.tex(step.variable)))
        return say.add_support_work(share=share, has_springs=has_springs)
    if step.middle is not None:
        return say.for_both_halves()
    return say.add_integrals() if len(step.worked) > 1 else say.one_integral_gives()
