"""The conjugate beam: loaded by M/EI, its shear is the real beam's slope and its moment the real deflection."""

from dataclasses import replace
from itertools import pairwise

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.displacement.base import DisplacementMethod
from solvesteps.methods.beam.displacement.curvature_areas import (
    draw_diagram,
    moment_of_areas,
    require_simple_shapes,
    shapes_between,
)
from solvesteps.methods.beam.displacement.positions import compare_beside, is_strictly_between, point_label
from solvesteps.methods.beam.displacement.shared_steps import SCALED, begin_stage, names_of, record_displacement
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.model.beam import Support
from solvesteps.model.methods import Method
from solvesteps.trace.beam.areas import AreaShape
from solvesteps.trace.beam.displacements import (
    Conjugate,
    ConjugateRestraint,
    Displacement,
    DisplacementGoal,
    RealRestraint,
    SupportConversion,
)
from solvesteps.trace.beam.names import ReactionName
from solvesteps.trace.beam.statics import Equilibrium
from solvesteps.trace.placeholders import lifted

# What the conjugate beam has for each kind of real end. A spring has no counterpart, and is refused.
CONJUGATE_END: dict[RealRestraint, ConjugateRestraint] = {
    "free": "fixed",
    "fixed": "free",
    "pin": "pin",
    "roller": "roller",
    "guided": "guided",
}


class ConjugateBeam(DisplacementMethod):
    """The conjugate-beam method."""

    name = Method.CONJUGATE_BEAM
    gives_slopes = True

    def __init__(self) -> None:
        super().__init__()
        self.reactions: list[Action] = []  # of the conjugate beam

    def validate(self, sheet: BeamWorksheet) -> None:
        require_simple_shapes(sheet, self.name)
        for support in sheet.problem.supports:
            if support.k or support.k_rotation or support.settlement:
                raise self.refusal(sheet, "springs or settlement", instead=Method.MOMENT_AREA)
            if support.resists_moment and support.at not in (ZERO, sheet.problem.length):
                raise self.refusal(sheet, "a fixed or guided support between the ends", instead=Method.MOMENT_AREA)

    def prepare(self, sheet: BeamWorksheet) -> None:
        """Find the conjugate beam's reactions, unless they were found along with the redundants."""
        if sheet.degree:
            begin_stage(sheet, "conjugate load")
            draw_diagram(sheet)
        else:
            linear_equations.solve(sheet, self._draw_and_balance(sheet, loaded=sheet))

    def compatibility(self, sheet: BeamWorksheet, released: BeamWorksheet, redundants: list[Action]) -> list[Equation]:
        """Write the conjugate beam's equilibrium. It has too few supports, so only the right redundants balance it."""
        names = names_of(redundants)
        equations = self._draw_and_balance(sheet, loaded=released)
        return [Equation(lifted(equation.left, names), equation.right, equation.step) for equation in equations]

    def _draw_and_balance(self, sheet: BeamWorksheet, *, loaded: BeamWorksheet) -> list[Equation]:
        """Record the conjugate beam under the M/EI diagram of the `loaded` beam, and write its equilibrium."""
        begin_stage(sheet, "conjugate")
        draw_diagram(loaded)
        conversions = _conversions(sheet)
        supports = _conjugate_supports(sheet, conversions)
        hinges = _conjugate_hinges(conversions)
        self.reactions = _conjugate_reactions(supports)
        conjugate = replace(sheet.problem, supports=supports, loads=(), hinges=hinges, segments=())
        sheet.record(Conjugate(conversions, conjugate, tuple(names_of(self.reactions))))

        length = sheet.problem.length
        shapes = _shapes_of_load(sheet, ZERO, length, loaded=loaded)
        equations = [self._moments_left_of_hinge(sheet, hinge, shapes) for hinge in hinges]
        moments = _moments_about(length, self.reactions, shapes)
        equations.append(Equation(moments, tree.NOTHING, Equilibrium(about=length, part=0)))
        forces = _vertical_forces(self.reactions, shapes)
        equations.append(Equation(forces, tree.NOTHING, Equilibrium(about=None, part=0)))
        return equations

    def _moments_left_of_hinge(self, sheet: BeamWorksheet, hinge: Scalar, shapes: list[AreaShape]) -> Equation:
        index = sheet.index
        reactions_on_left = [reaction for reaction in self.reactions if index[reaction.at] < index[hinge]]
        shapes_on_left = [shape for shape in shapes if index[shape.end] <= index[hinge]]
        moments = _moments_about(hinge, reactions_on_left, shapes_on_left)
        return Equation(moments, tree.NOTHING, Equilibrium(about=hinge, part=-1))

    def displacement(self, sheet: BeamWorksheet, goal: DisplacementGoal) -> Displacement:
        """Cut the conjugate beam at the point, and find its shear for a slope or its moment for a deflection."""
        length = sheet.problem.length
        side = _side_of_cut(sheet, goal)
        if _left_piece_is_simpler(sheet, goal):
            direction = 1  # from the end of the piece towards the cut
            origin: Scalar = ZERO
            shapes = _shapes_of_load(sheet, ZERO, goal.at, loaded=sheet)
        else:
            direction = -1
            origin = length
            shapes = _shapes_of_load(sheet, goal.at, length, loaded=sheet)

        reactions = []
        for reaction in self.reactions:
            assert reaction.unknown is not None
            is_on_the_piece = compare_beside(sheet, goal.at, side, reaction.at) * direction > 0
            if is_on_the_piece:
                reactions.append(Action(reaction.at, sheet.known[reaction.unknown], reaction.is_couple))

        if goal.quantity == "slope":
            working = _shear_at_cut(reactions, shapes, direction)
        else:
            working = _moment_at_cut(goal.at, reactions, shapes, direction)
        if goal.at not in sheet.problem.hinges:
            goal = replace(goal, side=0)  # only at a hinge do the two sides differ
        return record_displacement(sheet, goal, working, origin=origin)


