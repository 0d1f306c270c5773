"""Superposition: the loading split into standard cases, and the formula of each."""

from functools import partial

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Expr, Group, Neg, Num, Quotient, Sum, Var, times
from solvesteps.model.dimensions import FORCE, INTENSITY, LENGTH, MOMENT, Dimension
from solvesteps.render.beam.figures.cases import NamedShare, splitting, turned_cantilever
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.displacements import (
    CarriedLoad,
    CaseShare,
    Displacement,
    DisplacementGoal,
    ReactionSum,
    Splitting,
    TableCase,
    TableSpan,
)
from solvesteps.trace.beam.names import EI, POSITION, CaseShareName, ValueName, read_table_letter
from solvesteps.trace.placeholders import lifted
from solvesteps.trace.steps import Line


def write_splitting(page: BeamPage, step: Splitting) -> None:
    """Say which beam of the table a span is, and list and draw the cases on it."""
    say = page.out.wording("beam/displacement/superposition")
    _write_span(page, step)
    for case in step.cases:
        _write_source(page, step.span, case)
    for load in step.carried_back:
        _write_carried_back(page, step.span, load)
    if any(load.is_merged for load in step.carried_back):
        page.out.text(say.like_loads_are_merged())
    if len(step.cases) == 1:
        (case,) = step.cases
        is_whole = step.span.length == page.problem.length
        page.out.text(say.its_one_case(number=case.number, load=_load(page, step.span, case), is_whole=is_whole))
    else:
        page.out.text(say.its_cases())
        page.out.items([say.case(number=case.number, load=_load(page, step.span, case)) for case in step.cases])
    page.out.figure("cases", say.figure_description(), lambda: splitting(page.sketches, step, _named_shares(page)))


def _write_span(page: BeamPage, step: Splitting) -> None:
    say = page.out.wording("beam/displacement/superposition")
    span = step.span
    start, end = page.place(span.extent.start), page.place(span.extent.end)
    origin = page.place(span.origin)
    length = _stated(page, step.length_letter, span.length, LENGTH)
    support = page.support_at(span.origin)
    if span.kind == "propped":
        page.out.text(say.table_has_propped_cantilever(length=length, has_several=len(step.cases) > 1))
    elif span.kind == "fixed":
        page.out.text(say.table_has_fixed_ends(length=length, has_several=len(step.cases) > 1))
    elif span.kind == "simple":
        page.out.text(say.is_a_simple_span(start=start, end=end, length=length))
    elif support and support.type == "fixed":
        page.out.text(say.is_a_cantilever(start=start, end=end, length=length))
    else:
        page.out.text(say.bends_as_a_cantilever(start=start, end=end, length=length, root=origin))
    if span.ratio != 1:
        rigidity = maths(page.tex.inline(times(Num(span.ratio), EI)))
        page.out.text(say.divide_by_its_rigidity(rigidity=rigidity, ratio=maths(page.tex.amount(span.ratio))))


def _write_carried_back(page: BeamPage, span: TableSpan, load: CarriedLoad) -> None:
    say = page.out.wording("beam/displacement/superposition")
    if span.kind == "cantilever" and span.extent.local(load.far) == span.length:
        page.out.text(say.no_load_on_the_outer_part())
    else:
        start, end = (load.near, load.far)[:: span.direction]
        page.out.text(say.no_load_on_this_part(start=page.place(start), end=page.place(end)))
    origin, near = page.place(span.origin), page.place(load.near)
    if load.intensity is None:
        page.out.text(say.extend_a_sloping_load(origin=origin, near=near))
        return
    sense = page.tex.apparent_sign(load.intensity)
    size = maths(page.tex.amount(load.intensity * sense, INTENSITY))
    is_number = page.tex.is_number(load.intensity)
    opposite = page.up_or_down(sense)
    page.out.text(
        say.extend_a_uniform_load(size=size, is_number=is_number, origin=origin, near=near, opposite=opposite)
    )


def _stated(page: BeamPage, letter: str, value: Scalar, dimension: Dimension) -> str:
    """Write ℓ = 2L, or just L where the formulas are quoted in that very symbol."""
    if not read_table_letter(letter):
        return maths(page.tex.tex(value))
    return maths(f"{page.tex.tex(Var(letter))} = {page.tex.amount(value, dimension)}")


def _direction(page: BeamPage, span: TableSpan, case: TableCase) -> str:
    if case.load == "couple":
        return page.turning(case.sense * span.direction)
    return page.up_or_down(-case.sense)


