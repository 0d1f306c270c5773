"""Classic mistakes in the working. Each gives the ways it could be made on a beam, as departures for a replay.

To add one, write a function under `@mistake`. It is named only if its replay gives the student's value.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Term
from solvesteps.algebra.expressions.tree import Name
from solvesteps.checking.beam.last_step_mistakes import Cause
from solvesteps.checking.beam.replay import BENT, BeamReplay, Change, unbracketed
from solvesteps.methods.beam.core.boundary_conditions import deflection_condition, slope_condition
from solvesteps.methods.beam.core.load_function import spread_terms
from solvesteps.methods.beam.core.value_at_point import piece_at
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_loads import Couple, LinearLoad
from solvesteps.model.sections import HEIGHT, WIDTH, Rectangle
from solvesteps.trace.beam.integration import Condition
from solvesteps.trace.beam.names import SECOND_MOMENT
from solvesteps.trace.beam.statics import Resultant
from solvesteps.trace.names import ConstantName, FunctionName
from solvesteps.trace.steps import Piece

Ways = Iterator[Change]
MISTAKES: list[tuple[Cause, Callable[[BeamReplay], Ways]]] = []


def mistake(code: str, hint: str) -> Callable[[Callable[[BeamReplay], Ways]], Callable[[BeamReplay], Ways]]:
    def register(ways: Callable[[BeamReplay], Ways]) -> Callable[[BeamReplay], Ways]:
        MISTAKES.append((Cause(code, hint), ways))
        return ways

    return register


def _triangles(true: BeamReplay) -> Iterator[Resultant]:
    return (step for step in true.page.steps if isinstance(step, Resultant) and step.shape == "triangular")


def _name(line: tree.Expr) -> Name:
    assert isinstance(line, Name)
    return line


def _ramps_doubled(replay: BeamReplay) -> list[Term]:
    """In the moment at a cut, the wrong third and the missing half each double the triangle's term."""
    sloping = [load for load in replay.spreads if isinstance(load, LinearLoad) and load.at_start != load.at_end]
    return [term for load in sloping for term in spread_terms(replay, load) if term.power == 1]


@mistake(
    "no-minus-in-continuity", "Where two coordinates run opposite ways, equal slopes need a minus sign between them."
)
def no_minus(true: BeamReplay) -> Ways:
    def is_opposed(step: object) -> bool:
        return isinstance(step, Condition) and step.opposed and step.reason == "smooth"

    def equal(replay: BeamReplay, conditions: list[Equation]) -> list[Equation]:
        return [Equation(e.left, tree.Neg(e.right), e.step) if is_opposed(e.step) else e for e in conditions]

    if any(map(is_opposed, true.page.steps)):
        yield Change(conditions=equal)


@mistake(
    "triangle-centroid", "A triangle's resultant acts a third of its length from its high end, not from its low end."
)
def wrong_third(true: BeamReplay) -> Ways:
    for step in _triangles(true):
        assert step.place is not None
        yield Change({_name(step.place.sides[0]): step.start + step.end - step.place.result})
    if any(_triangles(true)) and FunctionName("load") not in true.defined:
        yield Change(load=_ramps_doubled)


@mistake("triangle-half", "A triangular load's resultant is half its peak times its length. The half is missing.")
def no_half(true: BeamReplay) -> Ways:
    for step in _triangles(true):
        yield Change({_name(step.force.sides[0]): 2 * step.force.result})


@mistake(
    "load-not-cancelled",
    "A distributed load has been left to run on past its end. Cancel it there with opposite terms.",
)
def not_cancelled(true: BeamReplay) -> Ways:
    def uncancelled(i: int, powers: range, replay: BeamReplay) -> list[Term]:
        load = replay.spreads[i]
        return [t.scaled(-1) for t in spread_terms(replay, load) if t.start == load.end and t.power in powers]

    for i, load in enumerate(true.spreads):
        sloping = isinstance(load, LinearLoad) and load.at_start != load.at_end
        for powers in [range(99), *[range(1), range(1, 99)] * sloping] if load.end != true.problem.length else ():
            yield Change(load=partial(uncancelled, i, powers))


def _action_changed(i: int, change: Callable[[Term], list[Term]], replay: BeamReplay) -> list[Term]:
    term = replay.actions()[i].term
    return [term.scaled(-1), *change(term)]


@mistake("couple-sign", "A couple has gone in with the wrong sign. A clockwise one raises M to its right.")
def couple_sign(true: BeamReplay) -> Ways:
    def reversed_couple(i: int, problem: BeamProblem) -> BeamProblem:
        loads = (
            replace(each, moment=-each.moment) if j == i and isinstance(each, Couple) else each
            for j, each in enumerate(problem.loads)
        )
        return replace(problem, loads=tuple(loads))

    for i in (i for i, action in enumerate(true.actions()) if action.is_couple):
        yield Change(load=partial(_action_changed, i, lambda term: [term.scaled(-1)]))
    for i in (i for i, load in enumerate(true.problem.loads) if isinstance(load, Couple)):
        yield Change(problem=partial(reversed_couple, i))


