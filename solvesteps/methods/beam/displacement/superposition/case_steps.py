"""A span's numbered cases: those of its own loads, and those that its neighbours pass on to it."""

from collections.abc import Mapping
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import Scalar, symbol, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value, put_in
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Powers
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.resultants import resultants_of
from solvesteps.methods.beam.displacement.superposition import standard_cases
from solvesteps.methods.beam.displacement.superposition.shares import VARIABLES, variable_for
from solvesteps.methods.beam.displacement.superposition.spans import spans_beside
from solvesteps.methods.beam.displacement.superposition.split_loads import (
    UNNUMBERED,
    cases_on,
    distributed_on,
    loads_carried_back,
)
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam_loads import BasicLoads
from solvesteps.model.dimensions import FORCE, MOMENT
from solvesteps.trace.beam.displacements import Splitting, TableCase, TableLoad, TableSpan
from solvesteps.trace.beam.names import read_table_letter, table_letter
from solvesteps.trace.names import has_placeholders
from solvesteps.trace.placeholders import lifted
from solvesteps.trace.steps import Line

CASES = Citations[tuple[BasicLoads, TableSpan], tuple[TableCase, ...]]()

# A distributed case's resultant is wa over the first number, and its moment about x = 0 is wa² over the second.
DIVISORS: dict[TableLoad, tuple[int, int]] = {"uniform": (1, 2), "partial": (1, 2), "rising": (2, 3), "falling": (2, 6)}

_SignedTerm = tuple[int, Expr]


def state_cases(beam: BeamWorksheet, span: TableSpan) -> tuple[TableCase, ...]:
    """Give a span's cases, for its own loads and those passed on to it. They are numbered and recorded once."""
    stated = beam.page.cited(CASES)
    key = (beam.loads, span)
    if key not in stated:
        cases = cases_on(beam, span) + _cases_passed_on(beam, span)
        stated[key] = tuple(_numbered(beam, span, case) for case in cases if case.size)
        if stated[key]:
            curves = tuple(_curves(span, case) for case in stated[key])
            length = variable_for(beam, "L", span.length)
            carried = loads_carried_back(beam, span)
            beam.record(Splitting(span, stated[key], curves, length, carried, distributed_on(beam, span)))
    return stated[key]


def keep_cases(released: BeamWorksheet, solved: BeamWorksheet, redundants: Mapping[Name, Scalar]) -> None:
    """Let the cases of the released beam serve again, with the values of its redundants put in."""
    values: dict[Name, Expr] = {name: tree.put(value) for name, value in redundants.items()}

    def with_values(case: TableCase) -> TableCase:
        if not has_placeholders(case.size):
            return case
        return replace(case, solved=put_in(lifted(Num(case.size * case.sense), list(redundants)), values))

    stated = released.page.cited(CASES)
    for (loads, span), cases in list(stated.items()):
        if loads == released.loads:
            stated[solved.loads, span] = tuple(map(with_values, cases))


def _numbered(beam: BeamWorksheet, span: TableSpan, case: TableCase) -> TableCase:
    sense = beam.assumptions.apparent_sign(case.size)
    values = {standard_cases.SIZE_LETTER[case.load]: case.size * sense}
    if standard_cases.needs_a(span.kind, case.reach, span.length):
        values["a"] = case.reach
    number = beam.page.count("case")
    letters = [(variable_for(beam, letter, value, number), value) for letter, value in values.items()]
    if standard_cases.needs_b(span.kind, case.load, case.reach, span.length):
        rest = span.length - case.reach
        letters.append((variable_for(beam, "b", rest, _number_for_b(beam, letters[-1][0], number)), rest))
    return replace(case, number=number, sense=sense, letters=tuple(letters))


def _number_for_b(beam: BeamWorksheet, a: str, case: int) -> int:
    """Number a force's b like its a, unless another b has that number."""
    of_table = read_table_letter(a)
    number = int(of_table[1]) if of_table else case
    return case if table_letter("b", number) in beam.page.cited(VARIABLES).values() else number


def _curves(span: TableSpan, case: TableCase) -> tuple[Scalar, Scalar]:
    size = symbol(standard_cases.SIZE_LETTER[case.load])
    near, far = (standard_cases.formula(span.kind, case.load, "deflection", beyond=beyond) for beyond in (False, True))
    return near / size, far / size