def _write_source(page: BeamPage, span: TableSpan, case: TableCase) -> None:
    """Work out a load that a neighbouring span passes on."""
    say = page.out.wording("beam/displacement/superposition")
    if case.source is None:
        return
    size = maths(page.tex.inline_chain(case.source))
    place = page.place(span.extent.position(case.reach))
    direction = _direction(page, span, case)
    if case.why == "hinge":
        page.out.text(say.hinge_passes_on(place=place, direction=direction, force=size))
    elif case.why == "overhang":
        page.out.text(say.overhang_applies(place=place, direction=direction, moment=size))
    elif case.load == "point":
        page.out.text(say.shear_at_a_step(place=place, direction=direction, force=size))
    else:
        page.out.text(say.moment_at_a_step(place=place, direction=direction, moment=size))


def _load(page: BeamPage, span: TableSpan, case: TableCase) -> str:
    """Describe a case's load, with the letters that its formulas have."""
    say = page.out.wording("beam/displacement/superposition")
    (letter, magnitude), *reach = case.letters
    size = _stated(page, letter, magnitude, {"point": FORCE, "couple": MOMENT}.get(case.load, INTENSITY))
    direction = _direction(page, span, case)
    origin = page.place(span.origin)
    place = page.place(span.extent.position(case.reach))
    loads = {
        "point": partial(say.force, place=place),
        "couple": partial(say.couple, place=place),
        "uniform": partial(say.uniform_load_between, origin=origin, place=place),
        "partial": partial(say.uniform_load_between, origin=origin, place=place),
        "rising": partial(say.triangular_load, peak=place, foot=origin),
        "falling": partial(say.triangular_load, peak=origin, foot=place),
    }
    if span.length == page.problem.length:
        loads["uniform"] = partial(say.whole_uniform_load)
    load = loads[case.load](size=size, direction=direction)
    if not reach:
        return load
    distance, *rest = (_stated(page, *pair, LENGTH) for pair in reach)
    if rest:
        far_end = page.place(span.extent.position(span.length))
        return say.load_with_both_distances(load=load, distance=distance, origin=origin, rest=rest[0], far_end=far_end)
    return say.load_with_its_distance(load=load, distance=distance, origin=origin)


def _named_shares(page: BeamPage) -> list[NamedShare]:
    """List the displacements of the cases, each with the name that the working gives it."""
    return [
        NamedShare(share, _name(share, part))
        for part in page.parts
        for share in part.of_kind(CaseShare)
        if share.quantity in ("slope", "deflection")
    ]


def is_one_share(line: Line, before: object) -> bool:
    """Tell a sum whose only term is the share just above it."""
    return isinstance(before, CaseShare) and line.sides[1] == before.line.sides[0]


def _name(share: CaseShare, part: BeamPart) -> Expr:
    """Name a share. If no other is added to it, it is the whole."""
    after = part.after(share)
    if isinstance(after, Displacement | ReactionSum) and is_one_share(after.line, share):
        return after.line.sides[0]
    return share.line.sides[0]


def write_case_share(page: BeamPage, step: CaseShare, part: BeamPart) -> None:
    """Quote one case's formula, and put in the values."""
    run = [share for share in part.run(step) if isinstance(share, CaseShare)]
    if step is run[0]:
        _introduce(page, run, part.before(step))
    straight = [share for share in run if share.is_past_the_load]
    if straight and step is straight[0]:
        _write_past_the_load(page, straight)
    write_share_line(page, step, part)


def _write_past_the_load(page: BeamPage, shares: list[CaseShare]) -> None:
    """Say once, for all the cases that it holds in, that a cantilever is straight beyond its load."""
    say = page.out.wording("beam/displacement/superposition")
    numbers = [str(share.case.number) for share in shares]
    end, *other_ends = dict.fromkeys(share.span.extent.position(share.case.reach) for share in shares)
    place = say.the_load() if other_ends else page.place(end)
    if shares[0].quantity == "slope":
        page.out.text(say.slope_past_the_load(numbers=numbers, place=place))
        return
    rule = "" if other_ends else _rule_past_the_load(page, shares, end)
    page.out.text(say.deflection_past_the_load(numbers=numbers, place=place, rule=rule))


def _rule_past_the_load(page: BeamPage, shares: list[CaseShare], end: Scalar) -> str:
    """Write v_C = v_B + θ_B(L − a), if both points have names and the cases have one arm."""
    tex = page.tex
    first = shares[0]
    arms = {tex.tex(node) for share in shares for node in share.formula.walk() if _is_arm(node)}
    if len(arms) != 1 or not (tex.label(end) and tex.label(first.at)):
        return ""
    sign = first.span.direction * page.notation.sign("slope") * page.notation.sign("deflection")
    turn = f"{'+' if sign > 0 else '-'} {tex.at('slope', end, 0)}{arms.pop()}"
    return maths(f"{tex.at('deflection', first.at, 0)} = {tex.at('deflection', end, 0)} {turn}")


def _is_arm(node: Expr) -> bool:
    match node:
        case Group(body=Sum(terms=(Var(), Neg(body=Var())))):
            return True
        case _:
            return False


