"""`require`: inequalities that a draw must meet, between results and expressions in the problem's symbols."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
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
from solvesteps.reading.frame.raw_frame import kind_of
from solvesteps.reading.problem_source import ProblemSource
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.disambiguation import measures
from solvesteps.reading.quantities.student_expressions import StudentExpressionReader
from solvesteps.trace.problem_symbols import symbols_of

RELATIONS = {"<=": (-1, 0), ">=": (0, 1), "!=": (-1, 1), "≠": (-1, 1), "<": (-1,), ">": (1,), "=": (0,)}


@dataclass(frozen=True)
class DrawRequirement:
    text: Text
    left: ConditionSide
    signs: tuple[int, ...]  # that left − right may have
    right: ConditionSide

    def is_met(self, source: ProblemSource, problem: Problem) -> bool:
        """`ProblemError` if it cannot be worked out, which no other draw would mend."""
        results = [_result(side, source) if side.asked else None for side in (self.left, self.right)]
        dimension = next((result[1] for result in results if result), None)
        numbers = [
            self._number(side, result, dimension, problem)
            for side, result in zip((self.left, self.right), results, strict=True)
        ]
        # A maximum beside a positive limit is meant by its size: a sagging beam must not pass for being negative.
        for i, side in enumerate((self.left, self.right)):
            if side.asked and side.asked.request.kind == "max" and results[1 - i] is None and numbers[1 - i] > 0:
                numbers[i] = abs(numbers[i])
        return (numbers[0] > numbers[1]) - (numbers[0] < numbers[1]) in self.signs

    def _number(
        self,
        side: ConditionSide,
        result: tuple[Scalar, Dimension] | None,
        dimension: Dimension | None,
        problem: Problem,
    ) -> Fraction:
        names = symbols_of(problem)
        formulas = StudentExpressionReader(problem, {symbol_names.identity(name): name for name in names | {"L"}})
        value, expression, fits = formulas.read(side.factor.text, PURE if result else dimension)
        bare = problem.units and value and not symbols_in(value) and not measures(expression)
        if not fits or (bare and not result and dimension not in (None, PURE)):
            raise ProblemError(
                f"{side.factor} in {self.text} lacks a unit of the right kind.", "Give it one.", self.text.line
            )
        if isinstance(problem, BeamProblem) and "L" not in names:
            value = substitute(value, {"L": problem.length})
        value = problem.assumptions.put_in(value) * (result[0] if result else 1)
        if left := symbols_in(value):
            raise ProblemError(f"{self.text} depends on {quoted(min(left))}.", "Give that a value.", self.text.line)
        return abs(evaluate(value)) if side.absolute else evaluate(value)


def _result(side: ConditionSide, source: ProblemSource) -> tuple[Scalar, Dimension]:
    assert side.asked is not None
    request = side.asked.request
    findings = verified(source.changed(find=Items([Text(request.key, request.line)])).read()).trace.findings
    findings = tuple(finding for finding in findings if finding.kind != "unknown")
    if request.kind == "reaction":
        place = side.asked.places[0].text
        findings = tuple(f for f in findings if f.name and f.name.label == place and f.quantity == request.quantity)
    if len(findings) != 1:
        raise ProblemError(
            f"{quoted(request.key)} is not one value.",
            "Name a support and a direction, or a side of the jump.",
            request.line,
        )
    return findings[0].outcomes[0].value, findings[0].dimension


def _unparsed(node: Text) -> ParsedRequest:
    """A phrase about a truss or a frame can be read only with its joints."""
    return ParsedRequest(BeamRequest(node.text, "value", line=node.line))


def read_requirements(source: ProblemSource) -> Iterator[DrawRequirement]:
    node, parse = source.get("require"), _unparsed if kind_of(source.root) else parse_phrase
    for item in [] if node is None or is_empty(node) else node.items if isinstance(node, Items) else [node]:
        text = as_text(item, "a requirement")
        parts = re.split(f"({'|'.join(RELATIONS)})", tidy(text.text).replace("==", "="))
        if len(parts) < 3 or not all(part.strip() for part in parts):
            raise ProblemError(
                f"{text} is not an inequality.", "Write it like `abs(max deflection) < L/100`.", text.line
            )
        sides = [parse_side(text.part(part), parse) for part in parts[::2]]
        yield from (
            DrawRequirement(text, a, RELATIONS[sign], b)
            for a, sign, b in zip(sides, parts[1::2], sides[1:], strict=False)
        )
