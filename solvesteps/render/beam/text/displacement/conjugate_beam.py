"""The conjugate beam: its supports, and its shear force and bending moment as the real slope and deflection."""

from functools import partial

from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.expressions.tree import Name, Num
from solvesteps.model.dimensions import RIGIDITY
from solvesteps.render.beam.figures.methods.conjugate import conjugate_beam, cut_piece, free_body
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamEntry, BeamPart
from solvesteps.render.beam.text.displacement.areas import names_kept_at_roots, point_name
from solvesteps.render.beam.text.working.reactions import SUM_OF_FORCES, pivot, sum_of_moments
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.areas import Areas
from solvesteps.trace.beam.conjugate import ConjugateBody, ConjugateCut, has_arms_drawn
from solvesteps.trace.beam.displacements import Conjugate, Displacement, DisplacementGoal
from solvesteps.trace.beam.names import ConjugateActionName
from solvesteps.trace.beam.statics import Equilibrium


def write_conjugate(page: BeamPage, step: Conjugate, part: BeamPart) -> None:
    """Tabulate what each support becomes, and draw the conjugate beam under its load."""
    say = page.out.wording("beam/displacement/conjugate_beam")
    real_letters = page.tex.name("slope"), page.tex.name("deflection")
    shear, moment = (page.tex.tex(ConjugateActionName(quantity, "")) for quantity in ("shear", "moment"))
    curvature = maths(f"{page.tex.name('moment')}/EI")
    page.out.text(say.what_the_conjugate_beam_is(curvature=curvature, shear=maths(shear), moment=maths(moment)))
    rows = []
    for at, real, converted in step.conversions:
        becomes = say.hinge_on_a_roller() if real == "hinged support" else _restraint(page, converted)
        if real == "hinge":
            becomes = say.inner_support(support=becomes)
        support = page.support_at(at)
        has = _restraint(page, real if real != "support" or not support else support.type)
        if real == "support":
            has = say.inner_support(support=has)
        conditions = _conditions(page, real, *real_letters), _conditions(page, real, shear, moment)
        rows.append([page.place(at), has, conditions[0], becomes, conditions[1]])
    conditions_title = say.movement_title()
    titles = [say.place_title(), say.real_beam_title(), conditions_title, say.conjugate_beam_title(), conditions_title]
    page.out.table(titles, rows)
    if _has_new_supports(step) and not isinstance(part.after(step), ConjugateBody):  # or else the two go together
        page.out.figure("conjugate", say.figure_description(), partial(conjugate_beam, page.sketches, step))
    if part.is_released:
        page.out.text(say.equilibrium_fixes_the_redundants())


def _has_new_supports(step: Conjugate) -> bool:
    is_like_the_real_beam = all(real == converted for _, real, converted in step.conversions)
    return bool(step.beam.supports or step.beam.hinges) and not is_like_the_real_beam


def write_body(page: BeamPage, step: ConjugateBody, part: BeamPart) -> None:
    """Draw the free body whose equations follow."""
    say = page.out.wording("beam/displacement/conjugate_beam")
    if any(_holds(body, step) for body in part.already_written(ConjugateBody, step)):
        page.out.text(say.same_free_body())
        return
    if step.is_half:
        page.out.text(say.take_the_left_half(middle=page.place(step.end)))
    elif (step.start, step.end) != (ZERO, page.problem.length):
        page.out.text(say.take_a_part(extent=page.extent(step.start, step.end)))
    conjugate = _conjugate_of(part, step)
    shows_supports = part.before(step) is conjugate and _has_new_supports(conjugate)
    figure = partial(free_body, page.sketches, conjugate, step, shows_supports=shows_supports)
    title = say.beam_and_free_body_caption() if shows_supports else say.free_body_caption()
    caption = f"{title} {_caption(page, step, part)}"
    page.out.figure("conjugate-body", say.free_body_description(), figure, caption)


def _holds(drawn: ConjugateBody, body: ConjugateBody) -> bool:
    """Tell whether a free body that is drawn shows all that acts on another."""
    has_the_arms = set(body.pivots) <= set(drawn.pivots) or not has_arms_drawn(body.shapes, body.pivots)
    return has_the_arms and set(body.shapes) <= set(drawn.shapes) and set(body.reactions) <= set(drawn.reactions)


def _conjugate_of(part: BeamPart, step: BeamEntry) -> Conjugate:
    return part.already_written(Conjugate, step)[-1]


def _caption(page: BeamPage, step: ConjugateBody | ConjugateCut, part: BeamPart) -> str:
    """Say how to read a free body, under the first one."""
    say = page.out.wording("beam/displacement/conjugate_beam")
    bodies = part.already_written(ConjugateBody, step)
    cuts = part.already_written(ConjugateCut, step)
    if bodies or cuts:
        return ""
    unit = page.tex.unit(RIGIDITY) if all(page.tex.is_number(shape.area.result) for shape in step.shapes) else ""
    return say.areas_are_forces(unit=maths(unit) if unit else "")


