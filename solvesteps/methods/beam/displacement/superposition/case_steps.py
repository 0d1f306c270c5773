"""The steps of a superposition: a span's numbered cases, and what each adds to a displacement."""

from dataclasses import replace

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.resultants import resultants_of
from solvesteps.methods.beam.displacement.positions import part_at
from solvesteps.methods.beam.displacement.shared_steps import SCALED
from solvesteps.methods.beam.displacement.superposition import standard_cases
from solvesteps.methods.beam.displacement.superposition.spans import cantilevers_beyond
from solvesteps.methods.beam.displacement.superposition.split_loads import UNNUMBERED, cases_on, moment_at_the_wall
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam_loads import BasicLoads
from solvesteps.model.dimensions import FORCE, MOMENT, Quantity
from solvesteps.trace.beam.displacements import CaseShare, Splitting, TableCase, TableSpan
from solvesteps.trace.beam.names import CaseShareName, table_letter
from solvesteps.trace.steps import Line

CASES = Citations[tuple[BasicLoads, TableSpan], tuple[TableCase, ...]]()


def state_cases(beam: BeamWorksheet, span: TableSpan) -> tuple[TableCase, ...]:
    """Give a span's cases, for its own loads and those passed on to it. They are numbered and recorded once."""
    stated = beam.page.cited(CASES)
    key = (beam.loads, span)
    if key not in stated:
        cases = cases_on(beam, span) + _cases_passed_on(beam, span)
        stated[key] = tuple(replace(case, number=beam.page.count("case")) for case in cases if case.size)
        if stated[key]:
            beam.record(Splitting(span, stated[key]))
    return stated[key]


def _cases_passed_on(beam: BeamWorksheet, span: TableSpan) -> list[TableCase]:
    """List what its neighbours put on a span: a force at a cantilever's hinged tip, or the moments of overhangs."""
    extent = span.extent
    if span.kind == "cantilever" and extent.position(span.length) in beam.problem.hinges:
        return [_force_at_hinged_tip(beam, span)]
    if span.kind == "simple":
        part = part_at(beam, extent.start, side=1)
        overhangs = cantilevers_beyond(part, extent.start, extent.end)
        return [_moment_of_overhang(beam, span, overhang) for overhang in overhangs]
    return []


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

    downward_forces = tree.add(Num(-action.size) for action in carried if not action.is_couple)
    force = exact_value(downward_forces)
    source = Line((downward_forces, Num(force, FORCE)))
    return TableCase(UNNUMBERED, "point", force, cantilever.length, source, why="hinge")


def _moment_of_overhang(beam: BeamWorksheet, span: TableSpan, overhang: TableSpan) -> TableCase:
    """Find the couple that an overhang puts on the end of a simple span."""
    moment = moment_at_the_wall(state_cases(beam, overhang))
    if overhang.direction != span.direction:  # the table sees one of them in a mirror
        moment = tree.signed(-1, tree.Group(moment))
    source = Line((moment, Num(exact_value(moment), MOMENT)))
    reach = span.extent.local(overhang.origin)
    return TableCase(UNNUMBERED, "couple", source.result, reach, source, why="overhang")


def record_shares(beam: BeamWorksheet, span: TableSpan, quantity: Quantity, at: Scalar) -> list[Expr]:
    """Record and list what each case adds to a displacement, up or counter-clockwise as the real beam is seen."""
    x = span.extent.local(at)
    shares: list[Expr] = []
    for case in state_cases(beam, span):
        beyond = beam.assumptions.compare(x, case.reach) > 0
        values = {standard_cases.SIZE_LETTER[case.load]: case.size, "L": span.length, "a": case.reach, "x": x}
        general = standard_cases.formula(span.kind, case.load, quantity, beyond=beyond)
        if quantity == "slope":
            general = general * span.direction
        formula = standard_cases.specialised(general, values)
        if not formula:
            continue

        textbook_form = standard_cases.textbook_form(beyond=beyond)
        name = CaseShareName(quantity, case.number, unit=SCALED[quantity])
        line = beam.line(name, textbook_form.filled(formula, values), Num(substitute(formula, values)))
        quoted = standard_cases.in_table_letters(textbook_form.arranged(formula))
        letters = _letters_used(formula, values)
        beam.record(CaseShare(case, span, quoted, letters, line, first=not shares, quantity=quantity, at=at))
        shares.append(Num(line.result))
    return shares


def _letters_used(formula: Scalar, values: dict[str, Scalar]) -> tuple[tuple[str, Scalar], ...]:
    """Pair each of the table's letters that a formula has with its value."""
    used = symbols_in(formula)
    return tuple((table_letter(letter), value) for letter, value in values.items() if letter in used)
