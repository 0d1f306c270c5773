"""Labels that the figures of beams and frames share."""

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.render.typeset.latex_printer import Printer


def multiple_of_power(printer: Printer, factor: Scalar, distance: Expr, power: int) -> str:
    """Write a factor times a power of a distance, which goes above the line: w(x − a), or w₀x²/(2L)."""
    raised = tree.power(distance, power)
    form = printer.textbook_form.arranged(factor) if symbols_in(factor) else Num(factor)
    if isinstance(form, tree.Quotient):
        return printer(tree.Quotient(tree.times(form.above, raised), form.below))
    return printer(tree.times(form, raised))
