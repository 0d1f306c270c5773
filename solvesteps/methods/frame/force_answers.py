"""The reactions and the member forces that were asked for."""

from dataclasses import replace
from typing import NamedTuple, assert_never

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Name
from solvesteps.methods.frame.core.force_system import ForceSystem, dimension_along
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.model.dimensions import Quantity
from solvesteps.model.frame_requests import REACTION_NAMES, FrameRequest
from solvesteps.trace.findings import Finding, FrameFinding, Outcome
from solvesteps.trace.frame.steps import FrameStage, UnknownForce
from solvesteps.trace.steps import Line, Numbers


class _RequestedForce(NamedTuple):
    """One force, with a request that asks for it alone."""

    request: FrameRequest
    name: Name
    value: Scalar


def requested_forces(sheet: FrameWorksheet, real: ForceSystem) -> dict[FrameRequest, list[FrameFinding]]:
    """Answer each request for forces. If their symbols have values, record the forces with those put in."""
    findings: dict[FrameRequest, list[FrameFinding]] = {}
    lines: dict[Name, Line] = {}
    for request in sheet.problem.find:
        for force in _forces_for(sheet, real, request):
            sheet.page.named[force.name] = force.value
            if sheet.has_values(force.value):
                unit = dimension_along(force.request.axis)
                lines[force.name] = Line((force.name, *sheet.concluded(force.value, unit)))
            findings.setdefault(request, []).append(_finding(sheet, force))
    if lines:
        sheet.record(FrameStage("numbers"))
        sheet.record(Numbers(tuple(lines.values())))
    return findings


def _forces_for(sheet: FrameWorksheet, real: ForceSystem, request: FrameRequest) -> list[_RequestedForce]:
    match request.kind:
        case "reactions":
            return _all_reactions(sheet, real)
        case "reaction":
            return [_reaction(sheet, real, request)]
        case "forces":
            return _all_axial_forces(sheet, real)
        case "force":
            return _axial_force(sheet, real, request)
        case "movement":
            return []  # each method on the page works it out, in `work/joint_displacements.py`
        case "diagram":
            return []  # every solution has the functions that it is drawn from
        case _:
            assert_never(request.kind)


def _all_reactions(sheet: FrameWorksheet, real: ForceSystem) -> list[_RequestedForce]:
    reactions = []
    for support in sheet.problem.supports:
        for axis in support.holds:
            request = FrameRequest(f"{REACTION_NAMES[axis]} at {support.joint}", "reaction", support.joint, axis)
            reactions.append(_reaction(sheet, real, request))
    return reactions


def _reaction(sheet: FrameWorksheet, real: ForceSystem, request: FrameRequest) -> _RequestedForce:
    """A fixed support to which every member is pinned has no unknown moment, so that is zero."""
    unknown = UnknownForce("reaction", request.joint, request.axis)
    return _RequestedForce(request, sheet.name_of(unknown, real), real.forces.get(unknown, ZERO))


def _all_axial_forces(sheet: FrameWorksheet, real: ForceSystem) -> list[_RequestedForce]:
    forces = []
    for member in sheet.problem.members.values():
        forces += _axial_force(sheet, real, FrameRequest(f"force in {member.name}", "force", member=member.ends))
    return forces


def _axial_force(sheet: FrameWorksheet, real: ForceSystem, request: FrameRequest) -> list[_RequestedForce]:
    """Give a member's axial force. One that changes along the member is given at both ends."""
    assert request.member is not None
    member = sheet.problem.members[request.member]
    name = real.force_name("bar", member=member.ends)
    if member.bar:
        return [_RequestedForce(request, name, real.forces[UnknownForce("bar", member=member.ends)])]

    segments = sheet.segments_of(member)
    functions = [real.functions[segment.number, "axial"] for segment in segments]
    at_origin = sheet.tidy(exact_value(functions[0].at(segments[0].low)))
    if _are_one_constant(functions):
        return [_RequestedForce(request, name, at_origin)]

    at_far_end = sheet.tidy(exact_value(functions[-1].at(segments[-1].high)))
    forces = []
    for joint in member.ends:
        request_at_joint = replace(request, key=f"{request.key} at {joint}", joint=joint)
        value = at_origin if joint == segments[0].origin else at_far_end
        forces.append(_RequestedForce(request_at_joint, replace(name, joint=joint), value))
    return forces


def _are_one_constant(functions: list[Series]) -> bool:
    terms = functions[0].terms
    return all(function.terms == terms for function in functions) and not any(term.power for term in terms)


def _finding(sheet: FrameWorksheet, force: _RequestedForce) -> FrameFinding:
    request = force.request
    quantity: Quantity = "moment" if request.axis == "turn" else "shear"  # "shear" stands for any force
    outcome = Outcome(sheet.assumptions.put_in(force.value))
    dimension = dimension_along(request.axis)
    return Finding(request.key, "value", quantity, dimension, (outcome,), name=force.name, request=request)
