"""The conjugate beam: loaded by M/EI, its shear is the real beam's slope and its moment the real deflection."""

from collections.abc import Sequence
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbol
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value, form_of, put_in
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.core.load_function import state_free_end
from solvesteps.methods.beam.displacement.base import DisplacementMethod
from solvesteps.methods.beam.displacement.conjugate.balances import (
    ConjugateBalance,
    independent_balances,
    left_side,
    other_balances,
    reactions_in,
    shapes_on,
    shortest_route,
    without_spare,
)
from solvesteps.methods.beam.displacement.conjugate.pieces import KeptPiece, piece_to_keep, reaction_at_end, record_cut
from solvesteps.methods.beam.displacement.conjugate.supports import conjugate_of, reactions_of
from solvesteps.methods.beam.displacement.curvature_areas import draw_diagram, require_simple_shapes, shapes_between
from solvesteps.methods.beam.displacement.positions import give_a_letter, is_general, is_strictly_between, is_within
from solvesteps.methods.beam.displacement.redundants import choose_redundants
from solvesteps.methods.beam.displacement.shared_steps import begin_stage, names_of, record_displacement
from solvesteps.methods.beam.shortcuts.symmetry import find_symmetry
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.methods import Method
from solvesteps.trace.beam.areas import AreaShape
from solvesteps.trace.beam.conjugate import ConjugateBody, ConjugateReaction, has_arms_drawn
from solvesteps.trace.beam.displacements import Conjugate, Displacement, DisplacementGoal
from solvesteps.trace.beam.shortcuts import MirroredReactions
from solvesteps.trace.names import placeholder
from solvesteps.trace.placeholders import lifted
from solvesteps.trace.steps import Line

DISPLACEMENTS = ("slope", "deflection")


