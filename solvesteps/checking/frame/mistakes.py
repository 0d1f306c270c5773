"""The classic mistakes in a truss or a frame. Each gives the problem that the student has in effect solved, or, for
a slip in the last sum, the total that it leads to.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction

from solvesteps.algebra.exact.evaluation import Sample, evaluate
from solvesteps.algebra.exact.rational_functions import ONE
from solvesteps.checking.beam.last_step_mistakes import Cause
from solvesteps.model.frame import FrameProblem
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce, Misfit, TemperatureChange
from solvesteps.trace.frame.steps import WorkSum

Changes = Iterator[tuple[Cause, FrameProblem]]
MOST_TRIED = 12  # of the loads, or of the members


def strains(problem: FrameProblem) -> Changes:
    for kind, code, words in (
        (TemperatureChange, "temperature", "change of temperature"),
        (Misfit, "misfit", "misfit"),
    ):
        others = tuple(each for each in problem.loads if not isinstance(each, kind))
        own = [
            each for each in problem.loads if isinstance(each, TemperatureChange | Misfit) and isinstance(each, kind)
        ]
        ways = [
            (f"{code}-left-out", f"The {words} has been left out of the sum.", 0),
            (f"{code}-sign", f"The {words} has the wrong sign. What lengthens a member is positive.", -1),
        ]
        if kind is Misfit and problem.units and problem.units.deflection_scale != 1:
            hint = f"The misfit must be in {problem.units.length}, like the other terms of the sum."
            ways.append(("units", hint, int(problem.units.deflection_scale)))
        for name, hint, n in ways if own else ():
            changed = (
                replace(e, change=e.change * n) if isinstance(e, TemperatureChange) else replace(e, excess=e.excess * n)
                for e in own
            )
            yield Cause(name, hint), replace(problem, loads=(*others, *changed))


def effects(problem: FrameProblem) -> Changes:
    extra = problem.effects[1:]
    for kept in dict.fromkeys([(), extra[:1], extra[1:]]) if extra else ():
        missing = " and ".join(each for each in extra if each not in kept)
        if missing:
            cause = Cause("effect-left-out", f"The {missing} work has been left out; this problem asks for it.")
            yield cause, replace(problem, effects=("bending", *kept))
    if "shear" in extra:
        plain = {
            ends: replace(e, stiffness=replace(e.stiffness, shear_factor=ONE)) for ends, e in problem.members.items()
        }
        yield Cause("form-factor", "The shear term lacks its form factor."), replace(problem, members=plain)


def one_stiffness(problem: FrameProblem) -> Changes:
    cause = Cause("one-stiffness", "One A or I has been used for all the members, but they differ.")
    for bar in (True, False):
        alike = {ends: each for ends, each in problem.members.items() if each.bar == bar}
        kinds = list(dict.fromkeys(each.stiffness for each in alike.values()))
        for own in kinds[:MOST_TRIED] if len(kinds) > 1 else ():
            changed = {ends: replace(each, stiffness=own) for ends, each in alike.items()}
            yield cause, replace(problem, members={**problem.members, **changed})


def load_left_out(problem: FrameProblem) -> Changes:
    cause = Cause("load-missing", "One of the loads has been left out.")
    applied = [
        i for i, each in enumerate(problem.loads) if isinstance(each, FrameForce | FrameCouple | DistributedLoad)
    ]
    for index in applied[:MOST_TRIED] if len(applied) > 1 else ():
        load = problem.loads[index]
        sizes = {key: getattr(load, key) * 0 for key in ("size", "moment", "at_start", "at_end") if hasattr(load, key)}
        yield (
            cause,
            replace(problem, loads=(*problem.loads[:index], replace(load, **sizes), *problem.loads[index + 1 :])),
        )


def sine_for_cosine(problem: FrameProblem) -> Changes:
    cause = Cause("sine-for-cosine", "The horizontal and vertical shares of a sloping member have changed places.")
    sloping = {ends: each for ends, each in problem.members.items() if each.bar and all(each.direction)}
    swapped = {}
    for ends, each in sloping.items():
        sign = problem.assumptions.apparent_sign(each.direction[0] * each.direction[1])
        swapped[ends] = replace(each, direction=(each.direction[1] * sign, each.direction[0] * sign))
    for some in [swapped, *({ends: each} for ends, each in list(swapped.items())[:MOST_TRIED])] if swapped else ():
        yield cause, replace(problem, members={**problem.members, **some})


MISTAKES: tuple[Callable[[FrameProblem], Changes], ...] = (
    strains,
    effects,
    one_stiffness,
    load_left_out,
    sine_for_cosine,
)


def slips_in(step: WorkSum, sample: Sample) -> Iterator[tuple[Cause, Fraction]]:
    """The same causes in the same order, whatever the sample."""
    shares = [each for effect in step.effects for each in effect.shares if each.line.result]
    values = [evaluate(each.line.result, sample) for each in shares]
    whole, elastic = sum(values, Fraction()), [(e, v) for e, v in zip(shares, values, strict=True) if not e.strain]
    hint = "The stiffness has been left out: divide each term by its AE or EI."
    yield Cause("ei-left-out", hint), whole + sum(v * (evaluate(e.stiffness, sample) - 1) for e, v in elastic)
    hint = "The products lack the members' lengths."
    yield (
        Cause("length-left-out", hint),
        whole + sum(v * (1 / evaluate(e.length, sample) - 1) for e, v in elastic if not e.integral),
    )
    hint = "Every term has been added as positive. A product of tension and compression is negative."
    yield Cause("signs-dropped", hint), sum(map(abs, values), Fraction())
    for share, value in zip(shares, values, strict=True) if len(shares) > 1 else ():
        yield Cause("term-missing", f"A term is missing from the sum: look at {share.member.name}."), whole - value
        yield (
            Cause("term-sign", f"A term of the sum has the wrong sign: look at {share.member.name}."),
            whole - 2 * value,
        )
