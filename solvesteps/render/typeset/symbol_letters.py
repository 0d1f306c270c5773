"""The letters of a page: the user's symbols, and the notation's names, which give way where the two would clash."""

import re
import unicodedata
from collections.abc import Mapping
from typing import assert_never

from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.notation import Notation
from solvesteps.trace.names import (
    ConstantName,
    FunctionName,
    FunctionQuantity,
    NumberedName,
    SymbolName,
    VariableLoadName,
)

_LOWER = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi"
_UPPER = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
GREEK = {
    name: unicodedata.lookup(
        f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name.upper().replace('MBD', 'MD')}"
    )
    for name in (*_LOWER.split(), "omega", *_UPPER.split())
}
GREEK_NAMES = {letter: name for name, letter in GREEK.items()} | {
    "ϕ": "phi",
    "ϑ": "theta",
    "ϵ": "epsilon",
    "ς": "sigma",
}
LOOKALIKES = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))


def _letter(text: str) -> str:
    name = GREEK_NAMES.get(text, text)
    return "\\" + name if name in GREEK else LOOKALIKES.get(text, text)


def upright(text: str) -> str:
    """A word of the user's, inside maths. Names hold only letters, digits, spaces, hyphens, primes and underscores."""
    return r"\text{" + "".join(c for c in text.replace("_", " ") if c.isalnum() or c in " -'") + "}"


def symbol_latex(name: str) -> str:
    """w0, w_0, M_A, alpha1 and the like."""
    if change := re.fullmatch(r"(?:Δ|[Dd]elta|d)([TL].*)", name):
        return rf"\Delta {symbol_latex(change[1])}"
    found = re.fullmatch(rf"({'|'.join(sorted(GREEK, key=len, reverse=True))}|[^\W\d_])_?(.*)", name)
    if found is None or not (found[1].isascii() or _letter(found[1]).isascii()):
        return upright(name)
    letter, subscript = _letter(found[1]), found[2]
    if not subscript:
        return letter
    single = subscript.isdigit() or len(subscript) == 1 or subscript in GREEK or subscript.isupper()
    return f"{letter}_{{{_letter(subscript) if single and _letter(subscript).isascii() else upright(subscript)}}}"


def point_latex(name: str) -> str:
    found = re.fullmatch(r"([A-Za-z](?:_?[0-9]+)?)('*)", name)
    return symbol_latex(found[1]) + found[2] if found else upright(name)


def subscripted(letter: str, *subscripts: str) -> str:
    base, _, own = letter.partition("_")
    joined = ",".join(part for part in (own, *subscripts) if part)
    return f"{_letter(base)}_{{{joined}}}" if joined else _letter(base)


class Letters:
    """The letters that beams and frames share. A subclass adds those of its own names."""

    def __init__(
        self, notation: Notation, symbols: frozenset[str], placeholders: Mapping[str, Name] | None = None
    ) -> None:
        self.notation = notation
        self.placeholders = placeholders or {}
        self.taken = {symbol_latex(name) for name in symbols}
        self.load = self._free(notation.load, "q", "p", "w", "f")
        self.deflection = self._free(notation.deflection, "v", "y", "u", "z")
        self.constant = self._free_family(notation.constant, "K", "D", "Z")
        self.resultant = self._free_family("F", "W", "G", "Z")
        self._own_variables = {
            "@u": self._free(*(letter for letter in "uztsr" if letter != self.deflection)),
            "@s": self._free("s", "t", "eta", "zeta"),
            "@xi": self._free("xi", "eta", "zeta"),
        }

    def _free(self, *choices: str) -> str:
        """The first letter that is not one of the problem's symbols."""
        return next((choice for choice in choices if symbol_latex(choice) not in self.taken), choices[0])

    def _free_family(self, *choices: str) -> str:
        """The first letter that no symbol of the problem has with a number under it."""
        clashing = {latex[0] for latex in self.taken if re.fullmatch(r"._\{\d+\}", latex)}
        return next((choice for choice in choices if choice not in clashing), choices[0])

    def _first_untaken(self, choices: list[str]) -> str:
        return next((choice for choice in choices if choice not in self.taken), choices[-1])

    def _names_reaction_by_point(self, point: str) -> bool:
        """Whether a reaction may be written A_y. F_y is the sum of the forces."""
        return self.notation.reaction == "A_y" and re.fullmatch("[A-EG-Z]", point) is not None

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
                return self.notation.shear
            case "moment":
                return self.notation.moment
            case "slope":
                return self.notation.slope
            case "deflection" | "curvature":
                return self.deflection
            case "virtual moment":
                return "m"
            case "axial":
                return "N"
            case _:
                assert_never(quantity)

    def at(self, quantity: FunctionQuantity, subscript: str = "") -> str:
        """Write θ_A, or just θ."""
        return subscripted(self._letter_of(quantity), subscript)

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
                return symbol_latex(self._free(*(letter for letter in "PQWS" if letter != self.notation.shear)))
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
                return subscripted("A", number)
            case "height":
                return subscripted("h", number)
            case "area centroid":
                return rf"\bar{{x}}_{{A{number}}}"
            case "integral":
                return subscripted("J", number)
            case _:
                assert_never(name.role)

    def plain(self, name: Name) -> str:
        """The same name as one ASCII word: A_y, C1, theta."""
        latex = (
            self.name(name)
            .replace("'_", "p_")
            .replace("''", "_xx")
            .replace("'", "_x")
            .replace("^{-}", "_left")
            .replace("^{+}", "_right")
        )
        word = re.sub(
            r"\\text|\\bar|[\\{}()]", "", latex.replace("^{(", "_s").replace(r"\,", "_").replace(r"\bar{x}", "xbar")
        )
        return re.sub(r"_(?=\d)", "", re.sub(r"\W", "_", word))
