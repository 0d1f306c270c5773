"""Virtual work and Castigliano's theorem: the unit or the variable load, its reactions, and the cuts."""

from collections.abc import Sequence
from functools import partial
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.figures.specs.beam import BeamSpec, FigureSpec
from solvesteps.model.dimensions import FORCE, MOMENT, Quantity
from solvesteps.render.beam.figures.energy import DrawnSystem, cut_piece, loaded_beam, side_by_side
from solvesteps.render.beam.maths_helpers import minus_if, words
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.beam.text.displacement import energy_integrals
from solvesteps.render.beam.text.working.cuts import write_loads_on_the_cut
from solvesteps.render.beam.text.working.reactions import sum_of_moments
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal
from solvesteps.trace.beam.energy import (
    AddedReactions,
    CutOfBeam,
    EnergyStep,
    Integrals,
    LoadedBeam,
    NumberedCoordinate,
    PrimaryBeam,
    SegmentCuts,
    SolvedMoment,
    Statics,
    UnitLoad,
    VariableLoad,
)
from solvesteps.trace.beam.names import PrimaryMomentName
from solvesteps.trace.beam.statics import Equilibrium, Resultant
from solvesteps.trace.names import VariableLoadName


def write_virtual_work_principle(page: BeamPage) -> None:
    """State the equation of virtual work."""
    say = page.out.wording("beam/displacement/energy")
    moment = page.tex.name("moment")
    page.out.text(say.principle_of_virtual_work(moment=maths(moment), has_slopes=_finds_slopes(page)))
    page.out.equation(rf"1 \times \Delta = \int \frac{{m{moment}}}{{EI}}\,dx")


def write_castigliano_theorem(page: BeamPage, part: BeamPart) -> None:
    """State the strain energy, and its derivative by the first load that the page makes a variable."""
    say = page.out.wording("beam/displacement/energy")
    moment = page.tex.name("moment")
    first = next((step for step in page.trace.steps if isinstance(step, VariableLoad)), None)
    is_force = first and first.quantity == "deflection" and not part.has_redundants
    load = page.tex.tex(first.variable if first and is_force else VariableLoadName(is_couple=False))
    energy = rf"U = \int \frac{{{moment}^{{2}}}}{{2EI}}\,dx"
    integral = rf"\int \frac{{{moment}}}{{EI}}\frac{{\partial {moment}}}{{\partial {load}}}\,dx"
    page.out.text(say.castigliano_theorem(load=maths(load), has_slopes=_finds_slopes(page)))
    page.out.equation(rf"{energy},\qquad \Delta = \frac{{\partial U}}{{\partial {load}}} = {integral}")


def write_least_work(page: BeamPage, part: BeamPart) -> None:
    """State the equation for each redundant: the derivative of the energy is the movement of its support."""
    say = page.out.wording("beam/displacement/energy")
    moment = page.tex.name("moment")
    for step in part.of_kind(VariableLoad):
        load = page.tex.tex(step.variable)
        support = next(support for support in page.problem.supports if support.at == step.at)
        is_slope = step.quantity == "slope"
        yields = bool(support.k_rotation if is_slope else support.k or support.settlement)
        movement = "0"
        if yields:
            page.out.text(say.support_gives_way(place=page.place(step.at), is_slope=is_slope))
            movement = minus_if(page.notation.sign(step.quantity) < 0) + page.tex.at(step.quantity, step.at, 0)
        else:
            page.out.text(say.support_holds(place=page.place(step.at), is_slope=is_slope))
        integral = rf"\int \frac{{{moment}}}{{EI}}\frac{{\partial {moment}}}{{\partial {load}}}\,dx"
        page.out.equation(rf"\frac{{\partial U}}{{\partial {load}}} = {integral} = {movement}")


