"""`require`: inequalities that a draw must meet, between results and expressions in the problem's symbols."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.tree import Name
from solvesteps.errors import ProblemError
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import PURE, Dimension
from solvesteps.model.problem import Problem
from solvesteps.pipeline import verified
from solvesteps.reading.common.find_grammar import ConditionSide, ParsedRequest, parse_phrase, parse_side
from solvesteps.reading.document.error_collector import quoted
from solvesteps.reading.document.fields import as_text, is_empty
from solvesteps.reading.document.nodes import Items, Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.frame.raw_frame import frame_kind_of
from solvesteps.reading.problem_source import ProblemSource
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.disambiguation import measures
from solvesteps.reading.quantities.student_expressions import StudentExpressionReader
from solvesteps.reading.quantities.syntax_tree import count_units
from solvesteps.trace.names import UnknownName
from solvesteps.trace.problem_symbols import symbols_of

# The longer signs come first, so that `<=` is not split at its `<`.
RELATIONS = {
    "<=": operator.le,
    ">=": operator.ge,
    "!=": operator.ne,
    "≠": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}


class _SolvedValue(NamedTuple):
    """The result that one side of a requirement names, such as a deflection."""

    value: Scalar
    dimension: Dimension
    is_slope: bool


@dataclass(frozen=True)
class DrawRequirement:
    """One comparison. Each side is an expression, or a result with a factor."""

    text: Text  # the whole entry, which may be a chain of comparisons
    left: ConditionSide
    relation: Callable[[Fraction, Fraction], bool]
    right: ConditionSide

    def is_met(self, source: ProblemSource, problem: Problem) -> bool:
        """Test a drawn problem. Raises `ProblemError` if a side cannot be worked out, which no other draw would fix."""
        left_result = _solve_for_side(self.left, source)
        right_result = _solve_for_side(self.right, source)
        first_result = left_result or right_result
        dimension = first_result.dimension if first_result else None
        if first_result and first_result.is_slope and not (left_result and right_result):
            self._refuse_bare_slope(self.right if left_result else self.left, problem)
        left = self._number(self.left, left_result, dimension, problem)
        right = self._number(self.right, right_result, dimension, problem)

        # A maximum beside a positive limit is meant by its size: a sagging beam must not pass for being negative.
        if _is_maximum(self.left) and right_result is None and right > 0:
            left = abs(left)
        if _is_maximum(self.right) and left_result is None and left > 0:
            right = abs(right)
        return self.relation(left, right)

    def _refuse_bare_slope(self, limit: ConditionSide, problem: Problem) -> None:
        """Ask for the unit of a limit on a slope, where the problem's other slopes are in degrees."""
        if problem.units is None or problem.units.slope != "deg":
            return
        value, expression, _ = _expression_reader(problem).read(limit.factor.text, PURE)
        if value and not symbols_in(value) and not count_units(expression):
            cause = f"{limit.factor} in {self.text} may be in degrees or in radians."
            raise ProblemError(cause, "Add `deg` or `rad`.", self.text.line)

    def _number(
        self, side: ConditionSide, result: _SolvedValue | None, dimension: Dimension | None, problem: Problem
    ) -> Fraction:
        """Work out one side. `dimension` is that of the results that are compared, if there are any."""
        if result is None:
            value = self._read_expression(side.factor, dimension, problem)
        else:
            value = self._read_expression(side.factor, PURE, problem) * result.value
        if unknown := symbols_in(value):
            cause = f"{self.text} depends on {quoted(min(unknown))}."
            raise ProblemError(cause, "Give that a value.", self.text.line)
        number = evaluate(value)
        return abs(number) if side.absolute else number

    def _read_expression(self, text: Text, dimension: Dimension | None, problem: Problem) -> Scalar:
        """Read an expression, and put in the drawn values. `L` is the beam's length, unless it is a symbol."""
        symbols = symbols_of(problem)
        value, expression, fits = _expression_reader(problem).read(text.text, dimension)

        needs_unit = problem.units is not None and dimension not in (None, PURE)
        is_bare_number = bool(value) and not symbols_in(value) and not measures(expression)
        if not fits or (needs_unit and is_bare_number):
            cause = f"{text} in {self.text} lacks a unit of the right kind."
            raise ProblemError(cause, "Give it one.", self.text.line)

        if isinstance(problem, BeamProblem) and "L" not in symbols:
            value = substitute(value, {"L": problem.length})
        return problem.assumptions.put_in(value)


def _expression_reader(problem: Problem) -> StudentExpressionReader:
    names = symbols_of(problem) | {"L"}
    return StudentExpressionReader(problem, {symbol_names.identity(name): name for name in names})


def _is_maximum(side: ConditionSide) -> bool:
    return side.asked is not None and side.asked.request.kind == "max"


def _solve_for_side(side: ConditionSide, source: ProblemSource) -> _SolvedValue | None:
    """Solve the problem for the result that a side names, if it names one."""
    if side.asked is None:
        return None
    request = side.asked.request
    problem = source.changed(find=Items([Text(request.key, request.line)])).read()
    # The answer to the problem's own `solve_for` comes too.
    findings = [finding for finding in verified(problem).trace.findings if finding.kind != "unknown"]
    if request.kind == "reaction":
        support = side.asked.places[0].text
        at_support = [finding for finding in findings if _point_of(finding.name) == support]
        findings = [finding for finding in at_support if finding.quantity == request.quantity]
    if len(findings) != 1:
        hint = "Name a support and a direction, or a side of the jump."
        raise ProblemError(f"{quoted(request.key)} is not one value.", hint, request.line)
    finding = findings[0]
    return _SolvedValue(finding.outcomes[0].value, finding.dimension, is_slope=finding.quantity == "slope")


def _point_of(name: Name | None) -> str | None:
    """The support or joint that a reaction's name belongs to."""
    return name.subscript if isinstance(name, UnknownName) else None


def read_requirements(source: ProblemSource) -> list[DrawRequirement]:
    """Read a problem's `require`, which is one entry or a list of them."""
    parse_request = _leave_unparsed if frame_kind_of(source.root) else parse_phrase
    node = source.get("require")
    if node is None or is_empty(node):
        return []
    entries = node.items if isinstance(node, Items) else [node]
    requirements = []
    for entry in entries:
        requirements += _read_chain(as_text(entry, "a requirement"), parse_request)
    return requirements


def _read_chain(text: Text, parse_request: Callable[[Text], ParsedRequest]) -> list[DrawRequirement]:
    """Read `a < b < c` as `a < b` and `b < c`."""
    parts = re.split(f"({'|'.join(RELATIONS)})", tidy(text.text).replace("==", "="))
    if len(parts) < 3 or not all(part.strip() for part in parts):
        raise ProblemError(f"{text} is not an inequality.", "Write it like `abs(max deflection) < L/100`.", text.line)
    # Sides and signs alternate.
    sides = [parse_side(text.part(part), parse_request) for part in parts[::2]]
    signs = parts[1::2]
    return [DrawRequirement(text, sides[index], RELATIONS[sign], sides[index + 1]) for index, sign in enumerate(signs)]


def _leave_unparsed(phrase: Text) -> ParsedRequest:
    """A phrase about a truss or a frame can be read only with its joints."""
    return ParsedRequest(BeamRequest(phrase.text, "value", line=phrase.line))
