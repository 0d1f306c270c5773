"""A beam under one system of loads: its reactions, and its moment at a cut. Each is found only if it is used."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Var
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.free_body import BodyBehindCut, is_behind_cut
from solvesteps.methods.beam.core.method_of_sections import moment_on
from solvesteps.methods.beam.core.mirror import degree_left, mirror_reactions
from solvesteps.methods.beam.core.reactions import balance, balance_by_symmetry
from solvesteps.methods.beam.shortcuts.symmetry import find_symmetry
from solvesteps.methods.common.page import Citations, PageRecord
from solvesteps.model.beam import BeamProblem, Coordinate
from solvesteps.trace.beam.energy import CutOfBeam, LoadedBeam, SolvedReaction, Statics
from solvesteps.trace.beam.shortcuts import Symmetry
from solvesteps.trace.beam.statics import Cut
from solvesteps.trace.names import FunctionName
from solvesteps.trace.steps import Line, Piece

# The moments that cuts have given, by name.
MOMENTS = Citations[FunctionName, Piece]()


class IntegrationRange(NamedTuple):
    """What one integral covers: a `segment` with this `number`, or the `part` a or b of it beside a load."""

    coordinate: Coordinate
    segment: Coordinate
    number: int
    part: str
    ratio: Scalar  # of its rigidity to EI

    @property
    def variable(self) -> Var:
        """The segment's own x."""
        return Var(f"x@{self.number}")


def supports_yield(problem: BeamProblem) -> bool:
    """Tell whether any support is a spring, or settles."""
    return any(support.k or support.k_rotation or support.settlement for support in problem.supports)