def what_the_sign_means(page: BeamPage, step: Displacement, part: BeamPart) -> str:
    """Read the direction of a displacement from its sign, and lead into the notation's sign if that differs."""
    say = page.out.wording("beam/displacement/energy")
    assert step.result is not None
    if not step.result.result:
        return ""
    variables = part.already_written(VariableLoad, step)
    load = (
        maths(page.tex.tex(variables[-1].variable))
        if variables
        else say.the_unit_load(is_couple=step.quantity == "slope")
    )
    positive = page.notation.sign(step.quantity)
    sign = page.tex.sign(step.result.result) * positive * step.sense
    if sign:
        sentence = say.sign_gives_the_direction(
            is_positive=sign > 0, place=page.place(step.at), is_slope=step.quantity == "slope", load=load,
            direction=page.sense(step.quantity, sign * step.sense),
        )  # fmt: skip
    else:
        sentence = say.positive_is_along_the_load(load=load, direction=page.sense(step.quantity, step.sense))
    if positive == step.sense:
        return sentence
    convention = say.with_the_convention(
        letter=page.letter(step.quantity), positive=page.sense(step.quantity, positive)
    )
    return f"{sentence} {convention}"


def _finds_slopes(page: BeamPage) -> bool:
    return any(isinstance(step, UnitLoad | VariableLoad) and step.quantity == "slope" for step in page.trace.steps)


def write_energy_step(page: BeamPage, step: EnergyStep, part: BeamPart) -> None:
    """Write one of the steps that only these two methods have."""
    match step:
        case PrimaryBeam():
            _write_primary_beam(page, step, part)
        case UnitLoad():
            _write_unit_load(page, step, part)
        case VariableLoad():
            _write_variable_load(page, step, part)
        case AddedReactions():
            _write_added_reactions(page, step)
        case SegmentCuts():
            energy_integrals.write_before_the_cuts(page, step, part)
            _write_cuts(page, step, part)
        case SolvedMoment():
            _write_solved_moment(page, step)
        case Integrals():
            energy_integrals.write_integrals(page, step, part)
        case _:
            assert_never(step)


def write_remaining_free_body(page: BeamPage, part: BeamPart) -> None:
    """Lead into the equilibrium that gives the other reactions, where the released beam's were never needed."""
    say = page.out.wording("beam/displacement/energy")
    equations = part.of_kind(Equilibrium)
    if equations:
        resultants = [step for step in page.trace.steps if isinstance(step, Resultant)]
        page.out.text(say.equilibrium_gives_the_rest(redundants=page.names(page.trace.redundants)))
        page.out.figure(
            "free-body", say.free_body_description(), partial(page.sketches.free_body, resultants, equations)
        )


def _write_primary_beam(page: BeamPage, step: PrimaryBeam, part: BeamPart) -> None:
    say = page.out.wording("beam/displacement/energy")
    page.out.text(say.loads_and_redundants_apart(moment=maths(page.tex.tex(PrimaryMomentName("moment")))))
    if step.statics == "unneeded":
        page.out.text(say.no_reactions_are_needed())
        return
    page.out.text(say.first_the_loads_alone(), _statics_sentence(page, step.statics))
    figure = partial(_beam, page, step.beam, (), step.statics, None)
    page.out.figure("free-body", say.loads_alone_description(), figure)


def _write_unit_load(page: BeamPage, step: UnitLoad, part: BeamPart) -> None:
    """Say which unit load stands for a displacement, and draw the virtual beam beside the real one."""
    say = page.out.wording("beam/displacement/energy")
    load = _force_or_couple(page, step.quantity)
    direction = page.sense(step.quantity, step.sense)
    where = _where(page, step.at, part, step)
    if step.real.role == "primary":
        page.out.text(say.unit_redundant(load=load, direction=direction, where=where))
    elif part.has_redundants:
        page.out.text(say.unit_load_on_released_beam(load=load, direction=direction, where=where))
    else:
        page.out.text(say.unit_load_on_the_beam(load=load, direction=direction, where=where))
    page.out.text(_statics_sentence(page, step.statics))

    x = _general_x(part, step)
    earlier = [other.real for other in part.already_written(UnitLoad, step)]
    captions = [say.real_caption(), say.virtual_caption()]
    if step.real.role == "primary":
        captions = [say.loads_caption(), say.unit_load_caption()]

    def figure() -> FigureSpec:
        virtual = _beam(page, step.virtual, step.coordinates, step.statics, x, step.real.stations)
        if step.real in earlier or x is not None:
            return virtual
        real = _beam(page, step.real, step.coordinates, "known", x, [step.at])
        return side_by_side([real, virtual], [words(caption) for caption in captions])

    page.out.figure("free-body", say.real_and_virtual_description(), figure)


