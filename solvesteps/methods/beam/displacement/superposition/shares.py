"""What one case adds to a displacement or to a reaction: the table's formula, quoted and then filled in."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import Scalar, symbol, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.short_numbers import is_better_as_fraction
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Var
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.displacement.positions import is_general, point_label
from solvesteps.methods.beam.displacement.shared_steps import SCALED
from solvesteps.methods.beam.displacement.superposition import standard_cases
from solvesteps.methods.common.page import Citations
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.displacements import CaseShare, TableCase, TableSpan
from solvesteps.trace.beam.names import POSITION, CaseShareName, ReactionShareName, read_table_letter, table_letter

SHARES = Citations[tuple[TableCase, Quantity, Scalar, Expr], CaseShare]()
VARIABLES = Citations[tuple[str, Scalar], str]()


def variable_for(beam: BeamWorksheet, letter: str, value: Scalar, case: int | None = None) -> str:
    """Give the variable under which a formula quotes one of the table's letters.

    It is the problem's own symbol, if the value is just that. Any other value has a variable of its own, which is
    numbered after the first case that has it, or else in turn.
    """
    for name in symbols_in(value):
        if value == symbol(name):
            return name
    variables = beam.page.cited(VARIABLES)
    if (letter, value) not in variables:
        variables[letter, value] = table_letter(letter, case or beam.page.count(("table letter", letter)))
    return variables[letter, value]


def displacement_share(
    beam: BeamWorksheet, span: TableSpan, case: TableCase, quantity: Quantity, at: Scalar
) -> CaseShare | None:
    """Record what a case adds to a displacement, in the notation's sign, unless that is nothing."""
    if case.solved is not None and not exact_value(case.solved):
        return None
    x = span.extent.local(at)
    # A book has no formula for the very end of a partial load on a simple span, so the one beyond it is quoted.
    keeps_x = span.kind == "simple" and case.load == "partial"
    beyond = beam.assumptions.compare(x, case.reach) > 0 or (keeps_x and x == case.reach)
    values = _values(span, case, x)
    sign = case.sense * beam.notation.sign(quantity) * (span.direction if quantity == "slope" else 1)
    general = standard_cases.formula(span.kind, case.load, quantity, beyond=beyond) * sign
    if not standard_cases.specialised(span.kind, general, values):
        return None

    arranged = standard_cases.textbook_form(beyond=beyond).arranged
    is_past_the_load = span.kind == "cantilever" and beyond and not is_general(x)
    if is_past_the_load and quantity == "deflection":
        at_the_load = standard_cases.specialised(span.kind, general, values | {"x": case.reach})
        slope = standard_cases.formula(span.kind, case.load, "slope", beyond=True) * sign
        rest = arranged(standard_cases.specialised(span.kind, symbol("x") - symbol("a"), values))
        turned = _times(
            _over(arranged(standard_cases.specialised(span.kind, slope, values)), span.ratio), tree.Group(rest)
        )
        formula = tree.add([_over(arranged(at_the_load), span.ratio), turned])
    else:
        quoted = standard_cases.specialised(span.kind, general, values, keeps_x=keeps_x)
        formula = _over(arranged(_in_book_letters(span, case, quoted)), span.ratio)

    stated = beam.page.cited(SHARES)
    key = (case, quantity, at, formula)
    if key not in stated:
        name = CaseShareName(quantity, case.number, point_label(beam, at), unit=SCALED[quantity])
        share = _share(beam, name, span, case, formula, quantity, at)
        stated[key] = beam.record(replace(share, is_past_the_load=is_past_the_load))
    return stated[key]


def reaction_share(beam: BeamWorksheet, span: TableSpan, case: TableCase, reaction: Action) -> CaseShare | None:
    """Record what a case adds to a reaction of a beam that the table has, unless that is nothing."""
    assert reaction.unknown is not None
    at_origin = reaction.at == span.origin
    general = standard_cases.reaction_formula(span.kind, case.load, is_couple=reaction.is_couple, at_origin=at_origin)
    sign = case.sense * (span.direction if reaction.is_couple else 1)
    values = _values(span, case, span.extent.local(reaction.at))
    formula = standard_cases.specialised(span.kind, general * sign, values)
    if not substitute(formula, values):
        return None
    name = ReactionShareName(reaction.unknown, case.number, unit=reaction.unknown.unit)
    arranged = standard_cases.textbook_form(beyond=False).arranged(_in_book_letters(span, case, formula))
    quantity: Quantity = "moment" if reaction.is_couple else "shear"
    return beam.record(_share(beam, name, span, case, arranged, quantity, reaction.at))


