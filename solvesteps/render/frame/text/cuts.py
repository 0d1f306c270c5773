"""The cuts through a frame's members, which give N, V and M."""

from __future__ import annotations

from collections.abc import Collection
from functools import partial
from typing import TYPE_CHECKING

from solvesteps.algebra.expressions.tree import Sum
from solvesteps.model.frame_geometry import Vector
from solvesteps.render.frame.figures.sketches import in_pairs
from solvesteps.render.frame.text import statics
from solvesteps.render.page.wording import maths
from solvesteps.trace.frame.names import InternalForce
from solvesteps.trace.frame.steps import INTERNAL, Loadcase, MemberCut

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage, FramePart

SLOPING_ARROWS = {(1, 1): r"\nearrow", (-1, 1): r"\nwarrow", (-1, -1): r"\swarrow", (1, -1): r"\searrow"}


def write_cut(page: FramePage, step: MemberCut, part: FramePart) -> None:
    """Write a cut: in full under the real loads, and briefly in any other system."""
    if _is_written_in_full(page, step, part):
        _draw_cuts(page, step, part)
        _write_in_full(page, step)
    else:
        _write_briefly(page, step, part)


def _draw_cuts(page: FramePage, step: MemberCut, part: FramePart) -> None:
    """Draw the free bodies of a few cuts side by side, before the first of them is worked."""
    say = page.out.wording("frame/cuts")
    drawn = [cut for cut in part.of_kind(MemberCut) if not _is_unloaded(cut) and not _same_free_body(page, cut, part)]
    for batch in in_pairs(drawn):
        if batch[0] is step and page.out.has_figures:
            caption = say.cuts_caption(number=len(batch))
            page.out.figure("cut", say.cut_description(), partial(page.sketches.cuts, batch), caption)


def _write_in_full(page: FramePage, step: MemberCut) -> None:
    say = page.out.wording("frame/cuts")
    out = page.out
    segment = step.segment
    out.heading(say.heading(member=page.member(segment.member.ends), span=maths(page.tex.span(segment))), 3)
    out.text(say.cut_at(coordinate=maths(page.tex.tex(segment.variable)), joint=page.joint(segment.origin)))
    _write_rates(page, step)
    if _is_unloaded(step):
        out.text(say.nothing_acts(forces=page.names(piece.name for piece in step.pieces)))
        return
    _write_equations(page, step, INTERNAL)


def _write_briefly(page: FramePage, step: MemberCut, part: FramePart) -> None:
    say = page.out.wording("frame/cuts")
    out = page.out
    if step.role == "unit":
        _write_for_unit_redundant(page, step, part)
        return
    if part.is_first(step):
        out.text(say.cut_each_member())
        if any(map(_is_unloaded, part.of_kind(MemberCut))):
            out.text(say.unloaded_pieces())
        out.end_paragraph()
    if _is_unloaded(step):
        return
    _draw_cuts(page, step, part)
    member = page.member(step.segment.member.ends)
    span = maths(page.tex.span(step.segment))
    if first := _same_free_body(page, step, part):
        wanted = [
            work for quantity, work in zip(INTERNAL, step.equations, strict=True) if quantity in page.working_forces
        ]
        results = [maths(page.tex.chain(work[-1])) for work in wanted]
        out.text(say.member_before_remarks(member=member, span=span))
        out.text(say.same_free_body(coordinate=maths(page.tex.tex(first.segment.variable)), results=results))
        return
    if step.rates:
        out.text(say.member_before_remarks(member=member, span=span))
        _write_rates(page, step)
    else:
        out.text(say.member_before_equations(member=member, span=span))
    _write_equations(page, step, page.working_forces)


def _write_for_unit_redundant(page: FramePage, step: MemberCut, part: FramePart) -> None:
    """Write a cut's equation only where several forces enter it. The rest go straight into the one table."""
    say = page.out.wording("frame/cuts")
    wanted = [
        quantity
        for quantity, work in zip(INTERNAL, step.equations, strict=True)
        if quantity in page.working_forces and isinstance(left := work[0].sides[0], Sum) and len(left.terms) > 2
    ]
    if wanted:
        member = page.member(step.segment.member.ends)
        page.out.text(say.member_before_equations(member=member, span=maths(page.tex.span(step.segment))))
        _write_equations(page, step, wanted)
    if part.after(step) is None and any(work.purpose == "gap" for work in page.work_sums):
        page.out.paragraph(say.unit_forces_are_tabulated())


def _write_rates(page: FramePage, step: MemberCut) -> None:
    """Say how fast each load that the cut passes through grows."""
    say = page.out.wording("frame/cuts")
    for line in step.rates:
        page.out.text(say.intensity_changes(rate=page.rate(line)))
    if step.rates:
        page.out.text(say.change_is_a_triangle())


def _write_equations(page: FramePage, step: MemberCut, wanted: Collection[InternalForce]) -> None:
    say = page.out.wording("frame/cuts")
    sums: dict[InternalForce, str] = {
        "axial": _sum_of_forces(page, step.segment.positive_way("axial"), say.along_subscript()),
        "shear": _sum_of_forces(page, step.segment.positive_way("shear"), say.across_subscript()),
        "moment": rf"{{\circlearrowleft}}\ \sum M_{{\text{{{say.cut_subscript()}}}}}",
    }
    for quantity, work in zip(INTERNAL, step.equations, strict=True):
        if quantity in wanted:
            page.write_work(work, rf"{sums[quantity]} = 0:\quad ")


def _sum_of_forces(page: FramePage, way: Vector, subscript: str) -> str:
    """Give the LaTeX of a sum of forces, with its positive sense. Only a sloping one needs the `subscript`."""
    x, y = way
    if not (x and y):
        return statics.FORCE_SUMS["x" if x else "y"]
    arrow = SLOPING_ARROWS[page.tex.apparent_sign(x), page.tex.apparent_sign(y)]
    return rf"{{{arrow}}}\ \sum F_{{\text{{{subscript}}}}}"


def _same_free_body(page: FramePage, step: MemberCut, part: FramePart) -> MemberCut | None:
    """Give the first cut of this member with the same forces behind it, if that is an earlier one."""
    if _is_written_in_full(page, step, part):
        return None
    forces = (step.segment.member.ends, step.actions, step.distributed_loads)
    cuts = part.of_kind(MemberCut)
    first = next(cut for cut in cuts if (cut.segment.member.ends, cut.actions, cut.distributed_loads) == forces)
    return None if first is step else first


def _is_written_in_full(page: FramePage, step: MemberCut, part: FramePart) -> bool:
    return step.role == "real" or part.latest(Loadcase, step) is page.trace.opening_variable_case


def _is_unloaded(step: MemberCut) -> bool:
    return not step.actions and not step.distributed_loads
