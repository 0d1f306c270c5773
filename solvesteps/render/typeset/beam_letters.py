"""The letters of a beam's own names."""

from typing import assert_never

from solvesteps.algebra.expressions.tree import Name
from solvesteps.render.typeset.symbol_letters import SIDE_MARKS, Letters, point_latex, subscripted, symbol_latex
from solvesteps.trace.beam.names import (
    CaseShareName,
    Nameless,
    ReactionName,
    ReactionShareName,
    RigidityName,
    SecondMomentName,
    SizeName,
    TheoremName,
    ValueName,
    table_letter,
)
from solvesteps.trace.names import SlopeJumpName

TIMES_EI = r"EI\,"

# The choices for each letter of the table of cases. No two of them share one.
TABLE_LETTERS = {
    table_letter("L"): (),
    table_letter("a"): ("a", "c", "e", "a_0", "lambda"),
    table_letter("x"): ("s", "z", "xi", "zeta"),
    table_letter("P"): ("P", "Q", "F", "W", "P_0", "Q_0"),
    table_letter("M"): ("M_0", "M_c", "M_e", "mu"),
    table_letter("w"): ("w", "q", "p", "w_0", "q_0", "p_0"),
}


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
                letter = "t" if name.which == "deviation" else self._letter_of("slope")
                return TIMES_EI + subscripted(letter, f"{_point(name.point)}/{_point(name.tangent)}")
            case CaseShareName():
                return f"{TIMES_EI}({self.at(name.quantity, _point(name.point))})_{{{name.case}}}"
            case ReactionShareName():
                return f"({self._reaction(name.reaction)})_{{{name.case}}}"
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

    def variable(self, name: str) -> str:
        """Write a symbol, a variable or a placeholder. A letter of the table of cases is one that the page has free."""
        if name not in TABLE_LETTERS:
            return super().variable(name)
        if name == table_letter("L"):
            return r"\ell "
        others = {*map(point_latex, self.points), *map(self.name, self.placeholders.values())}
        others |= {self.at(quantity) for quantity in ("deflection", "shear", "moment")}
        return self._first_untaken([latex for latex in map(symbol_latex, TABLE_LETTERS[name]) if latex not in others])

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
                return self._small(real)
            case "conjugate":
                return f"{real[0]}'{real[1:]}"
            case _:
                assert_never(name.beam)

    def _value(self, name: ValueName) -> str:
        is_general = name.point == Nameless.GENERAL
        is_bare = name.point == Nameless.PARTICULAR and name.quantity in ("shear", "moment")
        subscript = "" if is_general or is_bare else _point(name.point)
        if not name.against_notation:
            latex = self.at(name.quantity, subscript)
        elif name.quantity == "deflection":
            latex = self._giving_way(("Delta", "delta", "D"), subscript)
        else:
            latex = self._giving_way(("alpha", "beta", "gamma"), subscript)
        return f"{latex}(x)" if is_general else latex


def _point(point: str | Nameless) -> str:
    if point == Nameless.GENERAL:
        return "x"
    if point == Nameless.PARTICULAR:
        return "m"
    return point_latex(point)