def _in_book_letters(span: TableSpan, case: TableCase, formula: Scalar) -> Scalar:
    if standard_cases.needs_b(span.kind, case.load, case.reach, span.length):
        return standard_cases.with_b(formula)
    return formula


def _values(span: TableSpan, case: TableCase, x: Scalar) -> dict[str, Scalar]:
    lengths = {"L": span.length, "a": case.reach, "b": span.length - case.reach, "x": x}
    return {standard_cases.SIZE_LETTER[case.load]: case.size * case.sense, **lengths}


def _share(
    beam: BeamWorksheet, name: Name, span: TableSpan, case: TableCase, formula: Expr, quantity: Quantity, at: Scalar
) -> CaseShare:
    """Quote a formula in the problem's symbols where its letters are those, and otherwise in the table's own."""
    used = {node.name for node in formula.walk() if isinstance(node, Var)}
    values = {letter: value for letter, value in _values(span, case, span.extent.local(at)).items() if letter in used}
    quoted: dict[str, Expr] = {}
    filled: dict[str, Expr] = {}
    own_letters = []
    for letter, value in values.items():
        if letter == "x" and value == at and span.direction > 0 and not is_general(at):
            variable = POSITION
        else:
            variable = variable_for(beam, letter, value, None if letter in ("L", "x") else case.number)
        quoted[letter] = filled[letter] = Var(variable)
        if read_table_letter(variable):
            filled[letter] = tree.put(value)
            own_letters.append((variable, value))
    if case.solved is not None:
        is_enclosed = isinstance(case.solved, tree.Group)
        filled[standard_cases.SIZE_LETTER[case.load]] = case.solved if is_enclosed else tree.Group(case.solved)

    result = Num(exact_value(_with(formula, {letter: _as_number(part) for letter, part in filled.items()})))
    working = [] if filled == quoted else [_unstacked(beam, _with(formula, filled))]
    line = beam.line(name, *working, result)
    return CaseShare(case, span, _with(formula, quoted), tuple(own_letters), line, quantity, at)


def _as_number(expr: Expr) -> Expr:
    return Num(symbol(expr.name)) if isinstance(expr, Var) else expr


def _with(formula: Expr, letters: Mapping[str, Expr]) -> Expr:
    """Put something in for each letter. A plain number that is a whole term needs no parentheses."""
    if isinstance(formula, Var):
        return letters[formula.name]
    filled = formula.mapped(lambda child: _with(child, letters))
    if isinstance(filled, tree.Sum):
        return filled.mapped(_bare)
    return filled


def _bare(term: Expr) -> Expr:
    if isinstance(term, tree.Neg):
        return term.mapped(_bare)
    if isinstance(term, tree.Group) and isinstance(term.body, Num) and not symbols_in(term.body.exact):
        return term.body
    return term


def _unstacked(beam: BeamWorksheet, filled: Expr) -> Expr:
    """Write a quotient that has a fraction put into its numerator as a product: (1/16)(5wL/4)(2L)²."""
    if not isinstance(filled, tree.Quotient):
        return filled.mapped(lambda child: _unstacked(beam, child))
    put_in = [node.exact for node in filled.above.walk() if isinstance(node, Num)]
    if any(_is_written_as_fraction(beam, value) for value in put_in):
        return tree.times(tree.Quotient(tree.whole(1), filled.below), filled.above)
    return filled


def _is_written_as_fraction(beam: BeamWorksheet, value: Scalar) -> bool:
    if isinstance(value, Fraction):
        return value.denominator > 1 and (not beam.problem.decimal or is_better_as_fraction(value))
    return any(isinstance(node, tree.Quotient) for node in beam.textbook_form.arranged(value).walk())


def _times(formula: Expr, factor: Expr) -> Expr:
    """Multiply a formula, with any minus sign kept in front."""
    if isinstance(formula, tree.Neg):
        return tree.Neg(_times(formula.body, factor))
    return tree.times(formula, factor)


def _over(formula: Expr, ratio: Scalar) -> Expr:
    """Divide a formula by a span's multiple of EI, under the fraction line that it has."""
    if ratio == 1:
        return formula
    if isinstance(formula, tree.Neg):
        return tree.Neg(_over(formula.body, ratio))
    if isinstance(formula, tree.Quotient):
        return tree.Quotient(formula.above, tree.times(formula.below, tree.put(ratio)))
    return tree.Quotient(formula, Num(ratio))
