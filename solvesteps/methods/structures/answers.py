"""The forces that were asked for."""

from collections.abc import Iterator
from dataclasses import replace

from solvesteps.algebra.linear import exact
from solvesteps.algebra.scalars import ZERO, Scalar
from solvesteps.algebra.written import Name
from solvesteps.methods.structures.sheet import Structural, System
from solvesteps.problem.model import FORCE, MOMENT
from solvesteps.problem.structures.model import Ask, Member
from solvesteps.problem.structures.phrases import REACTIONS
from solvesteps.trace.record import Finding, Outcome
from solvesteps.trace.steps import Line, Numbers, Stage
from solvesteps.trace.structures import Unknown

Found = tuple[Ask, Name, Scalar]


def _axial(sheet: Structural, real: System, ask: Ask, member: Member) -> Iterator[Found]:
    """One that changes along a member is given at both ends."""
    name = real.name("bar", member.ends.label, False)
    if member.bar:
        yield ask, name, real.forces[Unknown("bar", member=member.ends)]
        return
    stretches = [each for each in sheet.layout.stretches if each.member is member]
    series = [real.functions[each.number, "axial"] for each in stretches]
    first, last = (sheet.tidy(exact(series[i].at(at))) for i, at in ((0, stretches[0].low), (-1, stretches[-1].high)))
    if len({each.terms for each in series}) == 1 and not any(term.power for term in series[0].terms):
        yield ask, name, first
        return
    for joint in member.ends:
        at_end = replace(ask, key=f"{ask.key} at {joint}", joint=joint)
        yield at_end, replace(name, label=f"{joint}|{name.label}"), first if joint == stretches[0].origin else last


def _found(sheet: Structural, real: System, ask: Ask) -> Iterator[Found]:
    problem = sheet.problem
    if ask.kind == "reactions":
        for joint, axis in ((each.joint, axis) for each in problem.supports for axis in each.holds):
            yield from _found(sheet, real, Ask(f"{REACTIONS[axis]} at {joint}", "reaction", joint, axis))
    elif ask.kind == "forces":
        for each in problem.members.values():
            yield from _found(sheet, real, Ask(f"force in {each.name}", "force", member=each.ends))
    elif ask.kind == "reaction":
        unknown = Unknown("reaction", ask.joint, ask.axis)
        yield ask, sheet.name_of(unknown, real), real.forces.get(unknown, ZERO)
    elif ask.kind == "force" and ask.member:
        yield from _axial(sheet, real, ask, problem.members[ask.member])


def forces_asked(sheet: Structural, real: System) -> dict[Ask, list[Finding]]:
    """Any values of the symbols are put in on the page."""
    findings: dict[Ask, list[Finding]] = {}
    lines: dict[Name, Line] = {}
    for asked in sheet.problem.find:
        for ask, name, value in _found(sheet, real, asked):
            turn = ask.axis == "turn"
            sheet.named[name], unit = value, MOMENT if turn else FORCE
            if sheet.has_values(value):
                lines[name] = Line((name, *sheet.concluded(value, unit)))
            outcomes = (Outcome(sheet.order.put_in(value)),)
            finding = Finding(ask.key, "value", "moment" if turn else "shear", unit, outcomes, name=name, ask=ask)
            findings.setdefault(asked, []).append(finding)
    if lines:
        sheet.steps += [Stage("numbers"), Numbers(tuple(lines.values()))]
    return findings
