"""The letters of a beam's own names."""

from collections import Counter
from collections.abc import Collection
from typing import Self, assert_never

from solvesteps.algebra.expressions.tree import Name
from solvesteps.render.typeset.symbol_letters import SIDE_MARKS, Letters, point_latex, subscripted, symbol_latex
from solvesteps.trace.beam.displacements import CaseShare, Splitting
from solvesteps.trace.beam.names import (
    POSITION,
    CaseShareName,
    ConjugateActionName,
    FlexibilityName,
    Nameless,
    PrimaryMomentName,
    ReactionName,
    ReactionShareName,
    RigidityName,
    SecondMomentName,
    SizeName,
    TheoremName,
    UnitMomentName,
    ValueName,
    read_table_letter,
)
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.names import SlopeJumpName

TIMES_EI = r"EI\,"

# The choices for each letter of the table of cases. No two of them share one.
TABLE_LETTERS = {
    "a": ("a", "c", "e", "lambda"),
    "b": ("b", "d", "g", "eta"),
    "x": ("s", "z", "xi", "zeta"),
    "P": ("P", "Q", "T", "P_0", "Q_0"),
    "M": ("M_0", "M_c", "M_e", "mu"),
    "w": ("w", "q", "p", "w_0", "q_0", "p_0"),
}


class BeamLetters(Letters):
    """The letters of a beam's page."""

    numbered_table_letters: Collection[str] = ()  # those that have more than one value on the page

    @classmethod
    def of(cls, trace: BeamTrace | FrameTrace) -> Self:
        letters = super().of(trace)
        variables = set()
        for step in trace.steps:
            if isinstance(step, Splitting):
                variables |= {step.length_letter, *(name for case in step.cases for name, _ in case.letters)}
            elif isinstance(step, CaseShare):
                variables |= {name for name, _ in step.values}
        counts = Counter(letter for letter, _ in filter(None, map(read_table_letter, variables)))
        letters.numbered_table_letters = [letter for letter, count in counts.items() if count > 1]
        return letters

    def name(self, name: Name) -> str:
        """Write a beam's name, or a shared one, as LaTeX."""
        match name:
            case ReactionName():
                return self._reaction(name)
            case ValueName():
                factor = TIMES_EI if name.times_ei else ""
                return factor + self._value(name) + SIDE_MARKS[name.side]
            case ConjugateActionName():
                letter = f"{self.at(name.quantity)}'"
                if not name.point or isinstance(name.point, Nameless):
                    return letter
                return f"{letter}_{{{point_latex(name.point)}{SIDE_MARKS[name.side]}}}"
            case TheoremName():
                return TIMES_EI + self._theorem(name)
            case CaseShareName():
                return f"{TIMES_EI}({self.at(name.quantity, _point(name.point))})_{{{name.case}}}"
            case ReactionShareName():
                return f"({self._reaction(name.reaction)})_{{{name.case}}}"
            case PrimaryMomentName():
                return self.at("moment", name.label) + "^{0}"
            case UnitMomentName():
                return subscripted("m", point_latex(name.redundant) if name.redundant else "", name.label)
            case FlexibilityName() if name.cause:
                return TIMES_EI + subscripted("f", point_latex(name.point) + point_latex(name.cause))
            case FlexibilityName():
                letter = "Delta" if name.quantity == "deflection" else "alpha"
                return TIMES_EI + subscripted(letter, point_latex(name.point)) + "^{0}"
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
        of_table = read_table_letter(name)
        if of_table is None:
            return super().variable(name)
        letter, number = of_table
        subscript = number if letter in self.numbered_table_letters else ""
        if name == POSITION:
            return "x"
        if letter == "L":
            return rf"\ell_{{{subscript}}}" if subscript else r"\ell "
        others = {*self.taken, *map(point_latex, self.points), *map(self.name, self.placeholders.values())}
        others |= {self.at(quantity) for quantity in ("deflection", "shear", "moment")}
        free = [choice for choice in TABLE_LETTERS[letter] if symbol_latex(choice) not in others]
        return self._giving_way(free or TABLE_LETTERS[letter], subscript)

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
            case "primary":
                return real.removesuffix("}") + ",0}"
            case "conjugate" | "share":
                return f"{real[0]}'{real[1:]}"
            case _:
                assert_never(name.beam)

    def _theorem(self, name: TheoremName) -> str:
        points = f"{_point(name.point)}/{_point(name.tangent)}"
        if name.which == "deviation":
            return subscripted("t", points)
        if self.notation.sign("slope") < 0:  # the angle is counter-clockwise, whatever the notation
            return self._giving_way(("alpha", "beta", "gamma"), points)
        return subscripted(self._letter_of("slope"), points)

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
