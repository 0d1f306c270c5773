"""The letters of a page: the user's symbols, and the notation's names, which give way where the two would clash."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Self, assert_never

from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.notation import Notation
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.names import (
    ConstantName,
    FunctionName,
    FunctionQuantity,
    LoneIntegralName,
    NumberedName,
    SymbolName,
    VariableLoadName,
)
from solvesteps.trace.problem_symbols import symbols_of

# The Greek letters that LaTeX has commands for.
GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η", "theta": "θ",
    "iota": "ι", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π", "rho": "ρ", "sigma": "σ",
    "tau": "τ", "upsilon": "υ", "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
    "Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Lambda": "Λ", "Xi": "Ξ", "Pi": "Π", "Sigma": "Σ", "Upsilon": "Υ",
    "Phi": "Φ", "Psi": "Ψ", "Omega": "Ω",
}  # fmt: skip
_GREEK_VARIANTS = {"ϕ": "phi", "ϑ": "theta", "ϵ": "epsilon", "ς": "sigma"}
GREEK_NAMES = {letter: name for name, letter in GREEK.items()} | _GREEK_VARIANTS
# The other Greek letters are set as the Latin ones that they look like.
LOOKALIKES = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))

# For a name such as M_A or θ_1 that is one of the problem's own symbols.
SPARE_LETTERS: dict[FunctionQuantity, str] = {
    "shear": "V_s", "moment": "M_b", "slope": "psi", "deflection": "eta", "virtual moment": "m_v", "axial": "N_a",
}  # fmt: skip

SIDE_MARKS = {0: "", -1: "^{-}", 1: "^{+}"}

_CHANGE = re.compile(r"(?:Δ|[Dd]elta|d)([TL].*)")  # of temperature or of length
_ANY_GREEK_NAME = "|".join(sorted(GREEK, key=len, reverse=True))
_LETTER_AND_SUBSCRIPT = re.compile(rf"({_ANY_GREEK_NAME}|[^\W\d_])_?(.*)")
_POINT_AND_PRIMES = re.compile(r"([A-Za-z](?:_?[0-9]+|_[A-Za-z])?)('*)")
_NAMED_FOR_ITS_REACTION = re.compile(r"R_?([0-9]+|[A-Za-z])")

# From LaTeX to a word, in this order.
_PLAIN_REPLACEMENTS = (
    ("'_", "p_"),
    ("''", "_xx"),
    ("'", "_x"),
    ("^{-}", "_left"),
    ("^{+}", "_right"),
    ("^{(", "_s"),
    (r"\,", "_"),
    (r"\bar{x}", "xbar"),
)


def upright(text: str) -> str:
    """Write a word of the user's inside maths. Only its letters, digits, spaces, hyphens and primes are kept."""
    spaced = text.replace("_", " ")
    kept = "".join(character for character in spaced if character.isalnum() or character in " -'")
    return rf"\text{{{kept}}}"


def symbol_latex(name: str) -> str:
    """Write a symbol, such as w0, w_0, M_A, alpha1 or dT."""
    if change := _CHANGE.fullmatch(name):
        return rf"\Delta {symbol_latex(change[1])}"
    match = _LETTER_AND_SUBSCRIPT.fullmatch(name)
    if match is None:
        return upright(name)
    letter = _letter(match[1])
    subscript = match[2]
    if not letter.isascii():  # neither Latin nor Greek
        return upright(name)
    if not subscript:
        return letter
    return f"{letter}_{{{_subscript_latex(subscript)}}}"


def point_latex(name: str) -> str:
    """Write a point's name: as a symbol if it is like A, B1 or C', and otherwise as a word."""
    match = _POINT_AND_PRIMES.fullmatch(name)
    if match is None:
        return upright(name)
    letter, primes = match.groups()
    return symbol_latex(letter) + primes


def is_lettered_point(name: str) -> bool:
    """Tell whether a point's name is like A, B1 or C', and not a word."""
    return _POINT_AND_PRIMES.fullmatch(name) is not None


