"""The start of each system of forces: what is put on the structure, and its free body."""

from __future__ import annotations

from functools import partial
from itertools import takewhile
from typing import TYPE_CHECKING, assert_never

from solvesteps.algebra.expressions.tree import Name, Num
from solvesteps.render.frame.figures.sketches import in_pairs
from solvesteps.render.frame.text import loads
from solvesteps.render.page.wording import maths
from solvesteps.trace.frame.shortcuts import Proportion
from solvesteps.trace.frame.steps import Balance, Forces, Loadcase

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage, FramePart


def write_loadcase(page: FramePage, step: Loadcase, part: FramePart) -> None:
    """Say what is put on the structure, and draw its free body."""
    say = page.out.wording("frame/statics")
    out = page.out
    structure = say.released(structure=page.structure()) if step.redundants else page.structure()
    match step.role:
        case "real":
            pass  # the problem has given its loads
        case "released":
            out.text(say.put_on_loads(structure=structure, redundants=len(step.redundants)))
        case "unit":
            if len(page.trace.redundants) > 1:
                _write_one_of_several_redundants(page, step, part)
                return
            unit_value = maths(f"{page.tex.redundant(step.number)} = 1")
            if page.trace.has_one_unit_system:
                out.text(say.put_on_only_redundant(structure=structure, unit_value=unit_value))
            else:
                out.text(say.put_on_unit_redundant(structure=structure, unit_value=unit_value, number=step.number))
            _write_balanced_pair(page, step, part)
        case "virtual":
            assert step.unit_load is not None
            load = loads.unit_load_words(page, step.unit_load)
            if isinstance(part.after(step), Proportion) and not step.redundants:
                out.text(say.apply_unit_load(noun=load.noun, direction=load.direction, place=load.place))
            else:
                out.text(
                    say.virtual_system(structure=structure, noun=load.noun, direction=load.direction, place=load.place)
                )
        case "varied" if step.variable:
            out.text(_variable_load(page, step, step.variable))
            if step.redundants:
                out.text(say.redundants_keep_their_values(structure=structure))
        case "varied":
            number = len(step.redundants)
            names = page.names(page.trace.redundants[:number])
            out.text(say.put_on_loads_and_redundants(structure=structure, redundants=number, names=names))
        case _:
            assert_never(step.role)

    after = part.after(step)
    is_loaded = any(isinstance(action.size, Num) for action in step.actions) or any(size for _, size in step.redundants)
    if isinstance(after, Forces) and not is_loaded:
        out.text(say.no_force_acts())
    elif step.skips_reactions:
        if not any(case.skips_reactions for case in takewhile(lambda case: case is not step, loadcases_of(page))):
            out.text(say.reactions_not_needed())
    elif needs_whole_free_body(page, step, part):
        out.figure("free-body", say.free_body_description(structure=structure), partial(page.sketches.free_body, step))


def _write_one_of_several_redundants(page: FramePage, step: Loadcase, part: FramePart) -> None:
    """Begin a unit redundant's statics. A frame's free bodies are drawn a few together."""
    say = page.out.wording("frame/statics")
    if part.is_first(step):
        page.out.paragraph(
            say.put_on_each_redundant(structure=page.structure(), redundant=maths(page.tex.redundant("i")))
        )
    for batch in in_pairs(part.of_kind(Loadcase)):
        if batch[0] is step and not page.is_truss:
            description = say.free_body_description(structure=say.released(structure=page.structure()))
            page.out.figure("free-body", description, partial(page.sketches.unit_redundants, batch))
    page.out.text(say.unit_redundant_label(unit_value=maths(f"{page.tex.redundant(step.number)} = 1")))
    _write_balanced_pair(page, step, part)


def _write_balanced_pair(page: FramePage, step: Loadcase, part: FramePart) -> None:
    """Say why the unit tension in a cut bar has no reactions, if it has none."""
    say = page.out.wording("frame/statics")
    redundant = next(unknown for unknown, size in step.redundants if size)
    forces = forces_of(step, part)
    if redundant.kind != "bar" or redundant.member is None or forces is None:
        return
    pairs = zip(forces.unknowns, forces.lines, strict=True)
    if not any(line.result for unknown, line in pairs if unknown.kind == "reaction"):
        page.out.text(say.pair_balances(member=page.member(redundant.member)))


def loadcases_of(page: FramePage) -> list[Loadcase]:
    """List the start of every system on the page."""
    return [step for step in page.trace.steps if isinstance(step, Loadcase)]


def forces_of(step: Loadcase, part: FramePart) -> Forces | None:
    """Give the forces that statics finds for a system. One that follows by proportion has none."""
    return next((forces for forces in part.of_kind(Forces) if part.latest(Loadcase, forces) is step), None)


def needs_whole_free_body(page: FramePage, step: Loadcase, part: FramePart) -> bool:
    """A truss under a unit load is drawn once, with its forces. Otherwise it is drawn if its equations are used."""
    if isinstance(part.after(step), Proportion):
        return False
    if not page.is_truss:
        return True
    if step.role in ("unit", "virtual"):
        return False
    return bool(step.redundants) or any(balance.body.kind == "whole" for balance in part.of_kind(Balance))


def _variable_load(page: FramePage, step: Loadcase, variable: Name) -> str:
    """Introduce the load by which Castigliano's theorem differentiates."""
    say = page.out.wording("frame/statics")
    assert step.unit_load is not None
    load = loads.unit_load_words(page, step.unit_load)
    name = maths(page.tex.tex(variable))
    if not step.value:
        return say.add_dummy_load(name=name, noun=load.noun, direction=load.direction, place=load.place)
    value = maths(page.tex.amount(step.value, variable.unit))
    return say.name_real_load(name=name, noun=load.noun, direction=load.direction, place=load.place, value=value)
