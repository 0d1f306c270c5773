"""The structure before any load: its count of unknowns, its sloping members, and its coordinates."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.model.dimensions import FORCE, LENGTH, MODULUS
from solvesteps.model.frame_geometry import Ends
from solvesteps.render.frame.text.work import inches
from solvesteps.render.page.wording import maths
from solvesteps.render.typeset.unit_labels import latex_unit
from solvesteps.trace.frame.steps import Geometry, Incline, MemberSegment, MemberSegments, Stability
from solvesteps.trace.steps import Line

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage


def write_stability(page: FramePage, step: Stability) -> None:
    """Count the unknowns and the equations, and say whether the structure is determinate."""
    say = page.out.wording("frame/geometry")
    out = page.out
    unknowns = step.reactions + step.bars + step.links + 3 * step.loops
    equations = 2 * step.pins + 3 * step.parts
    if page.is_truss:
        count = say.truss_count if page.tex.letters.taken.isdisjoint("brj") else say.truss_count_in_words
        out.text(
            count(bars=step.bars, reactions=step.reactions, joints=step.pins, unknowns=unknowns, equations=equations)
        )
    else:
        out.text(_frame_unknowns(page, step, unknowns), _frame_equations(page, step, equations))
    if step.degree:
        degree = maths(f"{unknowns} - {equations} = {step.degree}")
        out.text(say.stable_and_indeterminate(structure=page.structure(), degree=degree))
    else:
        out.text(say.stable_and_determinate(structure=page.structure()))


def write_geometry(page: FramePage, step: Geometry) -> None:
    """Tabulate the sloping members, and multiply out the stiffnesses."""
    say = page.out.wording("frame/geometry")
    if step.inclines:
        _write_inclines(page, step.inclines)
    if page.stiffness_cancels:
        return
    _write_moduli(page)
    previous_members = None
    for members, line in step.stiffnesses:
        if members != previous_members:
            is_all = len(members) == len(page.problem.members)
            if is_all:
                page.out.text(say.for_every_member())
            else:
                page.out.text(say.for_members(members=page.members(members)))
        previous_members = members
        if inches.is_worked_in_inches(page):
            inches.write_product(page, page.trace.worked.members[members[0]].stiffness, line)
        else:
            page.out.equation(_stiffness_line(page, members[0], line))


def _write_moduli(page: FramePage) -> None:
    """Give a truss's modulus per the unit that its areas were typed in, so that they need no converting."""
    say = page.out.wording("frame/geometry")
    area = page.trace.worked.typed_area
    if area is None:
        return
    moduli = dict.fromkeys(member.stiffness.E for member in page.trace.worked.members.values())
    sides = [(page.tex.given(modulus, MODULUS), _per_typed_area(page, modulus)) for modulus in moduli if modulus]
    conversions = [
        maths(f"E = {typed} = {used}") for typed, used in sides if typed != _abbreviated(used) and typed != used
    ]
    if conversions:
        page.out.text(say.moduli_per_area(unit=maths(latex_unit(area.unit)), moduli=conversions))


def _abbreviated(modulus: str) -> str:
    """Write kip/in² as ksi and lb/in² as psi, which every reader knows to be the same."""
    for force, name in (("kip", "ksi"), ("lb", "psi")):
        modulus = modulus.replace(latex_unit(((force, 1), ("in", -2))), latex_unit(((name, 1),)))
    return modulus


def _per_typed_area(page: FramePage, modulus: Scalar) -> str:
    area = page.trace.worked.typed_area
    assert area is not None
    return rf"{page.tex.amount(modulus * area.value / area.number)}\ {page.tex.per_typed_area(FORCE)}"


def _stiffness_line(page: FramePage, member: Ends, line: Line) -> str:
    """Multiply out a stiffness. A truss's is in the unit of its areas."""
    tex = page.tex
    stiffness = page.trace.worked.members[member].stiffness
    if page.trace.worked.typed_area is None or stiffness.A is None or stiffness.E is None:
        return tex.chain(line)
    area = page.trace.worked.typed_area
    size = rf"{tex.amount(stiffness.A * area.number / area.value)}\ {latex_unit(area.unit)}"
    return f"{tex.tex(line.sides[0])} = ({size})({_per_typed_area(page, stiffness.E)}) = {tex.tex(line.sides[-1])}"