class ConjugateBeam(DisplacementMethod):
    """The conjugate-beam method. It finds only those of the conjugate beam's reactions that an answer uses."""

    name = Method.CONJUGATE_BEAM
    gives_slopes = True
    finds_level_points = True
    conjugate: Conjugate

    def __init__(self) -> None:
        super().__init__()
        self.reactions: list[ConjugateReaction] = []
        self.middle: Scalar | None = None  # of a symmetric beam, if the conjugate shear is zero there
        self.mirrors: dict[Name, Expr] = {}  # each unknown of the right half, as one of the left
        self.in_redundants: tuple[AreaShape, ...] = ()  # the shapes of the released beam's diagram

    def validate(self, sheet: BeamWorksheet) -> None:
        require_simple_shapes(sheet, self.name)
        for support in sheet.problem.supports:
            if support.k or support.k_rotation or support.settlement:
                raise self.refusal(sheet, "springs or settlement", instead=Method.MOMENT_AREA)
            if support.resists_moment and support.at not in (ZERO, sheet.problem.length):
                raise self.refusal(sheet, "a fixed or guided support between the ends", instead=Method.MOMENT_AREA)

    def derive(self, sheet: BeamWorksheet, curve: bool) -> None:
        self.validate(sheet)
        self.conjugate = conjugate_of(sheet)
        self.reactions = reactions_of(self.conjugate.beam.supports)
        self._use_symmetry(sheet)
        super().derive(sheet, curve)

    def _use_symmetry(self, sheet: BeamWorksheet) -> None:
        """Pair off the unknowns. `check` works on half the beam just as the page does, so its areas are the same."""
        symmetry = sheet.symmetry
        if sheet.problem.is_for_checking:
            as_on_the_page = sheet.another_beam(replace(sheet.problem, is_for_checking=False))
            symmetry = find_symmetry(as_on_the_page, _requests(sheet))
        if symmetry is None or symmetry.sign < 0 or symmetry.middle in sheet.problem.hinges:
            return
        redundants = self.redundants_to_release(sheet) if sheet.degree else []
        real = [ConjugateReaction(each.at, each.unknown) for each in redundants if each.unknown]
        mirrors: dict[Name, Expr] = {}
        for unknowns in (real, self.reactions):
            names = {(at, name.is_couple): name for at, name in unknowns}
            for at, name in unknowns:
                image = names.get((symmetry.image(at), name.is_couple))
                if image is None:
                    return
                if sheet.assumptions.compare(at, symmetry.middle) > 0:
                    mirrors[name] = tree.Neg(image) if name.is_couple else image
        self.middle = symmetry.middle
        self.mirrors = mirrors

    def redundants_to_release(self, sheet: BeamWorksheet) -> list[Action]:
        """Release the moments at the walls first, since the diagram of each is one triangle."""
        return choose_redundants(sheet, couples_first=True)

    def unknown_size(self, redundant: Name) -> Scalar:
        ((name, sign),) = form_of(self.mirrors.get(redundant, redundant)).items()
        assert name is not None
        return symbol(placeholder(name)) * sign

    def prepare(self, sheet: BeamWorksheet) -> None:
        """Draw the load as far as the answers need it, and find the reactions unless the redundants came with them."""
        wanted, places = self._needs(sheet)
        if sheet.degree:
            if any(_needs_whole_load(request) for request in _requests(sheet)):  # a piece otherwise has its own
                begin_stage(sheet, "conjugate load")
                draw_diagram(sheet, places)
            return
        begin_stage(sheet, "conjugate")
        route = self._route(sheet, wanted)
        places += [end for balance in route for end in (balance.start, balance.end)]
        if places:
            state_free_end(sheet)
            asked = [request.at for request in _requests(sheet) if request.kind == "value"]
            draw_diagram(sheet, places, only_asked=[at for at in asked if at != self.middle])
        sheet.record(self.conjugate)
        self._balance(sheet, sheet, route)
        self._mirror(sheet, wanted)
        if sheet.problem.is_for_checking:
            self._find(sheet, self.conjugate.reactions)

    def compatibility(self, sheet: BeamWorksheet, released: BeamWorksheet, redundants: list[Action]) -> list[Equation]:
        """Solve the conjugate beam's equilibrium. It has too few supports, so only the right redundants balance it."""
        begin_stage(sheet, "conjugate")
        self.redundants = redundants
        self.in_redundants = draw_diagram(released, [ZERO, self.middle or sheet.problem.length]).shapes
        sheet.record(self.conjugate)
        wanted = [*names_of(redundants), *self._needs(sheet)[0]]
        if sheet.problem.is_for_checking:
            wanted += self.conjugate.reactions
        self._balance(sheet, released, self._route(sheet, wanted, released))
        self._mirror(sheet, wanted)
        return []

    def displacement(self, sheet: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
        """Cut the conjugate beam at the point, and find its shear for a slope or its moment for a deflection."""
        if goal.purpose == "level":
            give_a_letter(sheet, goal.at)
        piece = piece_to_keep(sheet, goal, self.reactions)
        if self._has_no_moment(goal):
            return record_displacement(sheet, replace(goal, side=0), tree.NOTHING)
        self._find(sheet, [reaction.name for reaction in piece.reactions])
        if goal.at == piece.far_end:
            reaction = reaction_at_end(goal, piece)
            working: Sequence[Expr] = (reaction, _with_values(sheet, reaction))
        else:
            name, at_cut = record_cut(sheet, goal, piece, self._load_on(sheet, goal.at, piece))
            working = (name, *self._with_redundants_put_in(sheet, at_cut))
        if goal.at not in sheet.problem.hinges:
            goal = replace(goal, side=0)  # only at a hinge do the two sides differ
        return record_displacement(sheet, goal, *working, origin=piece.far_end)

    def _load_on(self, sheet: BeamWorksheet, cut: Scalar, piece: KeptPiece) -> tuple[AreaShape, ...]:
        """Give the shapes on a piece. Those that found the redundants serve again, if the cut passes between them."""
        if self.in_redundants and not is_general(cut) and not any(map(_needs_whole_load, _requests(sheet))):
            start, end = (ZERO, cut) if piece.side < 0 else (cut, piece.far_end)
            is_measured = is_within(sheet, end, ZERO, self.middle or sheet.problem.length)
            if is_measured and not any(
                is_strictly_between(sheet, cut, each.start, each.end) for each in self.in_redundants
            ):
                return shapes_on(sheet, self.in_redundants, start, end)
        return shapes_between(sheet, piece.far_end, cut)

    def _with_redundants_put_in(self, sheet: BeamWorksheet, working: Expr) -> list[Expr]:
        names = names_of(self.redundants)
        in_letters = lifted(working, names)
        if in_letters == working:
            return [working]
        return [in_letters, put_in(in_letters, {name: tree.put(sheet.known[name]) for name in names})]

    def _has_no_moment(self, goal: DisplacementGoal) -> bool:
        return goal.quantity == "deflection" and goal.at in self.conjugate.beam.hinges

    def _needs(self, sheet: BeamWorksheet) -> tuple[list[Name], list[Scalar]]:
        """List the reactions on the pieces that will be cut off, and the ends of those pieces."""
        names: list[Name] = []
        places: list[Scalar] = []
        answered = set()
        for request in _requests(sheet):
            if _needs_whole_load(request):
                names += self._reactions_along(sheet, request)
                places += [ZERO, self.middle or sheet.problem.length]
            if request.kind != "value" or request.quantity not in DISPLACEMENTS or is_general(request.at):
                continue
            if self.middle and (request.quantity, 2 * self.middle - request.at, -request.side) in answered:
                continue  # it is the mirror image of an earlier answer
            answered.add((request.quantity, request.at, request.side))
            for side in [request.side] if request.side else [-1, 1]:
                goal = DisplacementGoal(request.quantity, request.at, side, "asked")
                if not self._has_no_moment(goal):
                    piece = piece_to_keep(sheet, goal, self.reactions)
                    names += [reaction.name for reaction in piece.reactions]
                    places += [] if goal.at == piece.far_end else [goal.at, piece.far_end]
        return list(dict.fromkeys(names)), places

    def _reactions_along(self, sheet: BeamWorksheet, request: BeamRequest) -> list[Name]:
        """List the reactions that a curve or a maximum will use: those left of a cut, and any free end's deflection."""
        is_greatest_deflection = (request.kind, request.quantity) == ("max", "deflection")
        couples: list[Name] = [name for at, name in self.reactions if name.is_couple and sheet.is_within_reach(at)]
        if is_greatest_deflection and not self.middle:
            couples = [name for _, name in self.reactions if name.is_couple]
            if len(sheet.problem.supports) == 1:
                return couples
        return [*(name for at, name in self.reactions if sheet.is_within_reach(at)), *couples]

    def _find(self, sheet: BeamWorksheet, wanted: Sequence[Name]) -> None:
        """Find any of some reactions that the page does not have yet."""
        self._balance(sheet, sheet, self._route(sheet, wanted))
        self._mirror(sheet, wanted)

    def _route(
        self, sheet: BeamWorksheet, wanted: Sequence[Name], released: BeamWorksheet | None = None
    ) -> list[ConjugateBalance]:
        """Choose the equations that give some unknowns. With a `released` beam, the redundants are among those."""
        independent = independent_balances(sheet, self.conjugate.beam, self.middle)
        unknowns = {}
        for balance in independent if self.middle else [*independent, *other_balances(self.conjugate.beam)]:
            if released:
                unknowns[balance] = self._equation(sheet, released, balance).open_unknowns(sheet)
            else:
                unknowns[balance] = [reaction.name for reaction in reactions_in(sheet, balance, self.reactions)]
        on_the_left = [
            node for name in wanted for node in self.mirrors.get(name, name).walk() if isinstance(node, Name)
        ]
        route = shortest_route(sheet, unknowns, on_the_left)
        if route is None:
            return without_spare(independent, unknowns, on_the_left)
        return route

    def _equation(
        self, sheet: BeamWorksheet, loaded: BeamWorksheet, balance: ConjugateBalance, *, arms_are_drawn: bool = False
    ) -> Equation:
        shapes = shapes_between(loaded, balance.start, balance.end)
        left = left_side(sheet, balance, self.reactions, shapes, arms_are_drawn=arms_are_drawn)
        return Equation(lifted(left, names_of(self.redundants)), tree.NOTHING, balance.step)

    def _balance(self, sheet: BeamWorksheet, loaded: BeamWorksheet, route: Sequence[ConjugateBalance]) -> None:
        """Record one free body under the M/EI diagram of the `loaded` beam, and solve its equations."""
        if not route:
            return
        start, *_, end = sheet.assumptions.sorted(end for balance in route for end in (balance.start, balance.end))
        shapes = shapes_between(loaded, start, end)
        reactions = tuple(reaction for reaction in self.reactions if is_within(sheet, reaction.at, start, end))
        pivots = tuple(dict.fromkeys(balance.about for balance in route if balance.about is not None))
        is_half = any(balance.about is None and balance.end == self.middle for balance in route)
        arms_are_drawn = has_arms_drawn(shapes, pivots)
        equations = [self._equation(sheet, loaded, balance, arms_are_drawn=arms_are_drawn) for balance in route]
        sheet.record(ConjugateBody(start, end, shapes, reactions, pivots, is_half))
        linear_equations.solve(sheet, equations)

    def _mirror(self, sheet: BeamWorksheet, wanted: Sequence[Name]) -> None:
        """Give the wanted unknowns of the right half the values of their images."""
        lines = []
        for name, image in self.mirrors.items():
            if name in wanted and name not in sheet.known:
                sheet.known[name] = sheet.settle(name, exact_value(_with_values(sheet, image)))
                lines.append(Line((name, image, Num(sheet.known[name], name.unit))))
        if lines:
            sheet.record(MirroredReactions(tuple(lines)))


def _with_values(sheet: BeamWorksheet, reaction: Expr) -> Num:
    values = {name: Num(value) for name, value in sheet.known.items()}
    return Num(exact_value(put_in(reaction, values)))


def _needs_whole_load(request: BeamRequest) -> bool:
    """Tell whether a request is about the slope or the deflection all along the beam."""
    is_along = request.kind in ("max", "function") or (request.kind == "value" and is_general(request.at))
    return is_along and request.quantity in DISPLACEMENTS


def _requests(sheet: BeamWorksheet) -> list[BeamRequest]:
    condition = sheet.problem.solve_for
    sides = (condition.left, condition.right) if condition else ()
    return [*sheet.problem.find, *(side for side in sides if isinstance(side, BeamRequest))]
