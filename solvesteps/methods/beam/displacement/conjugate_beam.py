"""The conjugate beam: loaded by M/EI, its shear is the real beam's slope and its moment the real deflection."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.resultants import has_waves
from solvesteps.methods.beam.displacement.base import SCALED, DisplacementMethod, begin, displaced, point_label
from solvesteps.methods.beam.displacement.curvature_areas import moment_of_areas, shapes_between, state_moment
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam import Support, SupportType
from solvesteps.model.dimensions import Quantity
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import AreaShape, Conjugate, Displacement, Purpose
from solvesteps.trace.beam.names import ReactionName
from solvesteps.trace.beam.statics import Equilibrium
from solvesteps.trace.placeholders import lifted

AT_AN_END: dict[str, SupportType | None] = {
    "free": "fixed",
    "fixed": None,
    "pin": "pin",
    "roller": "roller",
    "guided": "guided",
}


def _conversions(work: BeamWorksheet) -> Iterator[tuple[Scalar, str, SupportType | None]]:
    """Each place with what the real beam has there, and the conjugate's support. Over a real one, that is a hinge."""
    for at in work.stations:
        real = work.supports[at].type if at in work.supports else "free"
        if at in (ZERO, work.problem.length):
            yield at, real, AT_AN_END[real]
        elif at in work.problem.hinges:
            yield at, "hinge" if real == "free" else "hinged support", "roller"
        elif real != "free":
            yield at, "support", None


class ConjugateBeam(DisplacementMethod):
    name = Method.CONJUGATE_BEAM
    gives_slopes = True

    def __init__(self) -> None:
        super().__init__()
        self.reactions: list[Action] = []  # of the conjugate beam

    def validate(self, work: BeamWorksheet) -> None:
        if has_waves(work):
            self.refuse(work, "a load with a sine, cosine or exponential, whose diagram has no simple shapes")
        for each in work.problem.supports:
            if each.k or each.k_rotation or each.settlement:
                self.refuse(work, "springs or settlement", Method.MOMENT_AREA)
            if each.resists_moment and each.at not in (ZERO, work.problem.length):
                self.refuse(work, "a fixed or guided support between the ends", Method.MOMENT_AREA)

    def _hinges(self, work: BeamWorksheet) -> list[Scalar]:
        return [at for at, real, _ in _conversions(work) if "support" in real]

    def _build(self, work: BeamWorksheet, loaded: BeamWorksheet) -> list[Equation]:
        """Draw the conjugate beam under the diagram of the `loaded` one, and write its equilibrium."""
        begin(work, "conjugate")
        state_moment(loaded)
        conversions, hinges, length = list(_conversions(work)), self._hinges(work), work.problem.length
        supports = tuple(Support(point_label(work, at), kind, at) for at, _, kind in conversions if kind)
        reactions = [
            Action(
                each.at,
                ZERO,
                couple,
                ReactionName(
                    each.name,
                    couple,
                    "conjugate",
                    unit=SCALED["deflection" if couple else "slope"],
                ),
            )
            for each in supports
            for couple in (False, True)
            if (each.resists_moment if couple else each.resists_force)
        ]
        self.reactions = reactions
        named = tuple((at, real, kind or ("hinge" if real == "support" else "free")) for at, real, kind in conversions)
        beam = replace(work.problem, supports=supports, loads=(), hinges=tuple(hinges), segments=())
        work.record(Conjugate(named, beam, tuple(each.unknown for each in reactions if each.unknown)))
        shapes = self._shapes(work, loaded, ZERO, length)

        def moments(about: Scalar, part: int) -> Equation:
            behind = [each for each in reactions if work.index[each.at] < work.index[about] or not part]
            terms = [
                e.written() if e.is_couple else tree.times(e.written(-1), tree.put(about - e.at))
                for e in behind
                if e.is_couple or e.at != about
            ]
            spread = moment_of_areas([s for s in shapes if work.index[s.end] <= work.index[about]], about, 1, -1)
            return Equation(tree.add([*terms, spread]), tree.NOTHING, Equilibrium(about, part))

        forces = tree.add(
            [*(each.written() for each in reactions if not each.is_couple), *(Num(s.area.result) for s in shapes)]
        )
        return [
            *(moments(at, -1) for at in hinges),
            moments(length, 0),
            Equation(forces, tree.NOTHING, Equilibrium(None, 0)),
        ]

    def _shapes(self, work: BeamWorksheet, loaded: BeamWorksheet, start: Scalar, end: Scalar) -> list[AreaShape]:
        """None of them passes a hinge of the conjugate beam."""
        inside = [
            at
            for at in self._hinges(work)
            if work.assumptions.compare(at, start) > 0 > work.assumptions.compare(at, end)
        ]
        return [shape for a, b in pairwise([start, *inside, end]) for shape in shapes_between(loaded, a, b)]

    def compatibility(self, work: BeamWorksheet, beam: BeamWorksheet, redundants: list[Action]) -> list[Equation]:
        """The conjugate of an indeterminate beam has too few supports, and only the right redundants balance it."""
        names: list[Name] = [each.unknown for each in redundants if each.unknown]
        return [Equation(lifted(each.left, names), each.right, each.step) for each in self._build(work, beam)]

    def prepare(self, work: BeamWorksheet) -> None:
        if work.degree:
            begin(work, "conjugate load")
            state_moment(work)
        else:
            linear_equations.solve(work, self._build(work, work))

    def displacement(
        self, work: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose
    ) -> Displacement:
        """From the piece of the conjugate beam with fewer stretches on it."""
        length, compare = work.problem.length, work.assumptions.compare
        behind = sum(compare(station, at) < 0 for station in work.stations)
        way = 1 if purpose == "general" or 2 * behind <= len(work.stations) - (at in work.index) else -1
        side = side or {ZERO: 1, length: -1}.get(at, 0)
        terms: list[Expr] = []
        for each in self.reactions:
            assert each.unknown is not None
            size = work.known[each.unknown]
            if (compare(at, each.at) or side) * way <= 0:
                continue
            if quantity == "slope":
                terms += [] if each.is_couple else [Num(size * way)]
            elif each.is_couple or at != each.at:
                terms.append(
                    Num(-size * way) if each.is_couple else tree.times(Num(size), tree.put((at - each.at) * way))
                )
        shapes = self._shapes(work, work, *((ZERO, at) if way > 0 else (at, length)))
        terms += (
            [Num(s.area.result * way) for s in shapes] if quantity == "slope" else [moment_of_areas(shapes, at, way)]
        )
        step = displaced(work, quantity, at, side if at in work.problem.hinges else 0, purpose, tree.add(terms))
        return work.record(replace(step, origin=ZERO if way > 0 else length))