class LoadSystem:
    """A beam whose moment is called `name`. Its `draft` is solved off the page, to see what the page will need."""

    def __init__(self, sheet: BeamWorksheet, name: FunctionName, *, supports_move: bool = False) -> None:
        self.sheet = sheet
        self.supports_move = supports_move or supports_yield(sheet.problem)
        self.name = name
        self.is_solved = not sheet.hides_reactions and all(name in sheet.known for name in sheet.reaction_names)
        self.draft = BeamWorksheet(replace(sheet.problem, assumptions=sheet.assumptions), PageRecord(), sheet)
        if all(name in sheet.known for name in sheet.reaction_names):
            self.draft.known = dict(
                zip(self.draft.reaction_names, map(sheet.known.__getitem__, sheet.reaction_names), strict=True)
            )
        else:
            balance(self.draft)

    @cached_property
    def symmetry(self) -> Symmetry | None:
        """Its symmetry, if it has one. `check` sees it too, so that its integrals are numbered as the page's are."""
        problem = replace(self.sheet.problem, is_for_checking=False)
        return find_symmetry(BeamWorksheet(problem, PageRecord(), self.sheet, self.sheet.role), [])

    @property
    def reactions(self) -> list[SolvedReaction]:
        """The reactions, whether or not the page finds them."""
        pairs = zip(self.sheet.reaction_names, self.draft.reactions, self.draft.reaction_names, strict=True)
        return [SolvedReaction(name, action.at, self.draft.known[drafted]) for name, action, drafted in pairs]

    def reaction_at(self, at: Scalar, *, is_couple: bool) -> Scalar:
        """Give the force or the couple of the support at a place."""
        return next(found.value for found in self.reactions if (found.at, found.name.is_couple) == (at, is_couple))

    def loaded_beam(self) -> LoadedBeam:
        """Describe it for the trace."""
        reactions = tuple(self.reactions) if self.is_solved else ()
        return LoadedBeam(self.sheet.role, self.sheet.problem, tuple(self.sheet.stations), reactions)

    def moment(self, where: IntegrationRange) -> Series:
        """Give the moment on a range, with nothing put on the page."""
        return _tidied(moment_on(self.draft, where.coordinate, where.variable))

    # Reactions

    def plan_statics(self, ranges: Sequence[IntegrationRange]) -> Statics:
        """Decide how the page comes by the reactions that cuts in these ranges need. `find_reactions` does the work."""
        if self.is_solved:
            return "known"
        if not self.supports_move and not any(map(self._keeps_a_support, ranges)):
            return "unneeded"
        self.is_solved = True
        return self.way_to_reactions()

    def find_reactions(self, statics: Statics) -> None:
        """Record the equations of equilibrium, if the plan has any."""
        if statics not in ("equilibrium", "symmetry"):
            return
        sheet = self.sheet
        for name in sheet.reaction_names:
            sheet.known.pop(name, None)
        sheet.hides_reactions = False
        if statics == "equilibrium":
            balance(sheet)
        else:
            earlier, sheet.symmetry = sheet.symmetry, find_symmetry(sheet, [])
            balance_by_symmetry(sheet)
            mirror_reactions(sheet)
            sheet.symmetry = earlier
        if sheet.system:  # the trace takes only the real beam's unknowns from its sheet
            sheet.page.named.update(sheet.known)

    def _keeps_a_support(self, where: IntegrationRange) -> bool:
        start, direction = where.coordinate.start, where.coordinate.direction
        return any(is_behind_cut(self.sheet, at, start, 1, direction) for at in self.sheet.supports)

    def way_to_reactions(self) -> Statics:
        """Tell whether symmetry shortens the equations of equilibrium."""
        trial = BeamWorksheet(self.sheet.problem, PageRecord(), self.sheet)
        trial.symmetry = find_symmetry(trial, [])
        return "symmetry" if trial.symmetry and not degree_left(trial) else "equilibrium"

    # Cuts

    def name_on(self, where: IntegrationRange) -> FunctionName:
        """Name the moment on a range. It has the range's letter only if a load on this beam divides the segment."""
        is_divided = self._is_divided(where)
        return replace(self.name, label=f"{where.number}{where.part if is_divided else ''}")

    def _is_divided(self, where: IntegrationRange) -> bool:
        inner_ends = {where.coordinate.start, where.coordinate.end} - {where.segment.start, where.segment.end}
        return any(end in self.sheet.index for end in inner_ends)

    def stated_moment(self, where: IntegrationRange) -> Series:
        """Give the moment on a range as the page has it, if it has been cut there."""
        piece = self.sheet.page.cited(MOMENTS).get(self.name_on(where))
        return piece.series if piece else self.moment(where)

    def cut(self, where: IntegrationRange, moment: Series | None = None) -> list[CutOfBeam]:
        """Cut the beam in a range, unless the page has done so. `moment` is the result, if it is settled already."""
        name = self.name_on(where)
        stated = self.sheet.page.cited(MOMENTS)
        if name in stated:
            return []
        covered = where.coordinate if self._is_divided(where) else where.segment
        body = BodyBehindCut(self.sheet, covered, where.variable)
        body.gather(covered.start, side=1)
        piece = Piece(name, covered, moment or _tidied(body.series("moment")))
        if name == FunctionName("moment", str(where.number)):  # the real beam's, which a student may give
            piece = self.sheet.define(piece)
        like = next((other.coordinate for other in stated.values() if self._is_alike(other, piece)), None)
        stated[name] = piece

        equilibrium = () if like else (body.equilibrium("moment", piece.call()),)
        cut = Cut(
            name.label,
            where.coordinate,
            rates=() if like else tuple(body.rates),
            forces=(),
            moments=(*equilibrium, Line((piece.call(), piece.series))),
            pieces=(piece,),
            resultants=tuple(body.resultants),
            curved=body.has_curved_load,
        )
        return [CutOfBeam(self.loaded_beam(), cut, like)]

    def _is_alike(self, other: Piece, piece: Piece) -> bool:
        """Tell whether an earlier cut had the same free body, as beside a mere step in rigidity."""
        return (
            replace(other.name, label="") == self.name
            and (other.coordinate.origin, other.coordinate.direction)
            == (piece.coordinate.origin, piece.coordinate.direction)
            and other.series.terms == piece.series.terms
        )


def _tidied(moment: Series) -> Series:
    """Multiply a moment out, ready to be integrated. Where there is nothing to multiply, its terms keep their order."""
    if moment.has_waves or any(term.start and term.power for term in moment.terms):
        return moment.expanded()
    return moment.collected().without_divisors()
