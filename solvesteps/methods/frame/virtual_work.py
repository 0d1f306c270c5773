"""The work of one system's forces through another's deformations, effect by effect."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Literal

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact
from solvesteps.algebra.expressions.macaulay_series import Series, polynomial
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Powers
from solvesteps.methods.common import product_integrals
from solvesteps.methods.frame.frame_worksheet import ForceSystem, FrameWorksheet
from solvesteps.model.frame import Member
from solvesteps.model.frame_loads import Misfit, TemperatureChange
from solvesteps.trace.frame.names import EffectTotalName, WorkTotalName
from solvesteps.trace.frame.steps import Effect, MemberSegment, Share, UnknownForce, WorkSum
from solvesteps.trace.names import NumberedName
from solvesteps.trace.steps import Line

QUANTITIES = {"bending": "moment", "axial": "axial", "shear": "shear"}


def _constant(series: Series) -> Scalar | None:
    return None if any(term.power for term in series.terms) else series.terms[0].size if series.terms else ZERO


class MemberWork:
    """`weight` is a unit load's system, or the derivative of the `real` one's general form."""

    def __init__(self, sheet: FrameWorksheet, weight: ForceSystem, real: ForceSystem) -> None:
        self.sheet, self.weight, self.real = sheet, weight, real
        self.unit: Powers = (1 - weight.per[0] - real.per[0], 1 - weight.per[1] - real.per[1])

    def _line(self, written: Expr) -> Line:
        return Line((written, Num(self.sheet.tidy(exact(written)), self.unit)))

    def _bare(self, member: Member, stretch: MemberSegment | None, effect: str) -> Share:
        """With its functions, but not yet its line."""
        key: Any = (stretch.number, QUANTITIES[effect]) if stretch else UnknownForce("bar", member=member.ends)

        def function(system: ForceSystem) -> Series:
            return system.functions[key] if stretch else polynomial([system.forces[key]])

        own, general = member.stiffness, self.weight.general
        stiffness = {"bending": own.EI, "axial": own.EA, "shear": own.GA}[effect]
        sources = (self.weight.sources.get(key), (general or self.real).sources.get(key))
        length = stretch.high - stretch.low if stretch else member.length
        factor = own.shear_factor if effect == "shear" else ONE
        functions = function(self.weight), function(self.real), function(general) if general else None
        return Share(member, stretch, *functions, sources, length, stiffness, factor, Line((tree.NOTHING,)))

    def _elastic(self, share: Share, effect: str) -> Share:
        weight, real, stretch = share.weight, share.real, share.stretch
        if not weight.terms or not real.terms:
            return share
        factor = [] if share.factor == 1 else [Num(share.factor)]
        constants = [value for each in (weight, real) if (value := _constant(each)) is not None]
        if not stretch or (effect != "bending" and len(constants) == 2):
            above = tree.times(*factor, *map(tree.put, (*constants, share.length)))
            return replace(share, line=self._line(tree.Quotient(above, Num(share.stiffness))))
        tabled = None
        if self.sheet.problem.integrals == "table" and effect == "bending":
            tabled = product_integrals.by_table(real, weight, ONE, stretch.low, stretch.high)
        working = [tabled[1]] if tabled else product_integrals.directly(real, weight, ONE, stretch.low, stretch.high)
        unit = (self.unit[0] + 1, self.unit[1] + 2 * (effect == "bending"))
        integral = self.sheet.line(NumberedName("integral", self.sheet.page.count("integral"), unit=unit), *working)
        above = tree.times(*factor, tree.put(integral.result) if factor else Num(integral.result))
        line = self._line(tree.Quotient(above, Num(share.stiffness)))
        return replace(share, line=line, integral=integral, shapes=tabled[0] if tabled else "")

    def _strained(self, strain: TemperatureChange | Misfit) -> Share:
        """A unit load at a joint gives a member one axial force from end to end."""
        member = self.sheet.problem.members[strain.member]
        stretch = next((each for each in self.sheet.layout.stretches if each.member is member), None)
        share = self._bare(member, stretch, "axial")
        sizes = (
            (strain.alpha, strain.change, member.length) if isinstance(strain, TemperatureChange) else (strain.excess,)
        )
        line = self._line(tree.times(*map(tree.put, (_constant(share.weight) or ZERO, *sizes))))
        return replace(share, length=member.length, line=line, strain=strain)

    def _shares(self, effects: tuple[str, ...], stretching: bool) -> Iterator[tuple[Any, list[Share]]]:
        members, stretches = self.sheet.problem.members.values(), self.sheet.layout.stretches
        for effect in QUANTITIES:
            shares = [self._bare(each.member, each, effect) for each in stretches if effect in effects]
            shares += [self._bare(each, None, effect) for each in members if each.bar and effect == "axial"]
            yield effect, [self._elastic(each, effect) for each in shares]
        for effect, kind in (("heat", TemperatureChange), ("misfit", Misfit)) if not stretching else ():
            strains = (
                each
                for each in self.real.loads
                if isinstance(each, TemperatureChange | Misfit) and isinstance(each, kind)
            )
            yield effect, list(map(self._strained, strains))

    def _named(self, name: Name, parts: list[Expr]) -> Line:
        return self.sheet.line(replace(name, unit=self.unit), tree.add(parts))

    def summed(self, name: WorkTotalName, purpose: Any, numbers: tuple[int, ...] = (), **rest: Any) -> WorkSum:
        """It is recorded. `name` is the total's, and `rest` are more fields of the step."""
        stretching, truss, effects = purpose == "stretching", self.sheet.problem.kind == "truss", []
        # With redundants, the real forces come from heat and misfit too.
        elastic: Literal["force", "load"] = "force" if self.sheet.redundants and purpose != "gap" else "load"
        for kind, shares in self._shares(("axial",) if stretching else self.sheet.problem.effects, stretching):
            if shares:
                total = self._named(
                    EffectTotalName(elastic if truss and kind == "axial" else kind, name.kind),
                    [Num(each.line.result) for each in shares],
                )
                effects.append(Effect(kind, tuple(shares), total))
        whole = self._named(name, [Num(each.total.result) for each in effects])
        names: list[Expr] = [each.total.sides[0] for each in effects if each.total.result]
        if len(names) > 1:
            whole = Line((whole.sides[0], tree.add(names), *whole.sides[1:]))
        return self.sheet.record(WorkSum(purpose, numbers, tuple(effects), whole, **rest))


def total_name(step: WorkSum) -> Name:
    name = step.total.sides[0]
    assert isinstance(name, Name)
    return name
