"""The work of one system's forces through another's deformations, effect by effect."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import assert_never, get_args

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.macaulay_series import Series, polynomial
from solvesteps.algebra.expressions.short_numbers import ends_soon
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Powers
from solvesteps.methods.common import product_integrals
from solvesteps.methods.frame.core.common_stiffness import common_stiffness, stiffness_of
from solvesteps.methods.frame.core.force_system import ForceSystem, SegmentFunction
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.core.loads import ImposedStrain, StrainCause
from solvesteps.methods.frame.work.summed_work import as_printed, integrates_by_member, summed, with_mirror_images
from solvesteps.model.frame import Member
from solvesteps.model.frame_loads import Misfit, TemperatureChange
from solvesteps.trace.frame.names import EffectKind, EffectTotalName, ElasticEffect, WorkTotalName
from solvesteps.trace.frame.steps import MemberSegment, UnknownForce
from solvesteps.trace.frame.work_steps import CommonStiffness, Effect, Share, WorkPurpose, WorkSum
from solvesteps.trace.names import NumberedName
from solvesteps.trace.steps import Line

# In the order of the page.
ELASTIC_EFFECTS: tuple[ElasticEffect, ...] = get_args(ElasticEffect)
STRAIN_CAUSES: tuple[StrainCause, ...] = get_args(StrainCause)

_NO_WORK = Line((tree.NOTHING,))


class MemberWork:
    """The work that the forces of a `weight` system do as the members deform under a `real` one.

    The weight is a unit load's system, or the derivative of the real one's general form. The `others` are
    systems that share a table with these two.
    """

    def __init__(
        self, sheet: FrameWorksheet, *, weight: ForceSystem, real: ForceSystem, others: Sequence[ForceSystem] = ()
    ) -> None:
        self.sheet = sheet
        self.weight = weight
        self.real = real
        self.tabulated = [weight, real, weight.general or real, *others]
        # Work is a force times a length, per the unit load of each system that has one.
        self.unit: Powers = (1 - weight.per[0] - real.per[0], 1 - weight.per[1] - real.per[1])

    def record_work_sum(
        self,
        total: WorkTotalName,
        purpose: WorkPurpose,
        *,
        systems: tuple[int, ...] = (),
        variable: Name | None = None,
        value: Scalar | None = None,
        combination: Expr | None = None,
    ) -> WorkSum:
        """Add up the virtual work of all members, and record it as one step.

        The step has a subtotal for each effect: bending, axial force, shear, temperature and misfit.
        `systems` are the subscripts of a flexibility coefficient, such as (1, 2) for f₁₂. Castigliano's theorem
        differentiates by a `variable`, and may then give it a `value`. A sum of stretching alone is for a
        `combination` of redundants.
        """
        effects = self._effects(total, purpose)
        total_line = self._sum_line(total, [effect.total for effect in effects])
        subtotals = [effect.total.sides[0] for effect in effects if effect.total.result]
        if len(subtotals) > 1:
            name, *working = total_line.sides
            total_line = Line((name, tree.add(subtotals), *working))
        # An equation that has a temperature or a misfit in it needs the stiffness as a number.
        has_strains = any(isinstance(load, TemperatureChange | Misfit) for load in self.sheet.problem.loads)
        is_undivided = purpose == "stretching" or (purpose != "asked" and len(effects) == 1 and not has_strains)
        step = WorkSum(purpose, systems, tuple(effects), total_line, variable, value, combination, is_undivided)
        return self.sheet.record(step)

    def _effects(self, total: WorkTotalName, purpose: WorkPurpose) -> list[Effect]:
        """Work out each effect that some member has a share in."""
        only_stretching = purpose == "stretching"
        counted = ("axial",) if only_stretching else self.sheet.problem.effects
        effects = []
        for effect in ELASTIC_EFFECTS:
            shares = self._elastic_shares(effect, in_bending_members=effect in counted)
            if shares:
                effects.append(self._elastic_effect(effect, shares, self._effect_name(effect, total, purpose)))
        if only_stretching:
            return effects

        for cause in STRAIN_CAUSES:
            shares = [self._strain_share(strain) for strain in self.real.loads.strains if strain.cause == cause]
            if shares:
                total_line = self._sum_line(self._effect_name(cause, total, purpose), [share.line for share in shares])
                effects.append(Effect(cause, tuple(shares), total_line))
        return effects

    def _effect_name(self, kind: EffectKind, total: WorkTotalName, purpose: WorkPurpose) -> Name:
        if kind != "axial" or self.sheet.problem.kind != "truss":
            return EffectTotalName(kind, total.kind, total.numbers)
        if self.sheet.redundants and purpose != "gap":
            # With redundants, the real forces come from heat and misfit too.
            return EffectTotalName("force", total.kind, total.numbers)
        return EffectTotalName("load", total.kind, total.numbers)

    def _elastic_effect(self, kind: ElasticEffect, shares: list[Share], name: Name) -> Effect:
        """Add the shares with their common stiffness outside, and then divide by it once."""
        sheet = self.sheet
        common = common_stiffness(sheet.problem, kind, [share.member for share in shares])
        shares = with_mirror_images(sheet, shares, self.tabulated)
        if sheet.problem.kind == "truss":
            shares = [self._with_product(share, common) for share in shares]

        force_power, length_power = self.unit
        units: dict[str | None, Powers | None] = {None: self.unit, "E": None, "EI": (force_power + 1, length_power + 2)}
        working = summed(sheet, shares, common, units.get(common.letters, (force_power + 1, length_power)))
        total = sheet.line(replace(name, unit=self.unit), tree.over(Num(working.result), Num(common.value)))
        return Effect(kind, tuple(shares), total, common, working, integrates_by_member(sheet, shares))

    def _with_product(self, share: Share, common: CommonStiffness) -> Share:
        """Give a bar its nNL, over whatever part of its AE is not common to all."""
        if not share.line.result:
            return share
        factors = [tree.put(value) for value in (share.weight.as_scalar(), share.real.as_scalar(), share.length)]
        written = as_printed(self.sheet, tree.over(tree.times(*factors), Num(share.stiffness / common.value)))
        return replace(share, product=Line((written, Num(self.sheet.tidy(share.line.result * common.value)))))

    def _sum_line(self, name: Name, parts: list[Line]) -> Line:
        return self.sheet.line(replace(name, unit=self.unit), tree.add(Num(part.result) for part in parts))

    def _share_line(self, written: Expr) -> Line:
        return Line((written, Num(self.sheet.tidy(exact_value(written)), self.unit)))

    def _elastic_shares(self, effect: ElasticEffect, *, in_bending_members: bool) -> list[Share]:
        """Work out one effect in each segment, if it counts there, and in each bar. A bar always stretches."""
        blanks = []
        if in_bending_members:
            blanks += [self._blank_share(segment.member, segment, effect) for segment in self.sheet.segments]
        if effect == "axial":
            bars = [member for member in self.sheet.problem.members.values() if member.bar]
            blanks += [self._blank_share(bar, None, effect) for bar in bars]
        return [self._with_elastic_work(share, effect) for share in blanks]

    def _blank_share(self, member: Member, segment: MemberSegment | None, effect: ElasticEffect) -> Share:
        """Make the share of a segment, or of a bar, with its functions and its stiffness but not yet its work."""
        factor: Scalar = ONE
        match effect:
            case "bending":
                quantity = "moment"
            case "axial":
                quantity = "axial"
            case "shear":
                quantity = "shear"
                factor = member.stiffness.shear_factor
            case _:
                assert_never(effect)

        key: UnknownForce | SegmentFunction
        if segment is None:
            key = UnknownForce("bar", member=member.ends)
            length = member.length
        else:
            key = (segment.number, quantity)
            length = segment.high - segment.low

        general = self.weight.general
        return Share(
            member,
            segment,
            weight=_function(self.weight, key),
            real=_function(self.real, key),
            general=_function(general, key) if general else None,
            sources=(self.weight.sources.get(key), (general or self.real).sources.get(key)),
            length=length,
            stiffness=stiffness_of(member, effect),
            factor=factor,
            line=_NO_WORK,
        )

    def _with_elastic_work(self, share: Share, effect: ElasticEffect) -> Share:
        """Give a share its work: as nNL/AE where both forces are constant, and otherwise by an integral."""
        if not share.weight.terms or not share.real.terms:
            return share
        weight = _constant_value(share.weight)
        real = _constant_value(share.real)
        if effect == "bending" or weight is None or real is None:
            return self._with_integral(share, effect)

        factors = [tree.put(weight), tree.put(real), tree.put(share.length)]
        if share.factor != 1:
            factors.insert(0, Num(share.factor))
        return replace(share, line=self._share_line(tree.Quotient(tree.times(*factors), Num(share.stiffness))))

    def _with_integral(self, share: Share, effect: ElasticEffect) -> Share:
        """Integrate the product of a segment's two functions, by the table if that was asked for and has them."""
        sheet = self.sheet
        segment = share.segment
        assert segment is not None  # a bar's force is constant
        from_table = None
        if sheet.problem.integrals == "table" and effect == "bending":
            from_table = product_integrals.by_table(share.real, share.weight, ONE, segment.low, segment.high)
        shapes: str
        if from_table:
            shapes, formula = from_table
            working = [formula]
        else:
            shapes = ""
            working = product_integrals.directly(share.real, share.weight, ONE, segment.low, segment.high)
            if sheet.problem.decimal and _is_rounded(share.weight, share.real):
                working[1:] = map(_in_decimals, working[1:])  # the first has the functions as they were found

        # The integral is the work times the stiffness. EI is a force times an area, and AE and GA are forces.
        force_power, length_power = self.unit
        if effect == "bending":
            length_power += 2
        name = NumberedName("integral", sheet.page.count("integral"), unit=(force_power + 1, length_power))
        integral = sheet.line(name, *working)

        numerator: Expr = Num(integral.result)
        if share.factor != 1:
            numerator = tree.times(Num(share.factor), tree.put(integral.result))
        line = self._share_line(tree.Quotient(numerator, Num(share.stiffness)))
        return replace(share, line=line, integral=integral, shapes=shapes)

    def _strain_share(self, strain: ImposedStrain) -> Share:
        """Work out n times a member's change of length.

        A unit load at a joint gives a member one axial force from end to end, so its first segment serves for all.
        """
        member = self.sheet.problem.members[strain.load.member]
        segment = None if member.bar else self.sheet.segments_of(member)[0]
        share = self._blank_share(member, segment, "axial")
        axial_force = _constant_value(share.weight) or ZERO
        product = as_printed(self.sheet, tree.times(*map(tree.put, (axial_force, *strain.factors))))
        return replace(share, length=member.length, line=self._share_line(product), strain=strain.load)


def total_name(step: WorkSum) -> Name:
    """Give the name under which a sum of work has its total."""
    name = step.total.sides[0]
    assert isinstance(name, Name)
    return name


def _function(system: ForceSystem, key: UnknownForce | SegmentFunction) -> Series:
    """Give a system's N, V or M along a segment, or the force in a bar as a constant function."""
    if isinstance(key, UnknownForce):
        return polynomial([system.forces[key]])
    return system.functions[key]


def _constant_value(series: Series) -> Scalar | None:
    """Give the value of a function that is constant, and None for any other."""
    if any(term.power for term in series.terms):
        return None
    if not series.terms:
        return ZERO
    return series.terms[0].size


def _is_rounded(*functions: Series) -> bool:
    """Whether some coefficient does not end soon as a decimal."""
    sizes = [term.size for function in functions for term in function.terms]
    return any(isinstance(size, Fraction) and not ends_soon(size) for size in sizes)


def _in_decimals(expr: Expr) -> Expr:
    """Ask for decimals in each polynomial, so that a rounded coefficient does not come back as a fraction."""
    if isinstance(expr, Series):
        return replace(expr.without_divisors(), decimal=True)
    return expr.mapped(_in_decimals)
