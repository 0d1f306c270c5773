"""The letters of a truss or a frame. Those of a unit load are small, and a raised number tells its system."""

from solvesteps.algebra.expressions.tree import Name
from solvesteps.model.frame_geometry import Axis, Ends
from solvesteps.render.typeset.symbol_letters import Letters, is_lettered_point, point_latex, subscripted
from solvesteps.trace.frame.names import (
    EffectTotalName,
    FrameForceName,
    InternalForceName,
    MovementName,
    RedundantName,
    StiffnessName,
    SystemLabel,
    WorkTotalKind,
    WorkTotalName,
)


def member_latex(start: str, end: str) -> str:
    """Write a member as AB, or with a hyphen if either joint's name is a word."""
    separator = "" if is_lettered_point(start) and is_lettered_point(end) else r"\text{-}"
    return point_latex(start) + separator + point_latex(end)


def _joint(joint: str) -> str:
    return point_latex(joint) if joint else ""


def _member(member: Ends | None) -> str:
    return member_latex(*member) if member else ""


class FrameLetters(Letters):
    """The letters of the page of a truss or a frame."""

    numbers_unit_systems = True  # a page that has only one writes n, and not n⁽¹⁾

    def name(self, name: Name) -> str:
        """Write a frame's name, or a shared one, as LaTeX."""
        match name:
            case FrameForceName():
                return self._in_system(self._force(name), name.belongs_to)
            case InternalForceName():
                return self._in_system(self.at(name.quantity, name.label), name.belongs_to)
            case RedundantName():
                return self.redundant(name.number)
            case StiffnessName():
                return name.product
            case MovementName():
                return subscripted(self._movement_letter(name.axis), _joint(name.joint), _member(name.member))
            case EffectTotalName():
                return self._part_of_total(name)
            case WorkTotalName():
                return self._total(name)
            case _:
                return super().name(name)

    def plain(self, name: Name) -> str:
        """Write a name as one ASCII word. ∂U/∂X₁ is dU_dX1."""
        if isinstance(name, WorkTotalName) and name.kind == "energy rate":
            return f"dU_dX{name.numbers[0]}"
        return super().plain(name)

    def redundant(self, number: int | str) -> str:
        """Write X₁, X₂ and so on."""
        return subscripted(self._free_family("X", "Y", "Z"), str(number))

    def _in_system(self, latex: str, system: SystemLabel) -> str:
        if system.role == "unit" and not self.numbers_unit_systems:
            return self._small(latex)
        if system.role == "unit":
            latex = latex[0].lower() + latex[1:]
        elif system.role == "virtual":
            latex = self._small(latex)
        if system.role in ("unit", "released"):
            return f"{latex}^{{({system.redundant})}}"
        return latex

    def _force(self, name: FrameForceName) -> str:
        joint = _joint(name.joint)
        member = _member(name.member)
        if name.component == "bar":
            return self.at("axial", ",".join(filter(None, (member, joint))))
        if name.component == "turn":
            return self._first_untaken([subscripted("M", joint, member), subscripted("M", "R", joint, member)])
        choices = [subscripted("R", self._reaction_subscript(name.joint), name.component, member)]
        if self._names_reaction_by_point(joint):
            choices.insert(0, subscripted(joint, name.component, member))
        return self._first_untaken(choices)

    def _movement_letter(self, axis: Axis) -> str:
        if axis == "x":
            return self._free_other_than(self.deflection, "usd")
        return self.deflection if axis == "y" else self._letter_of("slope")

    def _total_letter(self, kind: WorkTotalKind) -> str:
        if kind == "turn":
            return self._letter_of("slope")
        if kind == "flexibility":
            return "f"
        return self._free("Delta", "delta", "D")

    def _part_of_total(self, name: EffectTotalName) -> str:
        """What one cause adds. That of the released structure is told from that of the real one."""
        cause = rf"\text{{{name.cause}}}"
        numbers = self._numbers(name.part_of, name.numbers)
        return subscripted("U'" if name.part_of == "energy rate" else self._total_letter(name.part_of), numbers, cause)

    def _total(self, name: WorkTotalName) -> str:
        if name.kind == "energy rate":
            return rf"\frac{{\partial U}}{{\partial {self.redundant(name.numbers[0])}}}"
        return subscripted(self._total_letter(name.kind), self._numbers(name.kind, name.numbers))

    def _numbers(self, kind: WorkTotalKind, redundants: tuple[int, ...]) -> str:
        numbers = [str(number) for number in redundants]
        if kind == "gap":
            numbers.append("0")
        comma = "," if any(len(number) > 1 for number in numbers) else ""
        return comma.join(numbers)
