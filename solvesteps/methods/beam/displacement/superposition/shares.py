"""What one case adds to a displacement or to a reaction: the table's formula, quoted and then filled in."""

from collections.abc import Mapping
from dataclasses import replace

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import Scalar, symbol, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Var
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.displacement.positions import is_general, point_label
from solvesteps.methods.beam.displacement.shared_steps import SCALED
from solvesteps.methods.beam.displacement.superposition import standard_cases
from solvesteps.methods.common.page import Citations
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.displacements import CaseShare, TableCase, TableSpan
from solvesteps.trace.beam.names import CaseShareName, ReactionShareName, table_letter

SHARES = Citations[tuple[TableCase, Quantity, Scalar, Expr], CaseShare]()


def lone_symbol(value: Scalar) -> str | None:
    """Give the symbol that a value is, if it is just that. A formula is then quoted in that very symbol."""
    return next((name for name in symbols_in(value) if value == symbol(name)), None)


def displacement_share(
    beam: BeamWorksheet, span: TableSpan, case: TableCase, quantity: Quantity, at: Scalar
) -> CaseShare | None:
    """Record what a case adds to a displacement, in the notation's sign, unless that is nothing."""
    x = span.extent.local(at)
    beyond = beam.assumptions.compare(x, case.reach) > 0
    values = _values(span, case, x)
    sign = case.sense * beam.notation.sign(quantity) * (span.direction if quantity == "slope" else 1)
    general = standard_cases.formula(span.kind, case.load, quantity, beyond=beyond) * sign
    if not standard_cases.specialised(general, values):
        return None

    arranged = standard_cases.textbook_form(beyond=beyond).arranged
    is_past_the_load = span.kind == "cantilever" and beyond and not is_general(x)
    if is_past_the_load and quantity == "deflection":
        at_the_load = standard_cases.specialised(general, values | {"x": case.reach})
        slope = standard_cases.formula(span.kind, case.load, "slope", beyond=True) * sign
        rest = arranged(standard_cases.specialised(symbol("x") - symbol("a"), values))
        turned = _times(_over(arranged(standard_cases.specialised(slope, values)), span.ratio), tree.Group(rest))
        formula = tree.add([_over(arranged(at_the_load), span.ratio), turned])
    else:
        formula = _over(arranged(standard_cases.specialised(general, values)), span.ratio)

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
    formula = standard_cases.specialised(general * sign, values)
    if not substitute(formula, values):
        return None
    name = ReactionShareName(reaction.unknown, case.number, unit=reaction.unknown.unit)
    arranged = standard_cases.textbook_form(beyond=False).arranged(formula)
    quantity: Quantity = "moment" if reaction.is_couple else "shear"
    return beam.record(_share(beam, name, span, case, arranged, quantity, reaction.at))


def _values(span: TableSpan, case: TableCase, x: Scalar) -> dict[str, Scalar]:
    return {standard_cases.SIZE_LETTER[case.load]: case.size * case.sense, "L": span.length, "a": case.reach, "x": x}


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
        if same := lone_symbol(value):
            quoted[letter] = filled[letter] = Var(same)
        else:
            quoted[letter] = Var(table_letter(letter))
            filled[letter] = tree.put(value)
            own_letters.append((table_letter(letter), value))
    if case.solved is not None:
        is_enclosed = isinstance(case.solved, tree.Group)
        filled[standard_cases.SIZE_LETTER[case.load]] = case.solved if is_enclosed else tree.Group(case.solved)

    result = Num(exact_value(_with(formula, {letter: _as_number(part) for letter, part in filled.items()})))
    working = [] if filled == quoted else [_with(formula, filled)]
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