def write_coordinates(page: FramePage, step: MemberSegments) -> None:
    """Show each segment's coordinate, and the side that a positive moment stretches."""
    say = page.out.wording("frame/geometry")
    out = page.out
    tex = page.tex
    some_member_is_divided = any(segment.low for segment in step.segments)
    if some_member_is_divided:
        out.text(say.coordinate_for_each_segment())
    else:
        out.text(say.coordinate_for_each_member())
    moment = maths(tex.letter("moment"))
    if out.has_figures:
        out.text(say.moment_sign_in_figure(moment=moment))
    else:
        out.text(say.moment_sign_in_table(moment=moment))
    out.figure("coordinates", say.coordinates_description(), partial(page.sketches.coordinates, step))

    header = [
        say.coordinate_column(),
        say.member_column(),
        say.origin_column(),
        say.range_column(),
        say.side_column(moment=moment),
    ]
    rows = [
        [
            maths(tex.tex(segment.variable)),
            page.member(segment.member.ends),
            page.joint(segment.origin),
            maths(tex.span(segment)),
            side_in_tension(page, segment),
        ]
        for segment in step.segments
    ]
    out.table(header, rows)


def _frame_unknowns(page: FramePage, step: Stability, total: int) -> str:
    say = page.out.wording("frame/geometry")
    kinds = [say.reactions(number=step.reactions)]
    if step.bars:
        kinds.append(say.bar_forces(number=step.bars))
    if step.links == 2:
        kinds.append(say.forces_in_one_hinge())
    elif step.links:
        kinds.append(say.forces_in_hinges(number=step.links))
    if step.loops == 1:
        kinds.append(say.forces_in_one_ring())
    elif step.loops:
        kinds.append(say.forces_in_rings(number=step.loops))
    if len(kinds) == 1:
        return say.unknowns_of_one_kind(unknowns=kinds[0])
    return say.unknowns_of_several_kinds(unknowns=kinds, total=total)


def _frame_equations(page: FramePage, step: Stability, total: int) -> str:
    say = page.out.wording("frame/geometry")
    if step.parts == 1 and not step.pins:
        return say.equations_of_one_body(total=total)
    sources = []
    if step.parts == 1:
        sources.append(say.three_for_one_part())
    elif step.parts:
        sources.append(say.three_for_each_part(number=step.parts))
    if step.pins == 1:
        sources.append(say.two_for_one_joint())
    elif step.pins:
        sources.append(say.two_for_each_joint(number=step.pins))
    return say.equations_of_several_bodies(total=total, sources=sources)


def _write_inclines(page: FramePage, inclines: Sequence[Incline]) -> None:
    say = page.out.wording("frame/geometry")
    tex = page.tex
    length = tex.length_letter
    alike: dict[tuple[Scalar, Scalar], list[Incline]] = {}
    for incline in inclines:
        alike.setdefault((incline.run, incline.rise), []).append(incline)
    if len(alike) == 1:
        first = inclines[0]
        page.out.paragraph(
            say.one_slope(
                members=page.members(each.member.ends for each in inclines),
                number=len(inclines),
                length=maths(tex.inline_chain(first.length)),
                cosine=maths(tex.inline_chain(first.cosine)),
                sine=maths(tex.inline_chain(first.sine)),
            )
        )
        return

    cosine = maths(rf"\Delta x/{length}")
    sine = maths(rf"\Delta y/{length}")
    formula = maths(rf"{length} = \sqrt{{\Delta x^{{2}} + \Delta y^{{2}}}}")
    page.out.text(say.sloping_members(length=formula, cosine=cosine, sine=sine))

    lengths = [maths(letter) for letter in (r"\Delta x", r"\Delta y", length)]
    unit = tex.column([incline.run for incline in inclines], LENGTH).unit
    if unit:
        lengths = [f"{title} {maths(unit)}" for title in lengths]
    rows = []
    for incline, *others in alike.values():
        members = ", ".join(page.member(each.member.ends) for each in (incline, *others))
        values = (incline.run, incline.rise, incline.length.result, incline.cosine.result, incline.sine.result)
        rows.append([members, *(maths(tex.amount(value)) for value in values)])
    page.out.table([say.member_column(), *lengths, cosine, sine], rows)


def side_in_tension(page: FramePage, segment: MemberSegment) -> str:
    """Name the side of a segment that a positive moment puts in tension."""
    say = page.out.wording("frame/geometry")
    x, y = segment.direction
    if x:
        return say.underside()
    return say.right_side() if page.tex.apparent_sign(y) * segment.fibre > 0 else say.left_side()
