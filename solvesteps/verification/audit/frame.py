"""The audit of a truss or a frame, beyond the sides of its lines."""

from fractions import Fraction

from solvesteps.algebra.exact.evaluation import clean_sum, close, quadrature
from solvesteps.algebra.expressions.tree import Num, Sum, Valuation
from solvesteps.model.frame_loads import TemperatureChange
from solvesteps.trace.frame.steps import MemberCut, MemberSegment, Movement, Share, Stability, WorkSum, ZeroForce
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.names import placeholder
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Line, Numbers, Step
from solvesteps.verification.audit.base import SOMEWHERE, Auditor, DefinedFunction


class FrameAuditor(Auditor[FrameTrace]):
    def __init__(self, trace: FrameTrace) -> None:
        super().__init__(trace)
        self.at_values = self._valuation(trace.problem.assumptions.sample(symbols_of(trace.problem)))
        self.usual = self.usual if trace.worked.assumptions.values else self.at_values

    def _within(self, stretch: MemberSegment | None) -> Valuation:
        if stretch is None:
            return self.usual
        low, high = self.usual.number(stretch.low), self.usual.number(stretch.high)
        return self.usual.at(stretch.variable.name, low + (high - low) * SOMEWHERE)

    def check(self, step: Step) -> None:
        self.valuation = self._within(step.stretch if isinstance(step, MemberCut) else None)
        match step:
            case Numbers() | Movement():
                self.valuation = self.at_values
            case MemberCut():
                self.functions |= {piece.name: DefinedFunction(piece) for piece in step.pieces}
            case Stability():
                unknowns = step.reactions + step.bars + step.links + 3 * step.loops
                self.require(step.degree == unknowns - 2 * step.pins - 3 * step.parts, "the degree is miscounted")
            case ZeroForce():
                for axis in (0, 1):
                    forces = [e.size.value(self.usual) * self.usual.number(e.toward[axis]) for e in step.actions]
                    self.require(close(clean_sum(forces), Fraction(0)), "a joint is not in equilibrium")
            case WorkSum():
                for effect in step.effects:
                    for share in effect.shares:
                        self._share(step, share)
                    self._adds_up([each.line for each in effect.shares], effect.total)
                self._adds_up([each.total for each in step.effects], step.total)
        self.equations(step)

    def _adds_up(self, parts: list[Line], whole: Line) -> None:
        self.equal((Sum(tuple(Num(each.result) for each in parts)), Num(whole.result)), self.usual)

    def _share(self, step: WorkSum, share: Share) -> None:
        """The table's functions are those found earlier, and the line is their product."""
        at, number = self._within(share.stretch), self.usual.number
        for source, series in zip(share.sources, (share.weight, share.general or share.real), strict=True):
            if source is not None:
                self.equal((source, series), at)
        if share.general is not None and step.variable is not None:
            load = placeholder(step.variable)
            there = at if step.value is None else at.at(load, number(step.value))
            self.equal((share.general, share.real), there)
            rise = clean_sum([share.general.value(there.at(load, there.sample[load] + 1)), -share.general.value(there)])
            self.require(close(rise, share.weight.value(at)), "a partial derivative is wrong")
        if (strain := share.strain) is not None:
            growth = (
                strain.alpha * strain.change * share.length if isinstance(strain, TemperatureChange) else strain.excess
            )
            work = share.weight.value(at) * number(growth)
        else:
            work = self._integral(share) * number(share.factor) / number(share.stiffness)
        self.require(close(work, number(share.line.result)), "a share is not the product in its row")

    def _integral(self, share: Share) -> Fraction:
        usual, stretch = self.usual, share.stretch
        if stretch is None:
            return share.weight.value(usual) * share.real.value(usual) * usual.number(share.length)

        def product(point: Fraction) -> Fraction:
            at = usual.at(stretch.variable.name, point)
            return share.weight.value(at) * share.real.value(at)

        degree = sum(max((term.power for term in each.terms), default=0) for each in (share.weight, share.real))
        return quadrature(product, usual.number(stretch.low), usual.number(stretch.high), degree)


def audit_frame(trace: FrameTrace) -> int:
    """The number of checks made."""
    auditor = FrameAuditor(trace)
    auditor.run()
    return auditor.lines
