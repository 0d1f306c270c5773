"""The letters and the signs of a page. Books differ on each of them separately, so each is a setting."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Notation:
    """A book's letter for each quantity, and the directions that it takes as positive."""

    deflection: str = "v"
    slope: str = "theta"
    load: str = "q"
    shear: str = "V"
    moment: str = "M"
    constant: str = "C"
    reaction: Literal["A_y", "R_A"] = "A_y"
    deflection_positive: Literal["up", "down"] = "up"
    load_positive: Literal["up", "down"] = "up"
    shear_sign: Literal["dM/dx", "-dM/dx"] = "dM/dx"
    moment_side: Literal["compression", "tension"] = "compression"

    def sign(self, quantity: str) -> int:
        """What turns a quantity with the answers' signs into this notation's, and back."""
        flipped = {
            "load": self.load_positive == "down",
            "shear": self.shear_sign == "-dM/dx",
            "slope": self.deflection_positive == "down",
            "deflection": self.deflection_positive == "down",
        }
        return -1 if flipped.get(quantity) else 1


PRESETS = {
    "hibbeler": Notation(),
    "shigley": Notation(deflection="y", reaction="R_A"),
    "beer": Notation(deflection="y", load="w", load_positive="down", reaction="R_A"),
    "gere": Notation(load_positive="down", reaction="R_A"),
    "crandall": Notation(slope="phi", moment="M_b", constant="c", shear_sign="-dM/dx", reaction="R_A"),
    "german": Notation(
        deflection="w", slope="phi", shear="Q", deflection_positive="down", load_positive="down", moment_side="tension"
    ),
}
