"""All the forces of one system, by equilibrium."""

from collections import defaultdict
from collections.abc import Mapping

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.frame.core.force_system import ForceSystem
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.statics.body_by_body import WHOLE, BodyByBody
from solvesteps.methods.frame.statics.internal_forces import record_cuts
from solvesteps.methods.frame.statics.load_actions import actions_of
from solvesteps.methods.frame.statics.needed_steps import (
    can_skip_reactions,
    drop_statics_of_whole,
    drop_unused_reactions,
)
from solvesteps.methods.frame.statics.symmetry import pairs_in_statics, record_mirror_image
from solvesteps.model.frame_loads import FrameLoad
from solvesteps.trace.frame.steps import Forces, FrameAction, Loadcase, UnknownForce
from solvesteps.trace.steps import Line


def solve_system(
    sheet: FrameWorksheet,
    system: ForceSystem,
    redundants: Mapping[UnknownForce, Scalar],
    *,
    added_load: FrameLoad | None = None,
    variable: Name | None = None,
    value: Scalar = ZERO,
) -> None:
    """Find a system's reactions, its forces in bars and hinges, and its N, V and M. Record them, and fill them in.

    `redundants` are the values of the redundants, which makes the structure determinate. For a displacement,
    `added_load` is the unit load, or Castigliano's load whose size is a `variable` that later gets its `value`.
    """
    names = {unknown: sheet.name_of(unknown, system) for unknown in sheet.free_bodies.unknowns}
    first_step = len(sheet.page.steps)
    is_first = not any(isinstance(step, Loadcase) for step in sheet.page.steps)
    for_a_movement = added_load is not None and not is_first
    actions = _actions_by_body(sheet, system, names, redundants)
    loadcase = Loadcase(
        system.role,
        system.loads.given,
        tuple(redundants.items()),
        tuple(actions[WHOLE]),
        number=system.label.redundant,
        unit_load=added_load,
        variable=variable,
        value=value,
        skips_reactions=can_skip_reactions(sheet, for_a_movement=for_a_movement),
    )
    sheet.page.steps.insert(first_step, loadcase)  # before any resultants, which its actions have just recorded

    wanted = {name: unknown for unknown, name in names.items() if unknown not in redundants}
    if _is_loaded(actions):
        is_real_truss = system.role == "real" and sheet.problem.kind == "truss"
        pairs = pairs_in_statics(sheet, system, redundants)
        if pairs:
            record_mirror_image(sheet, system, 1, pairs)
        images = {names[pair.right]: (names[pair.left], pair.sign) for pair in pairs}
        BodyByBody(sheet, wanted, actions, images).solve(with_check=is_real_truss)
        drop_unused_reactions(sheet, system, first_step, for_a_movement=for_a_movement)
    else:
        sheet.known |= dict.fromkeys(wanted, ZERO)
    for unknown, size in redundants.items():
        sheet.known[names[unknown]] = size

    _record_forces(sheet, system, names)
    record_cuts(sheet, system)
    if loadcase.skips_reactions:
        drop_statics_of_whole(sheet, first_step)


def _actions_by_body(
    sheet: FrameWorksheet,
    system: ForceSystem,
    names: Mapping[UnknownForce, Name],
    redundants: Mapping[UnknownForce, Scalar],
) -> dict[int, list[FrameAction]]:
    """List what acts on each free body, and on the whole structure: the unknowns, and then the loads."""
    free_bodies = sheet.free_bodies
    actions: dict[int, list[FrameAction]] = defaultdict(list)
    for unknown, name in names.items():
        size: Expr = name
        if unknown in redundants:
            if not redundants[unknown]:
                continue
            size = Num(redundants[unknown])
        for node, toward, turn in free_bodies.unknowns[unknown]:
            action = FrameAction(size, sheet.problem.joints[node.joint], toward, turn, unknown.kind)
            actions[free_bodies.body_of[node]].append(action)
            if unknown.kind == "reaction":
                actions[WHOLE].append(action)

    for applied in system.loads.applied:
        load_actions = actions_of(sheet, applied.load)
        actions[free_bodies.body_under(applied)] += load_actions
        actions[WHOLE] += load_actions
    return actions


def _is_loaded(actions: Mapping[int, list[FrameAction]]) -> bool:
    """Whether anything of known size acts. Under heat or a misfit alone, nothing does."""
    sizes = [action.size for on_body in actions.values() for action in on_body]
    return any(isinstance(size, Num) for size in sizes)


def _record_forces(sheet: FrameWorksheet, system: ForceSystem, names: Mapping[UnknownForce, Name]) -> None:
    lines = []
    for unknown, name in names.items():
        force = sheet.known[name]
        system.forces[unknown] = force
        system.sources[unknown] = name
        lines.append(Line((name, Num(force, name.unit))))
    sheet.record(Forces(system.role, tuple(names), tuple(lines)))