def _write_variable_load(page: BeamPage, step: VariableLoad, part: BeamPart) -> None:
    """Say which load the energy is differentiated by, and draw the beam with it."""
    say = page.out.wording("beam/displacement/energy")
    if not step.is_new:
        return
    name = maths(page.tex.tex(step.variable))
    load = _force_or_couple(page, step.quantity)
    direction = page.sense(step.quantity, step.sense)
    where = _where(page, step.at, part, step)
    size = maths(page.tex.amount(step.real_load, FORCE if step.quantity == "deflection" else MOMENT))
    if part.has_redundants and step.how != "redundant":
        page.out.text(say.redundants_are_now_loads(number=len(page.trace.redundants)))
    match step.how:
        case "own":
            page.out.text(say.load_is_the_variable(load=load, name=name, where=where))
        case "in place":
            page.out.text(say.variable_in_place_of_a_load(load=load, size=size, where=where, name=name))
        case "dummy":
            page.out.text(say.add_a_dummy_load(load=load, where=where, name=name, direction=direction))
        case "added":
            page.out.text(say.add_a_dummy_to_a_load(load=load, size=size, where=where, name=name))
        case "redundant":
            page.out.text(say.moment_in_terms_of(redundants=page.names(page.trace.redundants)))
        case _:
            assert_never(step.how)
    if step.statics == "share":
        page.out.text(say.its_share_of_the_reactions(name=name))
    elif step.statics != "unneeded" or step.how == "redundant":
        page.out.text(
            say.no_reactions_are_needed() if step.statics == "unneeded" else _statics_sentence(page, step.statics)
        )
    if step.how in ("own", "redundant") and step.statics in ("known", "unneeded"):
        return  # this very beam is drawn above, and the cuts show the coordinates
    figure = partial(_beam, page, step.beam, step.coordinates, step.statics, _general_x(part, step))
    page.out.figure("free-body", say.variable_load_description(), figure)


def _force_or_couple(page: BeamPage, quantity: Quantity) -> str:
    say = page.out.wording("beam/displacement/energy")
    return say.force() if quantity == "deflection" else say.couple()


def _goal_of(part: BeamPart, step: EnergyStep) -> DisplacementGoal:
    return part.already_written(DisplacementGoal, step)[-1]


def _where(page: BeamPage, at: Scalar, part: BeamPart, step: EnergyStep) -> str:
    if page.tex.is_general(at):
        return page.out.wording("beam/common/phrases").at(place=maths("x"))
    return page.where(at, _goal_of(part, step).side if at in page.problem.hinges else 0)


def _general_x(part: BeamPart, step: EnergyStep) -> Scalar | None:
    """Give the place at which the point that is left open is drawn, if there is one."""
    segment = _goal_of(part, step).segment
    return None if segment is None else (segment.start + segment.end) / 2


def _statics_sentence(page: BeamPage, statics: Statics) -> str:
    say = page.out.wording("beam/displacement/energy")
    if statics == "symmetry":
        return say.reactions_by_symmetry()
    return say.reactions_by_equilibrium() if statics == "equilibrium" else ""


def _beam(
    page: BeamPage,
    beam: LoadedBeam,
    coordinates: Sequence[NumberedCoordinate],
    statics: Statics,
    x: Scalar | None,
    places: Sequence[Scalar] = (),
) -> BeamSpec:
    """Describe a beam. If equilibrium comes next, it has the resultants that those equations use."""
    resultants = []
    if statics in ("equilibrium", "symmetry") and beam.role not in ("virtual", "share"):
        resultants = [step for step in page.trace.steps if isinstance(step, Resultant)]
    drawn = DrawnSystem(page.tex, beam, x)
    return loaded_beam(drawn, coordinates, is_unsolved=statics != "known", resultants=resultants, places=places)


def _write_added_reactions(page: BeamPage, step: AddedReactions) -> None:
    say = page.out.wording("beam/displacement/energy")
    page.out.text(say.add_to_the_real_reactions(number=len(step.results)))
    page.out.equation(r",\qquad ".join(page.tex.chain(line) for line in step.results))