def _cases_passed_on(beam: BeamWorksheet, span: TableSpan) -> list[TableCase]:
    """List what its neighbours put on a span: a hinge's force, an overhang's moment, or both at a step."""
    if span.kind not in ("cantilever", "simple"):
        return []
    far_end = span.extent.position(span.length)
    if span.kind == "cantilever" and far_end in beam.problem.hinges:
        return [_force_at_hinged_tip(beam, span)]

    cases = []
    for other in spans_beside(beam, span):
        if other.kind != "cantilever":
            continue
        if span.kind == "simple" and other.origin in (span.origin, far_end):
            cases.append(replace(_moment_from(beam, other, span), why="overhang"))
        elif span.kind == "cantilever" and other.origin == far_end:
            cases += [_shear_from(beam, other, span), _moment_from(beam, other, span)]
    return cases


def _force_at_hinged_tip(beam: BeamWorksheet, cantilever: TableSpan) -> TableCase:
    """Sum the forces at and beyond the hinge at a cantilever's tip, which the tip must carry."""
    tip = beam.index[cantilever.extent.position(cantilever.length)]
    carried = [action for action in beam.actions() if (beam.index[action.at] - tip) * cantilever.direction >= 0]
    points_right = cantilever.direction > 0
    for load in beam.distributed_loads:
        resultants = resultants_of(beam, load)
        for resultant, step in zip(resultants, beam.resultants[load], strict=True):
            is_right_of_tip = beam.index[step.start] >= tip
            if is_right_of_tip == points_right:
                carried.append(resultant)

    forces = [-action.size for action in carried if not action.is_couple]
    senses = map(beam.assumptions.apparent_sign, forces)
    force, source = _summed(beam, [(sign, Num(size * sign)) for sign, size in zip(senses, forces, strict=True)], FORCE)
    return TableCase(UNNUMBERED, "point", force, cantilever.length, source, why="hinge")


def _shear_from(beam: BeamWorksheet, cantilever: TableSpan, span: TableSpan) -> TableCase:
    """Find the force that a cantilever puts on the end of the span that carries it."""
    terms: list[_SignedTerm] = []
    for case in state_cases(beam, cantilever):
        magnitude = Num(case.size * case.sense)
        if case.load == "point":
            terms.append((case.sense, magnitude))
        elif case.load != "couple":
            terms.append((case.sense, _product(DIVISORS[case.load][0], magnitude, tree.put(case.reach))))
    force, source = _summed(beam, terms, FORCE)
    return TableCase(UNNUMBERED, "point", force, span.length, source, why="step")


def _moment_from(beam: BeamWorksheet, cantilever: TableSpan, span: TableSpan) -> TableCase:
    """Find the couple that a cantilever puts on the end of the span that carries it."""
    mirror = cantilever.direction * span.direction  # the table may see one of them from behind
    terms: list[_SignedTerm] = []
    for case in state_cases(beam, cantilever):
        magnitude = Num(case.size * case.sense)
        arm = tree.put(case.reach)
        if case.load == "couple":
            terms.append((case.sense * mirror, magnitude))
        elif case.load == "point":
            terms.append((-case.sense * mirror, tree.times(magnitude, arm)))
        else:
            terms.append((-case.sense * mirror, _product(DIVISORS[case.load][1], magnitude, tree.Power(arm, 2))))
    moment, source = _summed(beam, terms, MOMENT)
    return TableCase(UNNUMBERED, "couple", moment, span.extent.local(cantilever.origin), source, why="step")


def _product(divisor: int, magnitude: Num, length: Expr) -> Expr:
    if divisor == 1:
        return tree.times(magnitude, length)
    return tree.times(tree.part(1, divisor), tree.Group(magnitude), length)


def _summed(beam: BeamWorksheet, terms: list[_SignedTerm], unit: Powers) -> tuple[Scalar, Line]:
    """Give the sum of some terms, and a line that works it out in the sense in which it acts."""
    total = exact_value(tree.add(tree.signed(sign, term) for sign, term in terms))
    sense = beam.assumptions.apparent_sign(total)
    positive_first = sorted(terms, key=lambda term: term[0] != sense)
    working = tree.add(tree.signed(sign * sense, term) for sign, term in positive_first)
    numbers = [node.exact for node in working.walk() if isinstance(node, Num)]
    if len(terms) == 1 and symbols_in(total) and all(map(_is_bare, numbers)):
        return total, Line((Num(total * sense, unit),))  # Q(a) = Qa would say nothing
    return total, Line((working, Num(total * sense, unit)))


def _is_bare(value: Scalar) -> bool:
    """Tell a number, or a symbol on its own."""
    return all(value == symbol(name) for name in symbols_in(value))
