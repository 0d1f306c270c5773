"""The audit of a truss or a frame."""

from fractions import Fraction
from typing import assert_never

from solvesteps.algebra.exact.evaluation import clean_sum, close, quadrature
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Num, Product, Sum, Valuation
from solvesteps.model.frame_geometry import Vector
from solvesteps.model.frame_loads import Misfit, TemperatureChange
from solvesteps.trace.frame.shortcuts import FrameSymmetry, Proportion, RedundantBySymmetry
from solvesteps.trace.frame.steps import (
    Balance,
    Forces,
    FrameAction,
    FrameResultant,
    FrameStage,
    Geometry,
    Loadcase,
    MemberCut,
    MemberSegment,
    MemberSegments,
    Redundants,
    Stability,
    ZeroForce,
)
from solvesteps.trace.frame.trace import FrameStep, FrameTrace
from solvesteps.trace.frame.work_steps import Compatibility, Effect, Movement, Share, WorkSum
from solvesteps.trace.names import placeholder
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Count, CoupledSystem, Elimination, Line, MethodHeading, Numbers
from solvesteps.verification.audit.base import SOMEWHERE, Auditor, DefinedFunction


def audit_frame(trace: FrameTrace) -> int:
    """Check every step, and return the number of checks made. Raises `VerificationError` at the first that fails."""
    auditor = FrameAuditor(trace)
    auditor.run(trace.steps, auditor.check)
    return auditor.checks_made


