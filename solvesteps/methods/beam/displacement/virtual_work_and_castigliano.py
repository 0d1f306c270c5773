"""Virtual work and Castigliano's theorem. Both sum ∫ M·weight/EI dx, where the weight is m or ∂M/∂P."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, powers_of, symbol
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Var
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.method_of_sections import moment_on
from solvesteps.methods.beam.core.reactions import balance
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.methods.beam.displacement.base import SCALED, DisplacementMethod, begin, displaced, support_movement
from solvesteps.methods.beam.integration.piecewise import choose_coordinates, cut_each
from solvesteps.methods.common import product_integrals
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import BasicLoad, BasicLoads, Couple, PointLoad
from solvesteps.model.dimensions import FORCE, MOMENT, Quantity
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Displacement, Integrals, Purpose, Strip, UnitLoad
from solvesteps.trace.beam.integration import Curve
from solvesteps.trace.beam.names import ReactionName
from solvesteps.trace.beam.statics import Coordinates
from solvesteps.trace.names import FunctionName, NumberedName, VariableLoadName, placeholder
from solvesteps.trace.steps import Piece

Moments = Callable[[Coordinate, Var], tuple[Series, Series, Series | None]]  # M, the weight, and M with the variable in


def _load(quantity: Quantity, at: Scalar, side: int, size: Scalar) -> BasicLoad:
    return PointLoad(at, size) if quantity == "deflection" else Couple(at, size, side)


def _reactions(system: BeamWorksheet) -> tuple[Name, ...]:
    return tuple(each.unknown for each in system.reactions if each.unknown)


class _Energy(DisplacementMethod):
    def __init__(self) -> None:
        super().__init__()
        self.coordinates: tuple[Coordinate, ...] = ()

    def _stretches(self, work: BeamWorksheet, at: Scalar) -> Iterator[tuple[Coordinate, Var, Scalar]]:
        """Those of the real beam, with the one that holds the point cut in two there."""
        for number, each in enumerate(self.coordinates, 1):
            inside = work.assumptions.compare(at, each.start) > 0 > work.assumptions.compare(at, each.end)
            halves = [replace(each, end=at), replace(each, start=at)][:: each.direction] if inside else [each]
            yield from ((half, Var(f"x@{number}"), ratio_on(work, each.start)) for half in halves)

    def _strips(self, work: BeamWorksheet, quantity: Quantity, at: Scalar, moments: Moments) -> Iterator[Strip]:
        for where, variable, ratio in self._stretches(work, at):
            moment, weight, general = moments(where, variable)
            low, high = [where.local(end) for end in (where.start, where.end)][:: where.direction]
            shapes, line = "", None
            if moment.expanded().terms and weight.expanded().terms:
                tabled = (
                    product_integrals.by_table(moment, weight, ratio, low, high)
                    if work.problem.integrals == "table"
                    else None
                )
                shapes, working = (
                    (tabled[0], [tabled[1]])
                    if tabled
                    else ("", product_integrals.directly(moment, weight, ratio, low, high))
                )
                line = work.line(NumberedName("integral", work.page.count("integral"), unit=SCALED[quantity]), *working)
            yield Strip(where, moment, weight, ratio, general, shapes, line)

    def _total(self, beam: BeamWorksheet, step: Integrals, shares: list[Scalar]) -> tuple[list[Expr], bool]:
        """A support that moves adds the work of its share of the unit load, with the sign changed."""
        lines = [each.line for each in step.strips if each.line]
        moves = (
            support_movement(beam, beam.supports[e.at], "slope" if e.is_couple else "deflection")
            for e in beam.reactions
        )
        yielding = [
            tree.times(Num(-share), tree.Group(move))
            for share, move in zip(shares, moves, strict=True)
            if share and move != tree.NOTHING
        ]
        sums = [
            tree.add([*(line.sides[0] for line in lines), *yielding]),
            tree.add([*(Num(line.result) for line in lines), *yielding]),
        ]
        return sums[1:] if yielding else sums, bool(yielding)


class VirtualWork(_Energy):
    name = Method.VIRTUAL_WORK

    def __init__(self) -> None:
        super().__init__()
        self.first_moments: tuple[Piece, ...] = ()  # as the cuts gave them
        self.real_moments: dict[BasicLoads, dict[Var, Series]] = {}

    def prepare(self, work: BeamWorksheet) -> None:
        begin(work, "real moments")
        if self.first_moments:  # the cuts were made with the redundants as unknowns
            values = {placeholder(name): value for name, value in work.known.items()}
            work.pieces["moment"] = ()
            for old in self.first_moments:
                series = old.series.converted(lambda size: substitute(size, values)).expanded()
                work.pieces["moment"] += (
                    work.record(Curve(replace(old, series=series, number=work.number()), old.number, False)).piece,
                )
        else:
            self.coordinates = choose_coordinates(work)
            cut_each(work, self.coordinates, {"moment"}, plain_x=False)
            self.first_moments = work.pieces["moment"]
        self.real_moments[work.loads] = {p.series.variable: p.series for p in work.pieces["moment"]}

    def displacement(
        self, work: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose
    ) -> Displacement:
        beam, real = self.determinate(work), self.real_moments[work.loads]
        sense = 1 if quantity == "slope" or purpose == "compatibility" else -1
        bare = replace(beam.problem, loads=(_load(quantity, at, side, ONE * sense),), segments=(), coordinates=())
        virtual = beam.another_beam(bare, "virtual")
        work.record(UnitLoad(quantity, at, sense, bare, _reactions(virtual)))
        balance(virtual)

        def moments(where: Coordinate, variable: Var) -> tuple[Series, Series, None]:
            name = FunctionName("virtual moment", variable.name[2:], system=virtual.system)
            weight = work.define(Piece(name, where, moment_on(virtual, where, variable).expanded()))
            return real[variable], weight.series, None

        step = work.record(Integrals(tuple(self._strips(work, quantity, at, moments)), None, None))
        sums, yielding = self._total(beam, step, [virtual.known[name] for name in _reactions(virtual)])
        return work.record(replace(displaced(work, quantity, at, side, purpose, *sums, sense=sense), yielding=yielding))


class Castigliano(_Energy):
    name = Method.CASTIGLIANO

    def prepare(self, work: BeamWorksheet) -> None:
        if not self.coordinates:
            begin(work, "strain energy")
            self.coordinates = choose_coordinates(work)
            work.record(Coordinates(self.coordinates, not work.problem.coordinates))

    def _variable(
        self, beam: BeamWorksheet, quantity: Quantity, at: Scalar, side: int
    ) -> tuple[BeamWorksheet, Name, Scalar, int]:
        """The beam with the load at the point made a variable. Where none acts, that is a dummy worth zero."""
        kind = PointLoad if quantity == "deflection" else Couple
        there = [e for e in beam.loads if isinstance(e, kind) and e.at == at and getattr(e, "side", side) == side]
        size = ZERO if len(there) != 1 else there[0].force if isinstance(there[0], PointLoad) else there[0].moment
        sense = beam.assumptions.apparent_sign(size) if size else 1 if kind is Couple else -1
        name = VariableLoadName(kind is Couple, unit=MOMENT if kind is Couple else FORCE)
        loads = [each for each in beam.loads if not size or each is not there[0]]
        varied = replace(beam.problem, loads=(*loads, _load(quantity, at, side, symbol(placeholder(name)) * sense)))
        system = beam.another_beam(varied, "varied")
        beam.record(UnitLoad(quantity, at, sense, varied, _reactions(system), name, size * sense))
        balance(system)
        return system, name, size * sense, sense

    def displacement(
        self, work: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose
    ) -> Displacement:
        beam = self.determinate(work)
        value: Scalar | None
        name: Name
        if purpose == "compatibility":  # least work: the redundant is the variable, and keeps its unknown value
            system, value, sense = beam, None, 1
            name = ReactionName(work.label(at) or "", is_couple=quantity != "deflection")
        else:
            system, name, value, sense = self._variable(beam, quantity, at, side)

        def rate(size: Scalar) -> Scalar:
            return powers_of(size, placeholder(name)).get(1, ZERO)

        def moments(where: Coordinate, variable: Var) -> tuple[Series, Series, Series | None]:
            general = moment_on(system, where, variable)
            weight = general.of(replace(term, coefficient=rate(term.coefficient)) for term in general.terms).expanded()
            moment = (
                general
                if value is None
                else general.converted(lambda size: substitute(size, {placeholder(name): value}))
            )
            return moment.expanded(), weight, general

        step = work.record(Integrals(tuple(self._strips(work, quantity, at, moments)), name, value))
        sums, yielding = self._total(beam, step, [rate(system.known[each]) for each in _reactions(system)])
        return work.record(replace(displaced(work, quantity, at, side, purpose, *sums, sense=sense), yielding=yielding))