def _write_cuts(page: BeamPage, step: SegmentCuts, part: BeamPart) -> None:
    """Draw the pieces that one cut leaves, and take moments about the cut for each."""
    say = page.out.wording("beam/displacement/energy")
    tex = page.tex
    coordinate = step.coordinate
    variable = step.cuts[0].cut.pieces[0].series.variable
    page.out.text(
        say.segment_lead(
            segment=energy_integrals.segment_name(page, coordinate), span=maths(tex.span(coordinate, variable))
        )
    )
    drawn = [made for made in step.cuts if made.like is None]
    page.out.text(*_same_free_bodies(page, step.cuts))
    if drawn:
        side = page.left_or_right(-coordinate.direction)
        if len(drawn) > 1:
            page.out.text(say.cut_both_beams(side=side))
        elif drawn[0].beam.role == "virtual":
            page.out.text(say.cut_the_virtual_beam(side=side))
        elif len(step.cuts) > 1:
            page.out.text(say.cut_the_real_beam(side=side))
        else:
            page.out.text(say.cut_the_beam(side=side))
        write_loads_on_the_cut(page, drawn[0].cut)
        x = _general_x(part, step)
        page.out.figure(
            "cut",
            say.cut_description(),
            lambda: side_by_side([cut_piece(tex, made, x) for made in drawn], [""] * len(drawn)),
        )
    lead = sum_of_moments(words(say.cut_subscript()), counter_clockwise=coordinate.direction > 0)
    for made in drawn:
        page.write_work(made.cut.moments, lead)


def _write_solved_moment(page: BeamPage, step: SolvedMoment) -> None:
    """Put the redundants into a segment's moment, and differentiate it for the shear."""
    say = page.out.wording("beam/displacement/energy")
    tex = page.tex
    moment, *shears = step.pieces
    coordinate, variable = moment.coordinate, moment.series.variable
    page.out.end_paragraph()
    segment = energy_integrals.segment_name(page, coordinate)
    page.out.text(say.segment_lead(segment=segment, span=maths(tex.span(coordinate, variable))))
    if len(step.line.sides) > 2:
        page.out.text(say.substitute_in_the_moment(redundants=page.names(page.trace.redundants)))
    else:
        page.out.text(say.moment_is_as_above())
    page.write_work((step.line,))
    for shear in shears:
        if coordinate.direction < 0:
            page.out.text(say.differentiate_against_x(variable=maths(tex.tex(variable))))
        else:
            page.out.text(say.differentiate_for_the_shear())
        rate = rf"{minus_if(step.sign < 0)}\frac{{d{tex.tex(moment.name)}}}{{d{tex.tex(variable)}}}"
        page.out.equation(f"{tex.tex(shear.call())} = {rate} = {tex.tex(shear.series)}", shear.number)


def _same_free_bodies(page: BeamPage, cuts: Sequence[CutOfBeam]) -> list[str]:
    """Give the moments of the pieces that carry nothing new, by the segment where they were found."""
    say = page.out.wording("beam/displacement/energy")
    sentences = []
    for like in dict.fromkeys(made.like for made in cuts if made.like):
        alike = [made for made in cuts if made.like == like]
        segment = energy_integrals.segment_name(page, like)
        functions = [maths(page.tex.inline_chain(made.cut.moments[-1])) for made in alike]
        if len(alike) > 1:
            sentences.append(say.same_free_bodies(segment=segment, functions=functions))
        else:
            piece = say.piece()
            if len(cuts) > 1:
                piece = say.virtual_piece() if alike[0].beam.role == "virtual" else say.loaded_piece()
            sentences.append(say.same_free_body(piece=piece, segment=segment, function=functions[0]))
    return sentences


def key_lead(page: BeamPage, step: PrimaryBeam | UnitLoad | VariableLoad) -> str:
    """Give the few words that tell a marker which loads the next lines are for."""
    say = page.out.wording("beam/displacement/energy")
    if isinstance(step, PrimaryBeam):
        return say.key_loads_alone()
    load = _force_or_couple(page, step.quantity)
    direction = page.sense(step.quantity, step.sense)
    place = page.place_or_x(step.at)
    if isinstance(step, UnitLoad):
        return say.key_unit_load(load=load, direction=direction, place=place)
    return say.key_variable_load(load=load, name=maths(page.tex.tex(step.variable)), direction=direction, place=place)
