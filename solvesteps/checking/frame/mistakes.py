"""The classic mistakes in a truss or a frame.

Each gives the problem that the student has in effect solved or, for a mistake in the last sum, the total that it
leads to. To add one of the first sort, write a function like these, and list it in `mistaken_problems`.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple, assert_never

from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import ONE
from solvesteps.checking.common.verdicts import Cause
from solvesteps.model.frame import FrameProblem, Member
from solvesteps.model.frame_geometry import Ends
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce, FrameLoad, Misfit, TemperatureChange
from solvesteps.trace.frame.work_steps import WorkSum

MOST_TRIED = 12  # of the loads, or of the members


class MistakenProblem(NamedTuple):
    """The problem that a student has in effect solved, by making a mistake."""

    cause: Cause
    problem: FrameProblem


class MistakenTotal(NamedTuple):
    """What a sum of work comes to with a mistake in it."""

    cause: Cause
    total: Fraction
    cause_without_member: Cause | None = None  # for a mistake in one term, where `cause` names the term's member


def mistaken_problems(problem: FrameProblem) -> Iterator[MistakenProblem]:
    """List the ways in which a problem could be mistaken, in the order in which they are tried."""
    yield from _temperature_mistakes(problem)
    yield from _misfit_mistakes(problem)
    yield from _effects_left_out(problem)
    yield from _form_factor_left_out(problem)
    yield from _one_stiffness_for_all(problem)
    yield from _load_left_out(problem)
    yield from _sine_for_cosine(problem)


def _scaled(load: FrameLoad, factor: int) -> FrameLoad:
    match load:
        case FrameForce():
            return replace(load, size=load.size * factor)
        case FrameCouple():
            return replace(load, moment=load.moment * factor)
        case DistributedLoad():
            return replace(load, at_start=load.at_start * factor, at_end=load.at_end * factor)
        case TemperatureChange():
            return replace(load, change=load.change * factor)
        case Misfit():
            return replace(load, excess=load.excess * factor)
        case _:
            assert_never(load)


def _with_all_scaled(problem: FrameProblem, kind: type[FrameLoad], factor: int) -> FrameProblem:
    others = [load for load in problem.loads if not isinstance(load, kind)]
    scaled = [_scaled(load, factor) for load in problem.loads if isinstance(load, kind)]
    return replace(problem, loads=(*others, *scaled))


def _with_members(problem: FrameProblem, changed: Mapping[Ends, Member]) -> FrameProblem:
    return replace(problem, members={**problem.members, **changed})


def _strain_mistakes(problem: FrameProblem, kind: type[FrameLoad], code: str, words: str) -> Iterator[MistakenProblem]:
    left_out = Cause(f"{code}-left-out", f"The {words} has been left out of the sum.")
    yield MistakenProblem(left_out, _with_all_scaled(problem, kind, 0))
    wrong_sign = Cause(f"{code}-sign", f"The {words} has the wrong sign. Lengthening is positive.")
    yield MistakenProblem(wrong_sign, _with_all_scaled(problem, kind, -1))


def _temperature_mistakes(problem: FrameProblem) -> Iterator[MistakenProblem]:
    if any(isinstance(load, TemperatureChange) for load in problem.loads):
        yield from _strain_mistakes(problem, TemperatureChange, code="temperature", words="change of temperature")


def _misfit_mistakes(problem: FrameProblem) -> Iterator[MistakenProblem]:
    if not any(isinstance(load, Misfit) for load in problem.loads):
        return
    yield from _strain_mistakes(problem, Misfit, code="misfit", words="misfit")
    units = problem.units
    if units and units.deflection_scale != 1:
        cause = Cause("units", f"The misfit must be in {units.length}, like the other terms of the sum.")
        yield MistakenProblem(cause, _with_all_scaled(problem, Misfit, int(units.deflection_scale)))


def _effects_left_out(problem: FrameProblem) -> Iterator[MistakenProblem]:
    besides_bending = problem.effects[1:]
    for kept in dict.fromkeys([(), besides_bending[:1], besides_bending[1:]]):
        missing = " and ".join(effect for effect in besides_bending if effect not in kept)
        if missing:
            cause = Cause("effect-left-out", f"The {missing} work has been left out; this problem asks for it.")
            yield MistakenProblem(cause, replace(problem, effects=("bending", *kept)))


def _form_factor_left_out(problem: FrameProblem) -> Iterator[MistakenProblem]:
    if "shear" not in problem.effects:
        return
    members = {}
    for ends, member in problem.members.items():
        members[ends] = replace(member, stiffness=replace(member.stiffness, shear_factor=ONE))
    cause = Cause("form-factor", "The shear term lacks its form factor.")
    yield MistakenProblem(cause, _with_members(problem, members))


def _one_stiffness_for_all(problem: FrameProblem) -> Iterator[MistakenProblem]:
    cause = Cause("one-stiffness", "One A or I has been used for all the members, but they differ.")
    bars = {ends: member for ends, member in problem.members.items() if member.bar}
    bending_members = {ends: member for ends, member in problem.members.items() if not member.bar}
    for members in (bars, bending_members):
        stiffnesses = list(dict.fromkeys(member.stiffness for member in members.values()))
        if len(stiffnesses) < 2:
            continue
        for stiffness in stiffnesses[:MOST_TRIED]:
            alike = {ends: replace(member, stiffness=stiffness) for ends, member in members.items()}
            yield MistakenProblem(cause, _with_members(problem, alike))


def _load_left_out(problem: FrameProblem) -> Iterator[MistakenProblem]:
    cause = Cause("load-missing", "One of the loads has been left out.")
    # A change of temperature and a misfit have mistakes of their own.
    indices = [index for index, load in enumerate(problem.loads) if not isinstance(load, TemperatureChange | Misfit)]
    if len(indices) < 2:
        return
    for index in indices[:MOST_TRIED]:
        loads = list(problem.loads)
        loads[index] = _scaled(loads[index], 0)  # it stays, so that the members are cut as before
        yield MistakenProblem(cause, replace(problem, loads=tuple(loads)))


def _sine_for_cosine(problem: FrameProblem) -> Iterator[MistakenProblem]:
    """Swap the components of every sloping bar, and then of one at a time."""
    cause = Cause(
        "sine-for-cosine", "The horizontal and vertical components of a sloping member have been interchanged."
    )
    swapped = {}
    for ends, member in problem.members.items():
        cosine, sine = member.direction
        if member.bar and cosine and sine:
            sign = problem.assumptions.apparent_sign(cosine * sine)  # it still points into the same quadrant
            swapped[ends] = replace(member, direction=(sine * sign, cosine * sign))
    if not swapped:
        return
    yield MistakenProblem(cause, _with_members(problem, swapped))
    for ends in list(swapped)[:MOST_TRIED]:
        yield MistakenProblem(cause, _with_members(problem, {ends: swapped[ends]}))


def mistaken_totals(step: WorkSum, sample: Sample) -> list[MistakenTotal]:
    """List the mistakes that could be made in a sum of work. They come in the same order at every sample."""
    shares = []
    for effect in step.effects:
        shares += [share for share in effect.shares if share.line.result]
    terms = [evaluate(share.line.result, sample) for share in shares]
    total = sum(terms, Fraction())

    without_stiffness = total
    without_lengths = total
    for share, term in zip(shares, terms, strict=True):
        if share.strain:
            continue
        without_stiffness += term * evaluate(share.stiffness, sample) - term
        if not share.integral:
            without_lengths += term / evaluate(share.length, sample) - term
    all_positive = sum((abs(term) for term in terms), Fraction())

    no_stiffness_hint = "The stiffness has been left out: divide each term by its AE or EI."
    no_signs_hint = "Every term has been added as positive. A product of tension and compression is negative."
    mistakes = [
        MistakenTotal(Cause("ei-left-out", no_stiffness_hint), without_stiffness),
        MistakenTotal(Cause("length-left-out", "The products lack the members' lengths."), without_lengths),
        MistakenTotal(Cause("signs-dropped", no_signs_hint), all_positive),
    ]
    if len(shares) > 1:
        for share, term in zip(shares, terms, strict=True):
            member = share.member
            mistakes.append(_in_one_term("term-missing", "A term is missing from the sum", member, total - term))
            mistakes.append(_in_one_term("term-sign", "A term of the sum has the wrong sign", member, total - 2 * term))
    return mistakes


def _in_one_term(code: str, fault: str, member: Member, total: Fraction) -> MistakenTotal:
    return MistakenTotal(Cause(code, f"{fault}: look at {member.name}."), total, Cause(code, f"{fault}."))
