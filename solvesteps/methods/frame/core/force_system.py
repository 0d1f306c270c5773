"""A system of forces: one set of loads, with the reactions and the internal forces that hold it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, powers_of, total
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.tree import Expr, Name, Powers
from solvesteps.methods.frame.core.loads import SortedLoads
from solvesteps.model.dimensions import FORCE, MOMENT, Dimension
from solvesteps.model.frame_geometry import Ends
from solvesteps.trace.frame.names import (
    Component,
    FrameForceName,
    InternalForce,
    InternalForceName,
    SystemLabel,
    SystemRole,
)
from solvesteps.trace.frame.steps import UnknownForce
from solvesteps.trace.names import placeholder

SegmentFunction: TypeAlias = tuple[int, str]  # a segment's number, and "axial", "shear" or "moment"


def dimension_along(component: Component) -> Dimension:
    """Give the dimension of a force along an axis or a bar, or of a couple."""
    return MOMENT if component == "turn" else FORCE


@dataclass
class ForceSystem:
    """One set of loads with its forces, which statics fills in."""

    label: SystemLabel
    number: int  # tells apart the names of systems that a page writes alike
    loads: SortedLoads
    per: Powers  # the forces of a unit load are per its dimension
    forces: dict[UnknownForce, Scalar] = field(default_factory=dict)
    functions: dict[SegmentFunction, Series] = field(default_factory=dict)  # in the notation's signs
    # What the page calls each force and each function, if it has given them.
    sources: dict[UnknownForce | SegmentFunction, Expr] = field(default_factory=dict)
    general: ForceSystem | None = None  # the system of which this is a derivative, or a special case

    @property
    def role(self) -> SystemRole:
        """The part that the system plays in the solution."""
        return self.label.role

    def force_name(self, component: Component, joint: str = "", member: Ends | None = None) -> FrameForceName:
        """Name a reaction, the force in a bar, or the force on a member at a joint."""
        unit = self._unit(dimension_along(component))
        return FrameForceName(self.label, component, joint, member, unit=unit, system=self.number)

    def function_name(self, quantity: InternalForce, segment: int) -> InternalForceName:
        """Name N, V or M along a segment."""
        unit = self._unit(MOMENT if quantity == "moment" else FORCE)
        return InternalForceName(quantity, str(segment), self.label, unit=unit, system=self.number)

    def _unit(self, dimension: Dimension) -> Powers:
        per_force, per_length = self.per
        return dimension.force - per_force, dimension.length - per_length

    def converted(self, convert: Callable[[Scalar], Scalar], *, per: Powers) -> ForceSystem:
        """Make the system that has every force, and every coefficient of a function, converted."""
        forces = {unknown: convert(value) for unknown, value in self.forces.items()}
        functions = {key: series.converted(convert).expanded() for key, series in self.functions.items()}
        return replace(self, per=per, forces=forces, functions=functions, sources={}, general=self)

    def derivative(self, load: Name) -> ForceSystem:
        """Differentiate by a redundant or a variable load, in which every force is linear."""
        variable = placeholder(load)

        def coefficient(value: Scalar) -> Scalar:
            return powers_of(value, variable).get(1, ZERO)

        return self.converted(coefficient, per=load.unit or FORCE)


def superposed(parts: Sequence[tuple[Scalar, ForceSystem]]) -> ForceSystem:
    """Add up systems, each times its factor. The sum takes the label and the loads of the first."""
    _, first = parts[0]
    forces = {}
    for unknown in first.forces:
        forces[unknown] = total(factor * system.forces[unknown] for factor, system in parts)

    functions = {}
    for key, series in first.functions.items():
        terms: list[Term] = []
        for factor, system in parts:
            terms += system.functions[key].scaled(factor).terms
        functions[key] = series.of(terms).expanded()
    return ForceSystem(first.label, first.number, first.loads, first.per, forces, functions)