def write_share_line(page: BeamPage, step: CaseShare, part: BeamPart) -> None:
    """Display a case's formula and its value. A redundant in that stands apart, as it will in the equation."""
    *working, result = step.line.sides[1:]
    if page.tex.has_placeholders(step.line.result) and page.problem.decimal:
        result = lifted(Num(step.line.result), page.trace.redundants)
    page.write_work((Line((_name(step, part), step.formula, *working, result)),))


def _introduce(page: BeamPage, shares: list[CaseShare], before: object) -> None:
    say = page.out.wording("beam/displacement/superposition")
    first = shares[0]
    place = page.place_or_x(first.at)
    if first.quantity in ("shear", "moment"):
        page.out.text(say.table_gives_reaction(place=place, is_couple=first.quantity == "moment"))
        return
    quantity = page.noun(first.quantity)
    distance = next((pair for share in shares for pair in share.values if _is_distance(pair[0])), None)
    goes_on = first.is_past_the_load
    has_position = any(POSITION in dict(share.values) for share in shares)
    if _has_named(before, first) and distance is None and not goes_on:
        position = maths(f"x = {page.tex.position(first.at)}") if has_position else ""
        page.out.text(say.from_the_table(position=position))
        return
    if distance is None:
        if has_position and page.tex.label(first.at):
            place = say.point_with_its_position(point=place, position=maths(f"x = {page.tex.position(first.at)}"))
        page.out.text(say.table_gives(quantity=quantity, place=place, goes_on=goes_on))
        return
    stated = _stated(page, *distance, LENGTH)
    origin = page.place(first.span.origin)
    page.out.text(say.table_gives_at(quantity=quantity, place=place, distance=stated, origin=origin, goes_on=goes_on))


def _has_named(before: object, share: CaseShare) -> bool:
    """Tell whether a heading or a sentence has just said which displacement is wanted."""
    if not isinstance(before, DisplacementGoal) or before.purpose in ("general", "condition"):
        return False
    return (before.quantity, before.at) == (share.quantity, share.at)


def _is_distance(variable: str) -> bool:
    of_table = read_table_letter(variable)
    return of_table is not None and of_table[0] == "x"


def write_reaction_sum(page: BeamPage, step: ReactionSum, part: BeamPart) -> None:
    """Add up the cases' shares of a reaction."""
    say = page.out.wording("beam/displacement/superposition")
    if is_one_share(step.line, part.before(step)):
        return
    if step.has_direct_load:
        page.out.text(say.support_takes_its_own_load())
    page.write_work((step.line,))


def write_sum(page: BeamPage, step: Displacement, part: BeamPart) -> None:
    """Say what is added up to give a displacement, and add it up."""
    if is_one_share(step.line, part.before(step)):
        return
    _draw_turn(page, step)
    page.out.text(_what_is_added(page, step))
    page.write_work((step.line,))


def _what_is_added(page: BeamPage, step: Displacement) -> str:
    say = page.out.wording("beam/displacement/superposition")
    quantity = page.noun(step.quantity)
    place = page.place_or_x(step.at)
    bends = any(isinstance(node, CaseShareName) for node in step.line.sides[1].walk())
    if len(step.line.sides) == 2:
        return say.found_above() if step.line.result else say.comes_to_nothing(quantity=quantity, place=place)
    if step.origin is not None:
        root = page.place(step.origin)
        if step.quantity == "slope":
            return say.slope_beyond_a_root(root=root, place=place, bends=bends)
        return say.deflection_beyond_a_root(root=root, place=place, root_moves=step.yielding, bends=bends)
    if step.yielding:
        return f"{_how_span_moves(page, step)} {say.add_its_bending(place=place) if bends else say.so_at(place=place)}"
    return say.add_them()


def _how_span_moves(page: BeamPage, step: Displacement) -> str:
    say = page.out.wording("beam/displacement/superposition")
    nodes = list(step.line.sides[1].walk())
    names = [node for node in nodes if isinstance(node, ValueName)]
    ends = [maths(page.tex.point(point)) for point in dict.fromkeys(name.point for name in names)]
    if not any(isinstance(node, Quotient) for node in nodes):
        return say.span_goes_with(ends=ends)
    return say.chord_tilts(ends=ends, is_slope=step.quantity == "slope")


def _draw_turn(page: BeamPage, step: Displacement) -> None:
    """Draw the tangent at the root of a cantilever that turns, for a deflection of the real beam that is wanted."""
    say = page.out.wording("beam/displacement/superposition")
    is_drawn = step.quantity == "deflection" and step.purpose in ("asked", "condition") and "slope" in page.trace.curves
    if step.origin is not None and is_drawn and len(step.line.sides) > 2:
        page.out.figure("overhang", say.turn_description(), partial(turned_cantilever, page.sketches, step))
