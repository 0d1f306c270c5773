"""The letters of a beam's own names."""

from typing import assert_never

from solvesteps.algebra.expressions.tree import Name
from solvesteps.render.typeset.symbol_letters import SIDE_MARKS, Letters, point_latex, subscripted
from solvesteps.trace.beam.names import (
    CaseShareName,
    Nameless,
    ReactionName,
    RigidityName,
    SecondMomentName,
    SizeName,
    TheoremName,
    ValueName,
)
from solvesteps.trace.names import SlopeJumpName

TIMES_EI = r"EI\,"


class BeamLetters(Letters):
    """The letters of a beam's page."""

    def name(self, name: Name) -> str:
        """Write a beam's name, or a shared one, as LaTeX."""
        match name:
            case ReactionName():
                return self._reaction(name)
            case ValueName():
                factor = TIMES_EI if name.times_ei else ""
                return factor + self._value(name) + SIDE_MARKS[name.side]
            case TheoremName():
                letter = "t" if name.which == "deviation" else self.notation.slope
                return TIMES_EI + subscripted(letter, f"{_point(name.point)}/{_point(name.tangent)}")
            case CaseShareName():
                return TIMES_EI + self.at(name.quantity, f"({name.case})")
            case SlopeJumpName():
                hinge = name.hinge if name.hinge.isdigit() else point_latex(name.hinge)
                return rf"{TIMES_EI}\Delta {self.at('slope', hinge)}"
            case RigidityName():
                return f"(EI)_{{{name.segment}}}" if name.segment else "EI"
            case SecondMomentName():
                return subscripted("I", name.segment)
            case SizeName():
                return subscripted(name.size.letter, name.segment)
            case _:
                return super().name(name)

    def _reaction(self, name: ReactionName) -> str:
        point = point_latex(name.support)
        if name.is_couple:
            choices = [subscripted("M", point), subscripted("M", "R", point)]
        else:
            subscript = self._reaction_subscript(name.support)
            choices = [subscripted("R", subscript), subscripted("R", subscript, "y")]
            if self._names_reaction_by_point(point):
                choices.insert(0, f"{point}_{{y}}")
        real = self._first_untaken(choices)
        match name.beam:
            case "real" | "varied":
                return real
            case "virtual":
                return real[0].lower() + real[1:]
            case "conjugate":
                return f"{real[0]}'{real[1:]}"
            case _:
                assert_never(name.beam)

    def _value(self, name: ValueName) -> str:
        letter = self._letter_of(name.quantity)
        if name.against_notation:
            letter = "Delta" if name.quantity == "deflection" else "alpha"
        if name.point == Nameless.GENERAL:
            return f"{subscripted(letter)}(x)"
        if name.point == Nameless.PARTICULAR and name.quantity in ("shear", "moment"):
            return subscripted(letter)
        return subscripted(letter, _point(name.point))


def _point(point: str | Nameless) -> str:
    if point == Nameless.GENERAL:
        return "x"
    if point == Nameless.PARTICULAR:
        return "m"
    return point_latex(point)
