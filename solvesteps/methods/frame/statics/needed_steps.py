"""Takes off the page those equations of equilibrium whose results nothing uses."""

from solvesteps.algebra.expressions.tree import Expr
from solvesteps.methods.frame.core.force_system import ForceSystem
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.trace.frame.shortcuts import FrameSymmetry
from solvesteps.trace.frame.steps import Balance, Forces, FrameAction, FrameResultant, Loadcase, MemberCut, UnknownForce
from solvesteps.trace.steps import Step


def drop_unused_reactions(sheet: FrameWorksheet, system: ForceSystem, first_step: int, *, for_a_movement: bool) -> None:
    """Drop each equation, from `first_step` on, that gives only a reaction which is neither asked for nor used."""
    if sheet.problem.works_every_force or (not for_a_movement and _reactions_are_wanted(sheet)):
        return
    behind_cuts = _behind_cuts(sheet)
    unused: set[Expr] = {
        sheet.name_of(force, system)
        for force in sheet.free_bodies.unknowns
        if force.kind == "reaction" and force not in behind_cuts
    }
    if any(isinstance(step, FrameSymmetry) for step in sheet.page.steps[first_step:]):
        return  # a reaction may be used under the name of its image
    kept: list[Step] = []
    for step in reversed(sheet.page.steps[first_step:]):
        if isinstance(step, Balance):
            last = step.work[-1]
            if not step.check and not last.number and last.sides[0] in unused:
                continue
            unused -= {action.size for action in step.actions if _enters(action, step)}
        kept.append(step)
    is_drawn_with_forces = sheet.problem.kind == "truss" and system.role != "varied"
    if is_drawn_with_forces and any(isinstance(step, Balance) and step.gives_a_reaction for step in kept):
        return  # its figure shows every reaction or none
    sheet.page.steps[first_step:] = reversed(kept)


def can_skip_reactions(sheet: FrameWorksheet, *, for_a_movement: bool) -> bool:
    """Whether every cut keeps a free end, and none of this system's reactions is asked for."""
    if sheet.problem.works_every_force or not sheet.segments or (_asks_for_a_reaction(sheet) and not for_a_movement):
        return False
    only_reactions = all(force.kind == "reaction" for force in sheet.free_bodies.unknowns)
    return only_reactions and not sheet.redundants and not _behind_cuts(sheet)


def drop_statics_of_whole(sheet: FrameWorksheet, first_step: int) -> None:
    """Drop the equations for the reactions, from `first_step` on, and each resultant that is behind no cut."""
    steps = sheet.page.steps[first_step:]
    cuts = [step for step in steps if isinstance(step, MemberCut)]
    used = {action.at for cut in cuts for action in cut.actions if action.source == "resultant"}

    def is_needed(step: Step) -> bool:
        if isinstance(step, FrameResultant):
            return any(action.at in used for action in sheet.resultants[step.load])
        return isinstance(step, Loadcase | Forces | MemberCut)

    sheet.page.steps[first_step:] = filter(is_needed, steps)


def _enters(action: FrameAction, step: Balance) -> bool:
    """Whether an action may have a term in an equation."""
    return step.axis == "turn" or bool(action.toward[0 if step.axis == "x" else 1])


def _reactions_are_wanted(sheet: FrameWorksheet) -> bool:
    return sheet.problem.kind == "frame" or _asks_for_a_reaction(sheet)


def _asks_for_a_reaction(sheet: FrameWorksheet) -> bool:
    return any(request.kind in ("reactions", "reaction") for request in sheet.problem.find)


def _behind_cuts(sheet: FrameWorksheet) -> set[UnknownForce]:
    """The unknown forces that act on the piece behind some cut."""
    free_bodies = sheet.free_bodies
    forces: set[UnknownForce] = set()
    for segment in sheet.segments:
        for node in free_bodies.bending.behind(segment.member.ends, segment.origin).nodes:
            forces.update(force for force, _ in free_bodies.acting[node])
    return forces
