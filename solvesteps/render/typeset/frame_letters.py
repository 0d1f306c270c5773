"""The letters of a truss or a frame. Those of a unit load are small, and a raised number tells its system."""

import re

from solvesteps.algebra.expressions.tree import Name
from solvesteps.render.typeset.symbol_letters import Letters, point_latex, subscripted


def member_latex(start: str, end: str) -> str:
    plain = all(re.fullmatch(r"[A-Za-z](_?[0-9]+)?'*", each) for each in (start, end))
    return ("" if plain else r"\text{-}").join(map(point_latex, (start, end)))


def _places(label: str) -> tuple[str, str]:
    """A label is a joint, a member, or a joint and a member."""
    parts = label.split("|")
    return point_latex(parts[0]) * (len(parts) != 2), member_latex(*parts[-2:]) if len(parts) > 1 else ""


class FrameLetters(Letters):
    def _force(self, base: str, label: str) -> str:
        if base in ("axial", "shear", "moment"):
            return subscripted("N" if base == "axial" else self._letter_of(base), label)
        joint, member = _places(label)
        if base == "bar":
            return subscripted("N", member, joint)
        if base == "turn":
            choices = [subscripted("M", joint, member), subscripted("M", "R", joint, member)]
        else:
            own = self.notation.reaction == "A_y" and re.fullmatch("[A-EG-Z]", joint)  # F_y is the sum of the forces
            choices = [subscripted(joint, base, member)] * bool(own) + [subscripted("R", joint, base, member)]
        return next((choice for choice in choices if choice not in self.taken), choices[-1])

    def _total(self, role: str) -> str:
        return {"turn": self.notation.slope, "flexibility": "f"}.get(role, self._free("Delta", "delta", "D"))

    def name(self, name: Name) -> str:
        role, label = name.role, name.label
        if found := re.fullmatch(r"([a-z]*)(\d*):(\w+)", role):
            system, number, text = found[1], found[2] or "0", self._force(found[3], label)
            text = text[0].lower() + text[1:] if system in ("unit", "virtual") else text
            return f"{text}^{{({number})}}" if system in ("unit", "released") else text
        kind, _, detail = role.partition(" ")
        if kind == "redundant":
            return subscripted(self._free_family("X", "Y", "Z"), label)
        if kind == "stiffness":
            return detail
        if kind == "movement":
            sideways = self._free(*(each for each in "usd" if each != self.deflection))
            return subscripted(
                {"x": sideways, "y": self.deflection, "turn": self.notation.slope}[detail], *_places(label)
            )
        if detail == "part":
            return subscripted(self._total(label), rf"\text{{{kind}}}")
        if kind == "energy":
            return rf"\frac{{\partial U}}{{\partial {self.name(Name('redundant', label))}}}"
        if kind in ("shift", "turn", "gap", "flexibility", "stretching"):
            numbers = label.split("|") + ["0"] * (kind == "gap")
            return subscripted(self._total(kind), ("," if max(map(len, numbers)) > 1 else "").join(numbers))
        return super().name(name)

    def plain(self, name: Name) -> str:
        if name.role == "energy rate":
            return f"dU_dX{name.label}"
        return super().plain(name)
