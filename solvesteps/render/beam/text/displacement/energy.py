"""Virtual work and Castigliano's theorem: the unit or the variable load, and the integrals."""

from functools import partial

from solvesteps.model.methods import Method
from solvesteps.render.beam.figures.method_figures import other_beam
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.displacements import Displacement, Integrals, Strip, UnitLoad


def write_virtual_work_principle(page: BeamPage) -> None:
    """State the equation of virtual work."""
    say = page.out.wording("beam/displacement/energy")
    page.out.text(say.principle_of_virtual_work())
    page.out.equation(rf"1 \times \Delta = \int \frac{{m{page.tex.name('moment')}}}{{EI}}\,dx")


def write_castigliano_theorem(page: BeamPage) -> None:
    """State the strain energy, and its derivative."""
    say = page.out.wording("beam/displacement/energy")
    moment = page.tex.name("moment")
    energy = rf"U = \int \frac{{{moment}^{{2}}}}{{2EI}}\,dx"
    integral = rf"\int \frac{{{moment}}}{{EI}}\frac{{\partial {moment}}}{{\partial P}}\,dx"
    page.out.text(say.castigliano_theorem())
    page.out.equation(rf"{energy},\qquad \Delta = \frac{{\partial U}}{{\partial P}} = {integral}")


def write_unit_load(page: BeamPage, step: UnitLoad, part: BeamPart) -> None:
    """Say which load stands for a displacement, and draw the beam with it."""
    say = page.out.wording("beam/displacement/energy")
    tex = page.tex
    load = say.force() if step.quantity == "deflection" else say.couple()
    direction = page.sense(step.quantity, step.sense)
    point = page.place_or_x(step.at)
    if step.variable is None:
        beam = say.the_released_beam() if part.has_redundants else say.the_same_beam()
        page.out.text(say.virtual_system(beam=beam, load=load, direction=direction, point=point))
        page.out.text(say.virtual_reactions(reactions=page.names(step.reactions)))
    else:
        name = maths(tex.tex(step.variable))
        if step.value:
            value = maths(tex.amount(step.value))
            page.out.text(say.name_a_real_load(load=load, point=point, name=name, direction=direction, value=value))
        else:
            page.out.text(say.add_a_dummy_load(load=load, point=point, name=name, direction=direction))
        page.out.text(say.reactions_depend_on_it())
    if not tex.is_general(step.at):
        page.out.figure("other-beam", say.figure_description(), partial(other_beam, page.sketches, step.beam))


def write_integrals(page: BeamPage, step: Integrals) -> None:
    """Tabulate the two moments of each segment, and integrate their product."""
    say = page.out.wording("beam/displacement/energy")
    tex = page.tex
    moment = tex.name("moment")
    if step.variable is None:
        page.out.text(say.cut_the_virtual_system())
        _write_table(page, step, weight="m")
        integrand = f"m{moment}"
    else:
        variable = tex.tex(step.variable)
        derivative = rf"\partial {moment}/\partial {variable}"
        if step.value is None:
            page.out.text(say.redundant_is_the_variable(redundant=maths(variable)))
        page.out.text(say.take_moments_and_differentiate())
        _write_table(page, step, weight=derivative)
        if step.value is not None:
            page.out.text(say.give_the_load_its_value(value=maths(f"{variable} = {tex.amount(step.value)}")))
        integrand = rf"{moment}\,{derivative}"
    page.out.text(say.integrate_each_segment(integrand=maths(integrand)))

    last_shapes = ""
    for strip in step.strips:
        if strip.line is None:
            continue
        if strip.shapes and strip.shapes != last_shapes:
            page.out.paragraph(page.product_formula(strip.shapes))
            last_shapes = strip.shapes
        page.write_work((strip.line,))


def _write_table(page: BeamPage, step: Integrals, *, weight: str) -> None:
    """`weight` is the LaTeX of what the real moment is multiplied by."""
    say = page.out.wording("beam/displacement/energy")
    header = [say.segment_title(), say.origin_title(), say.limits_title(), page.letter("moment"), maths(weight)]
    rows = [_segment_row(page, strip) for strip in step.strips]
    if any(strip.ratio != 1 for strip in step.strips):
        header.append(say.rigidity_title())
        for row, strip in zip(rows, step.strips, strict=True):
            multiple = "" if strip.ratio == 1 else page.tex.amount(strip.ratio)
            row.append(maths(f"{multiple}EI"))
    page.out.table(header, rows)


def _segment_row(page: BeamPage, strip: Strip) -> list[str]:
    say = page.out.wording("beam/displacement/energy")
    tex = page.tex
    coordinate = strip.coordinate
    return [
        say.segment(start=page.place_or_x(coordinate.start), end=page.place_or_x(coordinate.end)),
        page.place(coordinate.origin),
        maths(tex.span(coordinate, strip.moment.variable)),
        maths(tex.inline(strip.general or strip.moment)),
        maths(tex.inline(strip.weight)),
    ]


def how_found(page: BeamPage, step: Displacement, part: BeamPart, method: Method) -> str:
    """Say what is added up to give a displacement."""
    say = page.out.wording("beam/displacement/energy")
    if step.yielding:
        load = say.unit_load() if method is Method.VIRTUAL_WORK else say.variable_load()
        return say.add_integrals_and_support_work(load=load)
    integrals = part.before(step)
    assert isinstance(integrals, Integrals)
    worked = [strip for strip in integrals.strips if strip.line]
    return say.add_integrals() if len(worked) > 1 else say.one_integral_gives()
