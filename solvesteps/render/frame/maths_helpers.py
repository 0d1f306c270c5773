"""The maths that only the wording of a truss or a frame asks for."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import approximate, evaluate
from solvesteps.algebra.exact.rational_functions import PI, Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Num, Powers
from solvesteps.model.dimensions import AREA, INERTIA, LENGTH
from solvesteps.model.frame_geometry import Ends
from solvesteps.model.frame_loads import TemperatureChange
from solvesteps.render.page.maths_helpers import TYPED, Maths
from solvesteps.render.page.old_stages import Part
from solvesteps.render.page.options import Style
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.frame_letters import FrameLetters, member_latex
from solvesteps.render.typeset.unit_labels import latex_unit, unit_of
from solvesteps.trace.frame.names import InternalForce, InternalForceName, RedundantName, SystemLabel, SystemRole
from solvesteps.trace.frame.steps import Balance, Body, Effect, MemberSegment, WorkSum
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.problem_symbols import symbols_of

DEGREES = {"K": r"\mathrm{K}", "C": r"{}^{\circ}\mathrm{C}", "F": r"{}^{\circ}\mathrm{F}"}


class Column(NamedTuple):
    unit: str  # in parentheses, to stand under its heading
    cells: list[str]


class FrameMaths(Maths[FrameTrace]):
    def __init__(self, trace: FrameTrace, style: Style) -> None:
        super().__init__(trace, style, FrameLetters(trace.notation, symbols_of(trace.problem), trace.placeholders))
        self.L = r"\ell " if "L" in self.letters.taken else "L"  # a member's length
        self._bodies: dict[int, dict[Body, Balance]] = {}

    def member(self, ends: Ends) -> str:
        return member_latex(*ends)

    def redundant(self, number: int) -> str:
        return self.letters.name(RedundantName(number, is_couple=False))

    def span(self, stretch: MemberSegment) -> str:
        return rf"{self.amount(stretch.low)} \le {self.tex(stretch.variable)} \le {self.amount(stretch.high)}"

    def letter(self, quantity: InternalForce, role: SystemRole = "real", redundant: int = 0) -> str:
        """N, v or m⁽¹⁾, with no stretch's number."""
        return self.letters.name(InternalForceName(quantity, "", SystemLabel(role, redundant)))

    @cached_property
    def internal(self) -> set[str]:
        """Those of N, V and M that some sum of work uses."""
        effects = (effect for step in self.trace.steps if isinstance(step, WorkSum) for effect in step.effects)
        kinds = {effect.kind for effect in effects if any(share.stretch for share in effect.shares)}
        return {{"bending": "moment", "shear": "shear"}.get(kind, "axial") for kind in kinds}

    def bodies(self, part: Part) -> dict[Body, Balance]:
        """The first equation of each free body in a stage."""
        if id(part) not in self._bodies:
            balances = (each for each in reversed(part.entries) if isinstance(each, Balance) and not each.check)
            firsts = {each.body: each for each in balances}
            self._bodies[id(part)] = dict(sorted(firsts.items(), key=lambda pair: part.index(pair[1])))
        return self._bodies[id(part)]

    def pins(self, part: Part) -> list[Balance]:
        return [each for body, each in self.bodies(part).items() if body.kind == "joint"]

    def hinged(self, joint: str) -> bool:
        """Some bending member is pinned there."""
        return any(joint in each.released for each in self.trace.problem.members.values())

    def loaded_hinges(self, step: Balance) -> list[str]:
        loaded = {each.at for each in step.actions if each.source == "load" and not each.turn}
        return [name for name in step.body.joints if self.hinged(name) and self.trace.worked.joints[name] in loaded]

    def angle(self, radians: Scalar) -> str:
        if symbols_in(radians):
            return self.amount(radians)
        degrees = Fraction(f"{float(evaluate(radians * 180 / PI)):.6g}")
        return "-" * (degrees < 0) + TYPED.latex(degrees) + r"^{\circ}"

    def change(self, heat: TemperatureChange) -> str:
        sign = "+" * (self.is_number(heat.change) and self.sign(heat.change) > 0)
        unit = rf"\ {DEGREES[heat.degree]}" if heat.degree and self.is_number(heat.change) else ""
        return sign + self.given(heat.change, None) + unit

    def expansion(self, heat: TemperatureChange) -> str:
        unit = rf"\,/{DEGREES[heat.degree]}" if heat.degree and self.is_number(heat.alpha) else ""
        return self.inline(Num(heat.alpha, decimal=self.is_number(heat.alpha))) + unit

    def _heading_unit(self, values: Sequence[Scalar], dimension: Powers, exponent: int = 0) -> str:
        unit = unit_of(list(values), dimension, self.stated)
        if exponent == -3 and unit == (("m", 1),):
            return r"(\mathrm{mm})"
        text = r"\ ".join(filter(None, (f"10^{{{exponent}}}" * bool(exponent), latex_unit(unit))))
        return f"({text})" if text else ""

    def column(self, entries: Iterable[Scalar | Series], dimension: Powers) -> Column:
        """Functions of x are in the working units, so a column that has one names none."""
        forms = [each if isinstance(each, Series) else Num(each) for each in entries]
        terms = [term for each in forms if isinstance(each, Series) for term in each.terms]
        values = [each.exact for each in forms if isinstance(each, Num)] + [term.size for term in terms]
        unit = "" if any(term.power for term in terms) else self._heading_unit(values, dimension)
        return Column(unit, [self.inline(each) for each in forms])

    def given_column(self, values: Sequence[Scalar], dimension: Powers) -> Column:
        """In the unit that they were typed in, if they all have one."""
        texts = [self.given(value, dimension).rpartition(r"\ \mathrm") for value in values]
        if len({unit for _, _, unit in texts}) == 1 and all(number for number, _, _ in texts):
            return Column(rf"(\mathrm{texts[0][2]})", [number for number, _, _ in texts])
        return self.column(values, dimension)

    def _exponent(self, values: Sequence[Scalar]) -> int:
        """A power of ten of which small numbers are best written as multiples."""
        if symbols_in(*values) or not any(values) or not self.printer.bare_decimals:
            return 0
        return min(math.floor(math.log10(max(abs(evaluate(each)) for each in values)) + 1) // 3 * 3, 0)

    def _scaled(self, value: Scalar, exponent: int) -> str:
        number = evaluate(value)
        return "-" * (number < 0) + Decimals(self.printer.decimals.figures(number)).latex(number * 10**-exponent)

    def scaled_column(self, values: Sequence[Scalar], beside: Sequence[Scalar], dimension: Powers) -> Column:
        if not (exponent := self._exponent([*values, *beside])):
            return self.column(values, dimension)
        return Column(
            self._heading_unit(values, dimension, exponent), [self._scaled(each, exponent) for each in values]
        )

    def added(self, sides: Sequence[Expr]) -> str:
        """A chain whose last side but one may be a sum of small numbers, which then share a power of ten."""
        terms = sides[-2].terms if len(sides) > 2 and isinstance(sides[-2], tree.Sum) else ()
        values = [each.exact for each in terms if isinstance(each, Num)]
        if len(values) < len(terms) or not (exponent := self._exponent(values)):
            return self.chain(sides)
        inside = " + ".join(self._scaled(each, exponent) for each in values).replace("+ -", "- ")
        return rf"{self.chain(sides[:-2])} = ({inside})\times10^{{{exponent}}} = {self.tex(sides[-1])}"

    def sum_of(self, effect: Effect, head: Expr) -> str:
        """Each share as it is written, then as a number, and then their sum."""
        written = tree.add(each.line.sides[0] for each in effect.shares if each.line.result)
        return self.added([head, written, *effect.total.sides[1:]])

    def given(self, value: Scalar, dimension: Powers | str | None) -> str:
        """A multiple of an area or a second moment is in the unit of the original."""
        alike = [
            each for each in self.stated.conversions if each.dimension == dimension and dimension in (AREA, INERTIA)
        ]
        if not alike or symbols_in(value) or any(each.value == value for each in alike):
            return super().given(value, dimension)
        return self._typed(replace(alike[0], number=alike[0].number * value / alike[0].value))

    def shares(self, step: WorkSum) -> list[str]:
        """Of each effect, in per cent. Empty if they depend on the symbols."""
        total, *parts = (
            self.trace.assumptions.put_in(line.result) for line in (step.total, *(e.total for e in step.effects))
        )
        if not total or any(symbols_in(approximate(part) / approximate(total)) for part in parts):
            return []
        shares = (Fraction(f"{float(evaluate(approximate(part) / approximate(total))) * 100:.3g}") for part in parts)
        return ["-" * (each < 0) + Decimals(3).latex(each) + r"\,\%" for each in shares]

    def length(self, value: Scalar) -> str:
        return self.given(value, LENGTH)