def subscripted(letter: str, *subscripts: str) -> str:
    """Write a letter with those subscripts that are not empty. Its own subscript, as in M_b, comes first."""
    base, _, own_subscript = letter.partition("_")
    joined = ",".join(subscript for subscript in (own_subscript, *subscripts) if subscript)
    if not joined:
        return _letter(base)
    return f"{_letter(base)}_{{{joined}}}"


def _without_r(support: str) -> str:
    match = _NAMED_FOR_ITS_REACTION.fullmatch(support)
    return match[1] if match else support


def _letter(text: str) -> str:
    name = GREEK_NAMES.get(text, text)
    if name in GREEK:
        return "\\" + name
    return LOOKALIKES.get(text, text)


def _subscript_latex(subscript: str) -> str:
    is_word = not (subscript.isdigit() or len(subscript) == 1 or subscript in GREEK or subscript.isupper())
    latex = _letter(subscript)
    if is_word or not latex.isascii():
        return upright(subscript)
    return latex


class Letters:
    """The letters that beams and frames share. A subclass adds those of its own names."""

    def __init__(
        self,
        notation: Notation,
        symbols: frozenset[str],
        placeholders: Mapping[str, Name] | None = None,
        supports: Collection[str] = (),
        points: Collection[str] = (),
    ) -> None:
        self.notation = notation
        self.supports = supports  # their names
        self.points = points
        self.placeholders = placeholders or {}
        self.taken = {symbol_latex(name) for name in symbols}
        self._symbols_and_points = {latex for latex in (*self.taken, *map(point_latex, points)) if "_" in latex}
        self.load = self._free(notation.load, "q", "p", "w", "f")
        self.deflection = self._free(notation.deflection, "v", "y", "u", "z")
        self.constant = self._free_family(notation.constant, "K", "D", "Z")
        self.resultant = self._free_family("F", "W", "G", "Z")
        self._own_variables = {
            "@u": self._free_other_than(self.deflection, "uztsr"),
            "@s": self._free("s", "t", "eta", "zeta"),
            "@xi": self._free("xi", "eta", "zeta"),
        }

    @classmethod
    def of(cls, trace: BeamTrace | FrameTrace) -> Self:
        """Choose the letters for the page of a solved problem."""
        problem = trace.problem
        points = trace.problem.points if isinstance(trace, BeamTrace) else trace.problem.joints
        return cls(trace.notation, symbols_of(problem), trace.placeholders, problem.support_names, points)

    def _free(self, *choices: str) -> str:
        """The first letter that is not one of the problem's symbols."""
        return next((choice for choice in choices if symbol_latex(choice) not in self.taken), choices[0])

    def _free_family(self, *choices: str) -> str:
        """The first letter that no symbol of the problem has with a number under it."""
        clashing = {latex[0] for latex in self.taken if re.fullmatch(r"._\{\d+\}", latex)}
        return next((choice for choice in choices if choice not in clashing), choices[0])

    def _giving_way(self, choices: Sequence[str], subscript: str) -> str:
        """The first of some letters that is not a symbol or a point of the problem, with a subscript."""
        in_use = self._symbols_and_points if subscript else self.taken
        if not in_use:
            return subscripted(choices[0], subscript)
        siblings = "123456789" if subscript.isdigit() else ""  # a numbered series keeps one letter
        for letter in choices:
            if in_use.isdisjoint(subscripted(letter, each) for each in (subscript, *siblings)):
                break
        return subscripted(letter, subscript)

    def _small(self, latex: str) -> str:
        """The name of a force under a unit load: the real one's with a small letter, and a bar if that is taken."""
        small = latex[0].lower() + latex[1:]
        if small in self.taken:
            return rf"\bar{{{small[0]}}}{small[1:]}"
        return small

    def _free_other_than(self, used: str, choices: str) -> str:
        """The first of some single letters that is free, and that the notation has not `used`."""
        return self._free(*(letter for letter in choices if letter != used))

    def _first_untaken(self, choices: list[str]) -> str:
        """The first piece of LaTeX that is not one of the problem's symbols, or else the last."""
        return next((choice for choice in choices if choice not in self.taken), choices[-1])

    def _names_reaction_by_point(self, point: str) -> bool:
        """Whether a reaction may be written A_y. F_y is the sum of the forces."""
        return self.notation.reaction == "A_y" and re.fullmatch("[A-EG-Z]", point) is not None

    def _reaction_subscript(self, support: str) -> str:
        """What stands under R. A support that is named R1 or R_B has lent that name to its reaction."""
        short = _without_r(support)
        is_shared = any(_without_r(other) == short for other in self.supports if other != support)
        if short == support or is_shared or support not in self.supports:
            return point_latex(support)
        return short if short.isdigit() else point_latex(short)

    def variable(self, name: str) -> str:
        """Write a symbol, one of our own variables, or a placeholder."""
        if name in self.placeholders:
            return self.name(self.placeholders[name])
        return symbol_latex(self._own_variables.get(name, name).replace("@", ""))

    def _letter_of(self, quantity: FunctionQuantity) -> str:
        match quantity:
            case "load":
                return self.load
            case "shear":
                return self._free(self.notation.shear, "V_s")
            case "moment":
                return self._free(self.notation.moment, "M_b", "M_x")
            case "slope":
                return self._free(self.notation.slope, "phi", "psi")
            case "deflection" | "curvature":
                return self.deflection
            case "virtual moment":
                return self._free("m", "m_v")
            case "axial":
                return self._free("N", "N_a")
            case _:
                assert_never(quantity)

    def at(self, quantity: FunctionQuantity, subscript: str = "") -> str:
        """Write θ_A, or just θ."""
        letter = self._letter_of(quantity)
        return self._giving_way((letter, SPARE_LETTERS.get(quantity, letter)), subscript)

    def name(self, name: Name) -> str:
        """Write a name as LaTeX."""
        match name:
            case FunctionName():
                return self._function(name)
            case NumberedName():
                return self._numbered(name)
            case ConstantName():
                return subscripted(self.constant, str(name.number))
            case SymbolName():
                return symbol_latex(name.symbol)
            case VariableLoadName(is_couple=True):
                return symbol_latex(self._free("M_0", "M_c", "M_d"))
            case VariableLoadName():
                choices = [letter for letter in "PQWSTZ" if letter not in (self.notation.shear, *self.points)]
                return symbol_latex(self._free(*choices, "P_0"))
            case _:
                raise TypeError(f"no letter for {name}")

    def _function(self, name: FunctionName) -> str:
        if name.quantity == "curvature":
            return subscripted(self.deflection, name.label) + "''"
        if name.quantity == "slope" and name.label:
            return subscripted(self.deflection, name.label) + "'"
        return self.at(name.quantity, name.label)

    def _numbered(self, name: NumberedName) -> str:
        number = str(name.number)
        match name.role:
            case "resultant":
                return subscripted(self.resultant, number)
            case "centroid":
                return rf"\bar{{x}}_{{{number}}}"
            case "net moment":
                return subscripted("M_F", number)
            case "area":
                return self._giving_way(("A", "S", "Omega"), number)
            case "height":
                return self._giving_way(("h", "H", "eta"), number)
            case "area centroid":
                return rf"\bar{{x}}_{{A{number}}}"
            case "integral" if isinstance(name, LoneIntegralName):
                return self._giving_way(("J", "S", "Omega"), "0")
            case "integral":
                return self._giving_way(("J", "S", "Omega"), number)
            case _:
                assert_never(name.role)

    def plain(self, name: Name) -> str:
        """Write a name as one ASCII word: A_y, C1, theta."""
        word = self.name(name)
        for latex, replacement in _PLAIN_REPLACEMENTS:
            word = word.replace(latex, replacement)
        word = re.sub(r"\\text|\\bar|[\\{}()]", "", word)
        word = re.sub(r"\W", "_", word)
        return re.sub(r"_(?=\d)", "", word)