def _conversions(sheet: BeamWorksheet) -> tuple[SupportConversion, ...]:
    """List each end, hinge and support of the real beam, with what the conjugate beam has there."""
    conversions = []
    for at in sheet.stations:
        support = sheet.supports.get(at)
        is_hinge = at in sheet.problem.hinges
        if at in (ZERO, sheet.problem.length):
            real: RealRestraint = support.type if support else "free"
            conversions.append(SupportConversion(at, real, CONJUGATE_END[real]))
        elif is_hinge and support:
            conversions.append(SupportConversion(at, real="hinged support", conjugate="roller"))
        elif is_hinge:
            conversions.append(SupportConversion(at, real="hinge", conjugate="roller"))
        elif support:
            conversions.append(SupportConversion(at, real="support", conjugate="hinge"))
    return tuple(conversions)


def _conjugate_hinges(conversions: tuple[SupportConversion, ...]) -> tuple[Scalar, ...]:
    """List the conjugate beam's hinges. It has one over each inner support of the real beam."""
    return tuple(conversion.at for conversion in conversions if conversion.real in ("support", "hinged support"))


def _conjugate_supports(sheet: BeamWorksheet, conversions: tuple[SupportConversion, ...]) -> tuple[Support, ...]:
    supports = []
    for at, _, restraint in conversions:
        if restraint != "free" and restraint != "hinge":
            supports.append(Support(point_label(sheet, at), restraint, at))
    return tuple(supports)


def _conjugate_reactions(supports: tuple[Support, ...]) -> list[Action]:
    """Name the unknown reactions. A force is EI times a slope, and a couple is EI times a deflection."""
    reactions = []
    for support in supports:
        if support.resists_force:
            name = ReactionName(support.name, is_couple=False, beam="conjugate", unit=SCALED["slope"])
            reactions.append(Action(support.at, ONE, is_couple=False, unknown=name))
        if support.resists_moment:
            name = ReactionName(support.name, is_couple=True, beam="conjugate", unit=SCALED["deflection"])
            reactions.append(Action(support.at, ONE, is_couple=True, unknown=name))
    return reactions


def _shapes_of_load(sheet: BeamWorksheet, start: Scalar, end: Scalar, *, loaded: BeamWorksheet) -> list[AreaShape]:
    """Cut the M/EI diagram of the `loaded` beam into shapes, of which none passes a hinge of the conjugate beam."""
    hinges = _conjugate_hinges(_conversions(sheet))
    inner_hinges = [hinge for hinge in hinges if is_strictly_between(sheet, hinge, start, end)]
    shapes: list[AreaShape] = []
    for left, right in pairwise([start, *inner_hinges, end]):
        shapes += shapes_between(loaded, left, right)
    return shapes


def _moments_about(point: Scalar, reactions: list[Action], shapes: list[AreaShape]) -> Expr:
    """Sum the counter-clockwise moments of unknown reactions and of shapes, about a point to the right of them."""
    moments = []
    for reaction in reactions:
        if reaction.is_couple:
            moments.append(reaction.written())
        elif reaction.at != point:
            moments.append(tree.times(reaction.written(-1), tree.put(point - reaction.at)))
    moments.append(moment_of_areas(shapes, point, side=1, sign=-1))
    return tree.add(moments)


def _vertical_forces(reactions: list[Action], shapes: list[AreaShape]) -> Expr:
    """Sum the upward forces of unknown reactions and of shapes."""
    forces = [reaction.written() for reaction in reactions if not reaction.is_couple]
    areas = [Num(shape.area.result) for shape in shapes]
    return tree.add([*forces, *areas])


def _side_of_cut(sheet: BeamWorksheet, goal: DisplacementGoal) -> int:
    """Give the side of the point on which the cut is made: that asked for, or at an end the side with the beam."""
    if goal.side:
        return goal.side
    if goal.at == ZERO:
        return 1
    if goal.at == sheet.problem.length:
        return -1
    return 0


def _left_piece_is_simpler(sheet: BeamWorksheet, goal: DisplacementGoal) -> bool:
    """Tell whether the piece left of the cut has no more segments than the other. A general x always takes it."""
    if goal.purpose == "general":
        return True
    on_the_left = sum(sheet.assumptions.compare(station, goal.at) < 0 for station in sheet.stations)
    on_the_right = len(sheet.stations) - on_the_left
    if goal.at in sheet.index:
        on_the_right -= 1  # the station at the cut is on neither side
    return on_the_left <= on_the_right


def _shear_at_cut(reactions: list[Action], shapes: list[AreaShape], direction: int) -> Expr:
    """Write the shear from the known reactions and the shapes on a piece, which runs in a `direction` to the cut."""
    forces = [Num(reaction.size * direction) for reaction in reactions if not reaction.is_couple]
    areas = [Num(shape.area.result * direction) for shape in shapes]
    return tree.add([*forces, *areas])


def _moment_at_cut(at: Scalar, reactions: list[Action], shapes: list[AreaShape], direction: int) -> Expr:
    """Write the bending moment at a cut, from the same things as the shear."""
    moments: list[Expr] = []
    for reaction in reactions:
        if reaction.is_couple:
            moments.append(Num(-reaction.size * direction))
        elif reaction.at != at:
            moments.append(tree.times(Num(reaction.size), tree.put((at - reaction.at) * direction)))
    moments.append(moment_of_areas(shapes, at, side=direction))
    return tree.add(moments)
