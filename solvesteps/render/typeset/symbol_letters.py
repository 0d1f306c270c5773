"""The letters of a page: the user's symbols, and the notation's names, which give way where the two would clash."""

import re
import unicodedata

from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.notation import Notation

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
SIZES = {"width": "b", "height": "h", "diameter": "d", "thickness": "t", "flange": "t_f", "web": "t_w"}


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
    def __init__(self, notation: Notation, symbols: frozenset[str]) -> None:
        self.notation, self.taken = notation, {symbol_latex(name) for name in symbols}
        self.load = self._free(notation.load, "q", "p", "w", "f")
        self.deflection = self._free(notation.deflection, "v", "y", "u", "z")
        self.constant = self._free_family(notation.constant, "K", "D", "Z")
        self.resultant = self._free_family("F", "W", "G", "Z")
        self.own = {
            "@u": self._free(*(c for c in "uztsr" if c != self.deflection)),
            "@s": self._free("s", "t", "eta", "zeta"),
            "@xi": self._free("xi", "eta", "zeta"),
        }

    def _free(self, *choices: str) -> str:
        return next((choice for choice in choices if symbol_latex(choice) not in self.taken), choices[0])

    def _free_family(self, *choices: str) -> str:
        clashing = {latex[0] for latex in self.taken if re.fullmatch(r"._\{\d+\}", latex)}
        return next((choice for choice in choices if choice not in clashing), choices[0])

    def variable(self, name: str) -> str:
        if "#" in name:
            return self.name(Name(name.partition("#")[0], name.partition("#")[2]))
        return symbol_latex(self.own.get(name, name).replace("@", ""))

    def _letter_of(self, role: str) -> str:
        own = {"load": self.load, "deflection": self.deflection, "curvature": self.deflection}
        return own.get(role) or str(getattr(self.notation, role))

    def at(self, role: str, subscript: str = "") -> str:
        """θ_A, or just θ."""
        return subscripted(self._letter_of(role), subscript)

    def _reaction(self, name: Name) -> str:
        point = point_latex(name.label)
        if name.role == "couple":
            choices = [subscripted("M", point), subscripted("M", "R", point)]
        else:
            choices = [subscripted("R", point), subscripted("R", point, "y")]
            if self.notation.reaction == "A_y" and re.fullmatch("[A-EG-Z]", point):  # F_y is the sum of the forces
                choices.insert(0, f"{point}_{{y}}")
        return next((choice for choice in choices if choice not in self.taken), choices[-1])

    def _action(self, system: str, action: str, label: str) -> str:
        if system == "variable":
            forces = (each for each in "PQWS" if each != self.notation.shear)
            return symbol_latex(self._free(*forces) if action == "force" else self._free("M_0", "M_c", "M_d"))
        real = self._reaction(Name(action, label))
        if system == "virtual":
            return real[0].lower() + real[1:]
        return f"{real[0]}'{real[1:]}" if system == "conjugate" else real

    def _at_a_point(self, role: str, label: str) -> str:
        """A shift or a turn is a displacement that is measured against the notation's sense."""
        letter = {"shift": "Delta", "turn": "alpha"}.get(role) or self._letter_of(role)
        if label == "x":
            return f"{subscripted(letter)}(x)"
        return subscripted(letter, point_latex(label) if label != "#" else "" if role in ("shear", "moment") else "m")

    def name(self, name: Name) -> str:
        role, label = name.role, name.label
        system, _, action = role.rpartition(" ")
        if action in ("force", "couple"):
            return self._action(system, action, label)
        if found := re.fullmatch(r"(EI )?(\w+) at([-+]?)", role):
            return (
                r"EI\," * bool(found[1]) + self._at_a_point(found[2], label) + (f"^{{{found[3]}}}" if found[3] else "")
            )
        if role in ("angle", "deviation"):
            points = "/".join(
                each if each == "x" else "m" if each == "#" else point_latex(each) for each in label.split("/")
            )
            return r"EI\," + subscripted("t" if role == "deviation" else self.notation.slope, points)
        if action == "share":
            return r"EI\," + subscripted(self._letter_of(system), f"({label})")
        if role == "symbol":
            return symbol_latex(label)
        if role == "jump":
            return rf"EI\,\Delta {subscripted(self.notation.slope, label if label.isdigit() else point_latex(label))}"
        if role == "EI":
            return f"(EI)_{{{label}}}" if label else "EI"
        if role in ("centroid", "area centroid"):
            return rf"\bar{{x}}_{{{'A' * (role != 'centroid')}{label}}}"
        if role == "curvature" or (role == "slope" and label):
            return subscripted(self.deflection, label) + ("''" if role == "curvature" else "'")
        fixed = {"constant": self.constant, "resultant": self.resultant, "net moment": "M_F", "I": "I"} | SIZES
        fixed |= {"area": "A", "height": "h", "integral": "J", "virtual moment": "m"}
        return subscripted(fixed.get(role) or self._letter_of(role), label)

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
