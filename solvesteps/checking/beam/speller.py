"""A beam's values and functions in plain text, with the page's letters and units."""

import re
from dataclasses import replace

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Name, Var
from solvesteps.checking.beam.lines.student_line import AnswerName, StudentLine
from solvesteps.checking.common.plain_text import ANOTHER_KIND, PlainSpeller
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.symbol_letters import Letters
from solvesteps.render.typeset.unit_labels import plain_unit, unit_of
from solvesteps.trace.beam.trace import BeamTrace


class BeamSpeller(PlainSpeller):
    """Spells the lines of one beam's solution, and a student's."""

    def __init__(self, trace: BeamTrace, letters: Letters) -> None:
        def with_primes(name: Name) -> str:
            """Write v_xx as v''."""
            return re.sub("_(x+)$", lambda match: "'" * len(match[1]), letters.plain(name))

        textbook_form = replace(trace.textbook_form, decimal=trace.problem.decimal)
        super().__init__(textbook_form, with_primes, letters.placeholders)
        self._problem = trace.problem

    def student_line(self, line: StudentLine) -> str:
        """Say how a line was read."""
        if line.name.kind == "function":
            return self.function_text(line.value.series, line.name)
        if not line.units_fit:
            return ANOTHER_KIND
        text = ", ".join(self.amount(value.scalar, line.name) for value in line.values) or "none"
        if line.name.kind == "max" and line.value.bare_magnitude:
            return f"{text} in size"
        return text

    def function_text(self, series: Series, name: AnswerName) -> str:
        """Spell a function in the variable that its name has."""
        return self.text(Series(series.terms, Var(name.variable)))

    def amount(self, value: Scalar, name: AnswerName) -> str:
        """Spell a value with its unit."""
        if symbols_in(value):
            unit = plain_unit(unit_of([value], name.dimension, self._problem))
            return f"{self.scalar(value)} {unit}".strip()

        units = self._problem.units
        if not (name.is_one_value and name.is_over_ei):
            unit = plain_unit(unit_of([ZERO], name.dimension, self._problem))
        elif name.quantity == "slope":
            unit = "rad"
        elif units:
            unit = units.deflection
            value = value * units.deflection_scale
        else:
            unit = ""
        return f"{Decimals().plain(evaluate(value))} {unit}".strip()
