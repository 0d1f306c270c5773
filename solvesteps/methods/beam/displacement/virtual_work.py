"""Virtual work: a displacement is ∫ M·m/EI dx, where m is the moment under a unit load at the point."""

from dataclasses import replace

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import ONE
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Var
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.method_of_sections import moment_on
from solvesteps.methods.beam.core.reactions import balance
from solvesteps.methods.beam.displacement.base import DisplacementMethod
from solvesteps.methods.beam.displacement.energy_integrals import (
    IntegrationRange,
    integrate_strip,
    integration_ranges,
    load_along,
    record_total,
    work_of_moving_supports,
)
from solvesteps.methods.beam.displacement.shared_steps import begin_stage, names_of
from solvesteps.methods.beam.integration.piecewise import choose_coordinates, cut_each
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import BasicLoads
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal, Integrals, UnitLoad
from solvesteps.trace.beam.integration import Curve
from solvesteps.trace.names import FunctionName, placeholder
from solvesteps.trace.steps import Piece


class VirtualWork(DisplacementMethod):
    """The unit-load method."""

    name = Method.VIRTUAL_WORK

    def __init__(self) -> None:
        super().__init__()
        self.coordinates: tuple[Coordinate, ...] = ()
        self.moments_from_cuts: tuple[Piece, ...] = ()
        self.real_moments: dict[BasicLoads, dict[Var, Series]] = {}  # for each loading, M in each segment's x

    def prepare(self, sheet: BeamWorksheet) -> None:
        """Find the real moment on each segment. The beam is cut only once."""
        begin_stage(sheet, "real moments")
        if self.moments_from_cuts:  # the cuts were made on the released beam, with the redundants as unknowns
            sheet.pieces["moment"] = _record_with_redundants_known(sheet, self.moments_from_cuts)
        else:
            self.coordinates = choose_coordinates(sheet)
            cut_each(sheet, self.coordinates, {"moment"}, plain_x=False)
            self.moments_from_cuts = sheet.pieces["moment"]
        self.real_moments[sheet.loads] = {piece.series.variable: piece.series for piece in sheet.pieces["moment"]}

    def displacement(self, sheet: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
        """Put a unit load at the point, and integrate its moment with the real one."""
        beam = self.determinate_beam(sheet)
        real_moments = self.real_moments[sheet.loads]
        sense = _sense_of_unit_load(goal)
        virtual = _record_virtual_beam(beam, goal, sense)

        strips = []
        for segment in integration_ranges(sheet, self.coordinates, goal.at):
            moment = real_moments[segment.variable]
            weight = _virtual_moment(sheet, virtual, segment)
            strips.append(integrate_strip(sheet, goal.quantity, segment, moment=moment, weight=weight))
        sheet.record(Integrals(tuple(strips), variable=None, value=None))

        virtual_reactions = [virtual.known[name] for name in names_of(virtual.reactions)]
        support_work = work_of_moving_supports(beam, virtual_reactions)
        return record_total(sheet, goal, strips, support_work, sense=sense)


def _record_with_redundants_known(sheet: BeamWorksheet, moments: tuple[Piece, ...]) -> tuple[Piece, ...]:
    """Restate the released beam's moments with the redundants' values put in."""
    values = {placeholder(name): value for name, value in sheet.known.items()}
    restated = []
    for moment in moments:
        series = moment.series.converted(lambda size: substitute(size, values)).expanded()
        piece = replace(moment, series=series, number=sheet.number())
        sheet.record(Curve(piece, cites=moment.number, numbers=False))
        restated.append(piece)
    return tuple(restated)


def _sense_of_unit_load(goal: DisplacementGoal) -> int:
    """Give the unit load's sign. A couple is counter-clockwise. A force is down, but up where it is a redundant's."""
    if goal.quantity == "slope" or goal.purpose == "compatibility":
        return 1
    return -1


def _record_virtual_beam(beam: BeamWorksheet, goal: DisplacementGoal, sense: int) -> BeamWorksheet:
    """Put the unit load alone on a determinate beam, and find its reactions."""
    unit_load = load_along(goal, ONE * sense)
    problem = replace(beam.problem, loads=(unit_load,), segments=(), coordinates=())
    virtual = beam.another_beam(problem, "virtual")
    beam.record(UnitLoad(goal.quantity, goal.at, sense, problem, tuple(names_of(virtual.reactions))))
    balance(virtual)
    return virtual


def _virtual_moment(sheet: BeamWorksheet, virtual: BeamWorksheet, segment: IntegrationRange) -> Series:
    """Find m, the moment under the unit load, on one range."""
    name = FunctionName("virtual moment", str(segment.number), system=virtual.system)
    series = moment_on(virtual, segment.coordinate, segment.variable).expanded()
    return sheet.define(Piece(name, segment.coordinate, series)).series