def write_balance(page: BeamPage, step: Equilibrium, part: BeamPart) -> None:
    """Write one equation of the conjugate beam's equilibrium, and say which body it is for if that has changed."""
    say = page.out.wording("beam/displacement/conjugate_beam")
    before = part.before(step)
    body = part.already_written(ConjugateBody, step)[-1]
    if step.part:
        assert step.about is not None
        page.out.text(say.no_moment_at_hinge(place=page.place(step.about), side=page.left_or_right(step.part)))
    elif isinstance(before, Equilibrium) and before.part:
        page.out.text(say.for_the_half() if body.is_half else say.for_the_whole())
    elif before is body and not body.is_half:
        page.out.text(say.for_the_whole())
    if step.about is None:
        page.write_work(step.work, SUM_OF_FORCES)
    else:
        page.write_work(step.work, sum_of_moments(pivot(page, step.about), counter_clockwise=True))


def write_cut(page: BeamPage, step: ConjugateCut, part: BeamPart) -> None:
    """Draw the piece that a cut keeps, unless the page has it already."""
    say = page.out.wording("beam/displacement/conjugate_beam")
    point = point_name(page, step.at)
    side = page.left_or_right(step.kept)
    drawn = [(cut.drawn_at, cut.shapes, cut.reactions) for cut in part.already_written(ConjugateCut, step)]
    drawn += [
        (body.end, body.shapes, body.reactions)
        for body in part.already_written(ConjugateBody, step)
        if body.is_half and not body.pivots
    ]
    if (step.drawn_at, step.shapes, step.reactions) in drawn:
        page.out.text(say.same_piece(point=point, side=side))
        return
    goal = part.before(step)
    if isinstance(goal, DisplacementGoal) and goal.purpose == "search":
        return  # its forces are on the free body of the beam, and it only shows where to look
    # A real hinge is a conjugate support, and the cut must pass to one side of it.
    beside = step.shear.side or (step.kept if step.at in page.problem.hinges else 0)
    where = page.where(step.at, beside) if beside else say.at_point(point=point)
    page.out.text(say.cut_and_keep(where=where, side=side))
    renamed = names_kept_at_roots(part, step)
    is_new = isinstance(goal, Areas) and all(shape.area.sides[0] not in renamed for shape in step.shapes)
    figure = partial(cut_piece, page.sketches, _conjugate_of(part, step), step, names_shapes=is_new)
    page.out.figure("conjugate-body", say.piece_description(), figure, _caption(page, step, part))


def _restraint(page: BeamPage, restraint: str) -> str:
    """Name what the real or the conjugate beam has at a place."""
    say = page.out.wording("beam/displacement/conjugate_beam")
    names = {
        "free": say.free(),
        "fixed": say.fixed(),
        "pin": say.pin(),
        "roller": say.roller(),
        "guided": say.guided(),
        "hinge": say.hinge(),
        "hinged support": say.hinged_support(),
    }
    return names[restraint]


def _conditions(page: BeamPage, restraint: str, slope: str, deflection: str) -> str:
    """Write what a real restraint does to the slope and the deflection, or to the conjugate shear and moment."""
    say = page.out.wording("beam/displacement/conjugate_beam")
    if restraint == "support":
        turning = say.is_continuous(quantity=maths(slope))
    elif restraint in ("hinge", "hinged support"):
        turning = say.jumps(quantity=maths(slope))
    else:
        turning = maths(f"{slope} = 0" if restraint in ("fixed", "guided") else rf"{slope} \ne 0")
    moving = maths(rf"{deflection} \ne 0" if restraint in ("free", "guided", "hinge") else f"{deflection} = 0")
    return f"{turning}, {moving}"


def how_found(page: BeamPage, step: Displacement, part: BeamPart) -> str:
    """Say what in the conjugate beam gives a displacement."""
    say = page.out.wording("beam/displacement/conjugate_beam")
    point = point_name(page, step.at)
    is_slope = step.quantity == "slope"
    cut = part.before(step)
    if isinstance(cut, ConjugateCut) and step.purpose == "search":
        return say.shear_from_the_forces(side=page.left_or_right(cut.kept))
    if isinstance(cut, ConjugateCut):
        return say.slope_balances_the_forces() if is_slope else say.deflection_balances_the_moments(point=point)
    if isinstance(step.line.sides[1], Num):
        return say.no_shear_there(point=point) if is_slope else say.no_moment_there(point=point)
    name = next(node for node in step.line.sides[1].walk() if isinstance(node, Name))
    value = page.trace.names[name]
    sign = 0 if page.tex.has_placeholders(value) else page.tex.sign(value)
    is_a_reaction = say.slope_is_a_reaction if is_slope else say.deflection_is_a_reaction
    return is_a_reaction(point=point, is_left_end=step.at == ZERO, reaction=maths(page.tex.tex(name)), sign=sign)
