"""The forces that were asked for."""

from collections.abc import Iterator
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.linear_forms import exact
from solvesteps.algebra.expressions.tree import Name
from solvesteps.methods.frame.frame_worksheet import ForceSystem, FrameWorksheet
from solvesteps.model.dimensions import FORCE, MOMENT
from solvesteps.model.frame import Member
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.reading.frame.find_grammar import REACTIONS
from solvesteps.trace.findings import Finding, FrameFinding, Outcome
from solvesteps.trace.frame.steps import FrameStage, UnknownForce
from solvesteps.trace.steps import Line, Numbers

Found = tuple[FrameRequest, Name, Scalar]


def _axial(sheet: FrameWorksheet, real: ForceSystem, request: FrameRequest, member: Member) -> Iterator[Found]:
    """One that changes along a member is given at both ends."""
    name = real.force_name("bar", member=member.ends)
    if member.bar:
        yield request, name, real.forces[UnknownForce("bar", member=member.ends)]
        return
    stretches = [each for each in sheet.layout.stretches if each.member is member]
    series = [real.functions[each.number, "axial"] for each in stretches]
    first, last = (sheet.tidy(exact(series[i].at(at))) for i, at in ((0, stretches[0].low), (-1, stretches[-1].high)))
    if len({each.terms for each in series}) == 1 and not any(term.power for term in series[0].terms):
        yield request, name, first
        return
    for joint in member.ends:
        at_end = replace(request, key=f"{request.key} at {joint}", joint=joint)
        yield at_end, replace(name, joint=joint), first if joint == stretches[0].origin else last


def _found(sheet: FrameWorksheet, real: ForceSystem, request: FrameRequest) -> Iterator[Found]:
    problem = sheet.problem
    if request.kind == "reactions":
        for joint, axis in ((each.joint, axis) for each in problem.supports for axis in each.holds):
            yield from _found(sheet, real, FrameRequest(f"{REACTIONS[axis]} at {joint}", "reaction", joint, axis))
    elif request.kind == "forces":
        for each in problem.members.values():
            yield from _found(sheet, real, FrameRequest(f"force in {each.name}", "force", member=each.ends))
    elif request.kind == "reaction":
        unknown = UnknownForce("reaction", request.joint, request.axis)
        yield request, sheet.name_of(unknown, real), real.forces.get(unknown, ZERO)
    elif request.kind == "force" and request.member:
        yield from _axial(sheet, real, request, problem.members[request.member])


def forces_asked(sheet: FrameWorksheet, real: ForceSystem) -> dict[FrameRequest, list[FrameFinding]]:
    """Any values of the symbols are put in on the page."""
    findings: dict[FrameRequest, list[FrameFinding]] = {}
    lines: dict[Name, Line] = {}
    for asked in sheet.problem.find:
        for request, name, value in _found(sheet, real, asked):
            turn = request.axis == "turn"
            sheet.page.named[name], unit = value, MOMENT if turn else FORCE
            if sheet.has_values(value):
                lines[name] = Line((name, *sheet.concluded(value, unit)))
            outcomes = (Outcome(sheet.assumptions.put_in(value)),)
            finding = Finding(
                request.key, "value", "moment" if turn else "shear", unit, outcomes, name=name, request=request
            )
            findings.setdefault(asked, []).append(finding)
    if lines:
        sheet.page.steps += [FrameStage("numbers"), Numbers(tuple(lines.values()))]
    return findings
