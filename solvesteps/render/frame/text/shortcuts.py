"""The short cuts: symmetry, and forces that follow by proportion."""

from __future__ import annotations

from typing import TYPE_CHECKING

from solvesteps.algebra.expressions import tree
from solvesteps.model.dimensions import FORCE, MOMENT
from solvesteps.model.frame_loads import FrameCouple
from solvesteps.render.frame.maths_helpers import WORKING_FORCE
from solvesteps.render.page.wording import maths
from solvesteps.trace.frame.names import InternalForceName, SystemLabel
from solvesteps.trace.frame.shortcuts import FrameSymmetry, Proportion, RedundantBySymmetry
from solvesteps.trace.frame.steps import Loadcase
from solvesteps.trace.frame.work_steps import WorkSum

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage, FramePart


def write_mirror_image(page: FramePage, step: FrameSymmetry, part: FramePart) -> None:
    """Say that the structure is symmetric, and which forces are therefore equal."""
    say = page.out.wording("frame/shortcuts")
    if step.lines and not part.is_first_in_method(step):
        page.out.text(say.symmetric_again())
        return
    on_the_line = [page.joint(joint) for joint, image in step.joints if joint == image]
    line = say.line_through(joints=page.listed(on_the_line)) if on_the_line else say.centre_line()
    if step.parity > 0:
        symmetry = say.symmetric(structure=page.structure(), line=line)
    else:
        symmetry = say.antisymmetric(structure=page.structure(), line=line)
    if not step.lines:
        page.out.text(say.so_sizes_match(symmetry=symmetry), say.in_terms_of_redundants())
        return
    page.out.text(
        say.so_forces_match(symmetry=symmetry, relations=[maths(page.tex.chain(line)) for line in step.lines])
    )
    if page.is_truss and page.explains:
        page.out.text(say.half_is_enough())


def write_redundant(page: FramePage, step: RedundantBySymmetry) -> None:
    """Equate two forces that mirror each other, and solve for the redundant in them."""
    page.write_work(step.work, rf"{page.tex.chain(step.relation)}:\quad ")


def write_proportion(page: FramePage, step: Proportion, part: FramePart) -> None:
    """Say how the forces of a unit or a variable load follow from those of the only real one."""
    say = page.out.wording("frame/shortcuts")
    tex = page.tex
    case = part.latest(Loadcase, step)
    sign = tex.apparent_sign(step.load)
    size = tree.Num(step.load * sign)
    if case.variable:
        ratio = tex.inline(tree.over(case.variable, size))
        page.out.text(say.variable_is_only_load(variable=maths(tex.tex(case.variable)), ratio=maths(ratio)))
        return

    (work,) = part.of_kind(WorkSum)
    relations = []
    for force in dict.fromkeys(WORKING_FORCE[effect.kind] for effect in work.effects):
        source = InternalForceName(force, "", SystemLabel(step.source))
        relations.append(
            maths(f"{tex.letter(force, 'virtual')} = {tex.inline(tree.signed(sign, tree.over(source, size)))}")
        )
    if isinstance(case.unit_load, FrameCouple):
        page.out.text(say.only_couple(load=maths(tex.amount(size.exact, MOMENT)), relations=relations))
    else:
        page.out.text(say.only_load(load=maths(tex.amount(size.exact, FORCE)), relations=relations))