@mistake("couple-power", "A couple has been given a lever arm, like a force. In M(x) it is a step, with the power 0.")
def couple_power(true: BeamReplay) -> Ways:
    for i in (i for i, action in enumerate(true.actions()) if action.is_couple):
        yield Change(load=partial(_action_changed, i, lambda term: [replace(term, power=-1)]))


@mistake("missing-reaction", "A reaction is missing from M(x). Every one behind the cut has a term.")
def missing_reaction(true: BeamReplay) -> Ways:
    return (Change(load=partial(_action_changed, i, lambda term: [])) for i in range(len(true.reactions)))


@mistake("missing-load", "A load is missing from M(x). Every one behind the cut has a term.")
def missing_load(true: BeamReplay) -> Ways:
    def without(i: int, replay: BeamReplay) -> list[Term]:
        return [term.scaled(-1) for term in spread_terms(replay, replay.spreads[i])]

    for i in range(len(true.reactions), len(true.actions())):
        yield Change(load=partial(_action_changed, i, lambda term: []))
    yield from (Change(load=partial(without, i)) for i in range(len(true.spreads)))


@mistake("not-divided", "In integrating, the power was raised but the term was not divided by the new power.")
def not_divided(true: BeamReplay) -> Ways:
    def undivided(roles: tuple[str, ...], piece: Piece) -> Piece:
        terms = (term if term.wave else term.scaled(max(term.power, 1)) for term in piece.series.terms)
        return replace(piece, series=piece.series.of(terms)) if piece.name.quantity in roles else piece

    from_load = (
        [("shear", "moment"), ("moment",), ("shear", "moment", *BENT)] if FunctionName("load") in true.defined else []
    )
    return (Change(piece=partial(undivided, roles)) for roles in [BENT, BENT[1:], BENT[:1], *from_load])


@mistake("bracket-kept", "A bracket has been kept where its inside is negative. It is zero there.")
def bracket_kept(true: BeamReplay) -> Ways:
    def in_conditions(replay: BeamReplay, conditions: list[Equation]) -> list[Equation]:
        def again(step: object) -> Equation | None:
            if not isinstance(step, Condition) or step.support is None or step.reason not in ("held", "level"):
                return None
            piece = replay.pieces["deflection" if step.reason == "held" else "slope"][0]
            opened = replace(piece, series=unbracketed(piece.series))
            return (deflection_condition if step.reason == "held" else slope_condition)(replay, step.support, opened)

        return [again(each.step) or each for each in conditions]

    if any(term.bracket and term.start for term in true.pieces["deflection"][0].series.terms):
        yield from (Change(brackets_kept=True), Change(conditions=in_conditions))
        yield Change(conditions=in_conditions, brackets_kept=True)


@mistake("constant-zero", "A constant of integration has been taken as zero. Only a condition can make it so.")
def constant_zero(true: BeamReplay) -> Ways:
    constants: dict[Name, Scalar] = {
        name: ZERO for name, v in true.known.items() if isinstance(name, ConstantName) and v
    }
    yield from (Change({name: ZERO}) for name in constants)
    yield from [Change(constants)] * (len(constants) > 1)


@mistake(
    "wrong-condition",
    "A boundary condition has been applied where it does not hold. Check what each support holds, and at what x.",
)
def wrong_place(true: BeamReplay) -> Ways:
    def moved(places: dict[int, Scalar], level: bool, replay: BeamReplay, conditions: list[Equation]) -> list[Equation]:
        def again(step: object) -> Equation | None:
            if not isinstance(step, Condition) or step.support is None or step.reason not in ("held", "level"):
                return None
            if (at := places.get(replay.problem.supports.index(step.support))) is None:
                return None
            slope = level or step.reason == "level"
            piece = piece_at(replay.pieces["slope" if slope else "deflection"], replay.assumptions, at, 0)
            return (slope_condition if slope else deflection_condition)(replay, replace(step.support, at=at), piece)

        return [again(each.step) or each for each in conditions]

    length, supports = true.problem.length, true.problem.supports
    ends: list[Scalar] = [end for end in (ZERO, length) if end not in true.supports]
    ways: list[tuple[dict[int, Scalar], bool]] = [({i: end}, False) for i in range(len(supports)) for end in ends]
    if len(supports) == 2:  # both at the ends; or the slope taken as zero at a support, or at midspan
        ways += [({0: ZERO, 1: length}, False)] * (len(ends) == 2)
        ways += [({1: supports[0].at}, True), ({1: (supports[0].at + supports[1].at) * Fraction(1, 2)}, True)]
    return (Change(conditions=partial(moved, *way)) for way in ways)


@mistake("width-height-swapped", "Width and height have changed places in I. The height is the one that is cubed.")
def swapped(true: BeamReplay) -> Ways:
    section = true.problem.rigidity.section
    if isinstance(section, Rectangle):
        yield Change({SECOND_MOMENT: section.sizes[HEIGHT] * section.sizes[WIDTH] ** 3 / 12})
