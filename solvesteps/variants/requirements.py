"""`require`: inequalities that a draw must meet, between results and expressions in the problem's symbols."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from solvesteps.algebra.functions import substitute
from solvesteps.algebra.numeric import evaluate
from solvesteps.algebra.scalars import Scalar, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.problem import letters
from solvesteps.problem.faults import quoted
from solvesteps.problem.fields import as_text, is_empty
from solvesteps.problem.formulas import Formulas
from solvesteps.problem.model import PURE, Dimension, Problem, Question, Stated
from solvesteps.problem.nodes import Items, Text
from solvesteps.problem.phrases import Asked, Side, parse_phrase, parse_side
from solvesteps.problem.readings import measures
from solvesteps.problem.sources import Source
from solvesteps.problem.structures.outline import kind_of
from solvesteps.problem.typography import tidy
from solvesteps.solving import verified
from solvesteps.trace.symbols import symbols_of

RELATIONS = {"<=": (-1, 0), ">=": (0, 1), "!=": (-1, 1), "≠": (-1, 1), "<": (-1,), ">": (1,), "=": (0,)}


@dataclass(frozen=True)
class Requirement:
    text: Text
    left: Side
    signs: tuple[int, ...]  # that left − right may have
    right: Side

    def is_met(self, source: Source, problem: Stated) -> bool:
        """`ProblemError` if it cannot be worked out, which no other draw would mend."""
        results = [_result(side, source) if side.asked else None for side in (self.left, self.right)]
        dimension = next((result[1] for result in results if result), None)
        numbers = [
            self._number(side, result, dimension, problem)
            for side, result in zip((self.left, self.right), results, strict=True)
        ]
        # A maximum beside a positive limit is meant by its size: a sagging beam must not pass for being negative.
        for i, side in enumerate((self.left, self.right)):
            if side.asked and side.asked.question.kind == "max" and results[1 - i] is None and numbers[1 - i] > 0:
                numbers[i] = abs(numbers[i])
        return (numbers[0] > numbers[1]) - (numbers[0] < numbers[1]) in self.signs

    def _number(
        self, side: Side, result: tuple[Scalar, Dimension] | None, dimension: Dimension | None, problem: Stated
    ) -> Fraction:
        names = symbols_of(problem)
        formulas = Formulas(problem, {letters.identity(name): name for name in names | {"L"}})
        value, expression, fits = formulas.read(side.factor.text, PURE if result else dimension)
        bare = problem.units and value and not symbols_in(value) and not measures(expression)
        if not fits or (bare and not result and dimension not in (None, PURE)):
            raise ProblemError(
                f"{side.factor} in {self.text} lacks a unit of the right kind.", "Give it one.", self.text.line
            )
        if isinstance(problem, Problem) and "L" not in names:
            value = substitute(value, {"L": problem.length})
        value = problem.order.put_in(value) * (result[0] if result else 1)
        if left := symbols_in(value):
            raise ProblemError(f"{self.text} depends on {quoted(min(left))}.", "Give that a value.", self.text.line)
        return abs(evaluate(value)) if side.absolute else evaluate(value)


def _result(side: Side, source: Source) -> tuple[Scalar, Dimension]:
    assert side.asked is not None
    question = side.asked.question
    findings = verified(source.changed(find=Items([Text(question.key, question.line)])).read()).trace.findings
    findings = tuple(finding for finding in findings if finding.kind != "unknown")
    if question.kind == "reaction":
        place = side.asked.places[0].text
        findings = tuple(f for f in findings if f.name and f.name.label == place and f.quantity == question.quantity)
    if len(findings) != 1:
        raise ProblemError(
            f"{quoted(question.key)} is not one value.",
            "Name a support and a direction, or a side of the jump.",
            question.line,
        )
    return findings[0].outcomes[0].value, findings[0].dimension


def _unparsed(node: Text) -> Asked:
    """A phrase about a truss or a frame can be read only with its joints."""
    return Asked(Question(node.text, "value", line=node.line))


def read_requirements(source: Source) -> Iterator[Requirement]:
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
            Requirement(text, a, RELATIONS[sign], b) for a, sign, b in zip(sides, parts[1::2], sides[1:], strict=False)
        )