class FrameAuditor(Auditor[FrameTrace]):
    """An auditor that also checks the count of unknowns, joints with zero-force bars, and sums of work."""

    def __init__(self, trace: FrameTrace) -> None:
        super().__init__(trace)
        self._at_values = self.valuation_at(trace.problem.assumptions.sample(symbols_of(trace.problem)))
        if not trace.worked.assumptions.values:  # they went in from the start, if there are any
            self.usual = self._at_values

    def check(self, step: FrameStep) -> None:
        """Check a step's lines, and whatever else it claims."""
        self.valuation = self.usual
        match step:
            case Numbers() | Movement():
                self.valuation = self._at_values
            case MemberCut():
                self.valuation = self._within(step.segment)
                for piece in step.pieces:
                    self.functions[piece.name] = DefinedFunction(piece)
            case Stability():
                unknowns = step.reactions + step.bars + step.links + 3 * step.loops
                equations = 2 * step.pins + 3 * step.parts
                self.require(step.degree == unknowns - equations, "the degree is miscounted")
            case ZeroForce():
                self._check_joint(step)
            case FrameSymmetry():
                self._check_mirror(step)
            case Proportion():
                for segment, piece, line in step.functions:
                    self.functions[piece.name] = DefinedFunction(piece)
                    self.require_equal(line.sides, self._within(segment))
            case WorkSum():
                self._check_work_sum(step)
            case (
                FrameStage() | MethodHeading() | Geometry() | MemberSegments() | Redundants() | Loadcase()
                | FrameResultant() | Balance() | Forces() | Compatibility() | Count() | Elimination() | CoupledSystem()
                | RedundantBySymmetry()
            ):  # fmt: skip
                pass  # these say nothing beyond their lines
            case _:
                assert_never(step)
        self.check_lines(step)

    def _within(self, segment: MemberSegment | None) -> Valuation:
        """With the segment's coordinate at a point inside it. A bar has no coordinate."""
        if segment is None:
            return self.usual
        low, high = self.usual.number(segment.low), self.usual.number(segment.high)
        return self.usual.at(segment.variable.name, low + (high - low) * SOMEWHERE)

    def _check_joint(self, step: ZeroForce) -> None:
        for axis in (0, 1):
            forces = [action.size.value(self.usual) * self.usual.number(action.toward[axis]) for action in step.actions]
            self.require(close(clean_sum(forces), Fraction(0)), "a joint is not in equilibrium")

    def _check_work_sum(self, step: WorkSum) -> None:
        for effect in step.effects:
            for share in effect.shares:
                self._check_functions(step, share)
                claimed = self.usual.number(share.line.result)
                self.require(close(self._work_of(share), claimed), "a share is not the product in its row")
            self._require_sum([share.line for share in effect.shares], effect.total)
            self._check_common_stiffness(effect)
        self._require_sum([effect.total for effect in step.effects], step.total)

    def _check_common_stiffness(self, effect: Effect) -> None:
        """What is summed is the work times the common stiffness, and a share that counts twice has an equal."""
        common = Num(effect.common.value)
        if effect.summed is not None:
            self.require_equal((Num(effect.summed.result), Product((common, Num(effect.total.result)))))
        for share in effect.shares:
            if share.product is not None:
                self.require_equal((Num(share.product.result), Product((common, Num(share.line.result)))))
            if share.copies == 2:
                images = [other for other in effect.shares if other.member.ends == share.image and not other.copies]
                work = self.usual.number(share.line.result)
                has_equal = any(close(work, self.usual.number(other.line.result)) for other in images)
                self.require(has_equal, "a share is counted twice, but its mirror image differs")

    def _check_mirror(self, step: FrameSymmetry) -> None:
        """Each joint has its image across the line, and so has each load."""
        number = self.usual.number
        joints = self.trace.worked.joints

        def reflected(point: Vector) -> Vector:
            return step.middle * 2 - point[0], point[1]

        def acting_at(point: Vector) -> list[Fraction]:
            there = [self._components(action) for action in step.loads if action.at == point]
            return [clean_sum([components[axis] for components in there]) for axis in range(3)]

        for joint, image in step.joints:
            places = zip(reflected(joints[joint]), joints[image], strict=True)
            self.require(all(close(number(one), number(other)) for one, other in places), "a joint has no image")
        for action in step.loads:
            sizes = zip(acting_at(action.at), acting_at(reflected(action.at)), (-1, 1, -1), strict=True)
            self.require(
                all(close(one * sign * step.parity, other) for one, other, sign in sizes), "a load has no image"
            )

    def _components(self, action: FrameAction) -> list[Fraction]:
        """An action's horizontal force, vertical force and couple."""
        size = action.size.value(self.usual)
        return [*(size * self.usual.number(part) for part in action.toward), size * action.turn]

    def _require_sum(self, parts: list[Line], whole: Line) -> None:
        self.require_equal((Sum(tuple(Num(part.result) for part in parts)), Num(whole.result)))

    def _check_functions(self, step: WorkSum, share: Share) -> None:
        """The functions in a row are those that were found earlier, or their derivatives."""
        inside = self._within(share.segment)
        for source, series in zip(share.sources, (share.weight, share.general or share.real), strict=True):
            if source is not None:
                self.require_equal((source, series), inside)
        if share.general is None or step.variable is None:
            return
        load = placeholder(step.variable)
        loaded = inside
        if step.value is not None:
            loaded = inside.at(load, self.usual.number(step.value))
        self.require_equal((share.general, share.real), loaded)
        one_more = loaded.at(load, loaded.sample[load] + 1)
        rise = clean_sum([share.general.value(one_more), -share.general.value(loaded)])
        self.require(close(rise, share.weight.value(inside)), "a partial derivative is wrong")

    def _work_of(self, share: Share) -> Fraction:
        number = self.usual.number
        match share.strain:
            case None:
                return self._integral(share) * number(share.factor) / number(share.stiffness)
            case TemperatureChange():
                growth = share.strain.alpha * share.strain.change * share.length
            case Misfit():
                growth = share.strain.excess
            case _:
                assert_never(share.strain)
        return share.weight.value(self._within(share.segment)) * number(growth)

    def _integral(self, share: Share) -> Fraction:
        """Of the product of a row's two functions, along its bar or segment."""
        usual = self.usual
        segment = share.segment
        if segment is None:
            return share.weight.value(usual) * share.real.value(usual) * usual.number(share.length)

        def product(point: Fraction) -> Fraction:
            at_point = usual.at(segment.variable.name, point)
            return share.weight.value(at_point) * share.real.value(at_point)

        degree = _degree(share.weight) + _degree(share.real)
        return quadrature(product, usual.number(segment.low), usual.number(segment.high), degree)


def _degree(polynomial: Series) -> int:
    return max((term.power for term in polynomial.terms), default=0)
