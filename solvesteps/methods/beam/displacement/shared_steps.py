"""The steps that every displacement method records: a stage, a displacement, and a support's own movement."""

from collections.abc import Iterable, Sequence

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet, reaction_couple, reaction_force
from solvesteps.methods.beam.core.rigidity import state_rigidity_if_needed_early
from solvesteps.methods.beam.core.value_at_point import over_rigidity
from solvesteps.methods.beam.displacement.positions import point_label
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam import Support
from solvesteps.model.beam_loads import BasicLoads
from solvesteps.model.dimensions import DIMENSIONS, RIGIDITY, Dimension, Quantity
from solvesteps.trace.beam.displacements import Displacement, DisplacementGoal, SupportMovement
from solvesteps.trace.beam.names import ValueName
from solvesteps.trace.beam.stages import BeamStage, BeamTopic
from solvesteps.trace.steps import Line

# The dimensions of EI times a slope, and of EI times a deflection.
SCALED: dict[Quantity, Dimension] = {"slope": RIGIDITY, "deflection": Dimension(force=1, length=3)}

MOVEMENTS = Citations[tuple[BasicLoads, Support, Quantity], SupportMovement]()


def begin_stage(sheet: BeamWorksheet, topic: BeamTopic) -> None:
    """Start a stage of the work, and state EI if the equations are going to need it."""
    sheet.record(BeamStage(topic))
    state_rigidity_if_needed_early(sheet)


def names_of(reactions: Iterable[Action]) -> list[Name]:
    """List the names of some unknown reactions."""
    return [reaction.unknown for reaction in reactions if reaction.unknown]


def restrained_by(reaction: Action) -> Quantity:
    """Name the displacement that a reaction resists: a couple the slope, and a force the deflection."""
    return "slope" if reaction.is_couple else "deflection"


def record_displacement(
    sheet: BeamWorksheet,
    goal: DisplacementGoal,
    *working: Expr,
    sense: int = 1,
    origin: Scalar | None = None,
    yielding: bool = False,
) -> Displacement:
    """Record EI times a displacement, which the `working` gives as positive in the `sense`.

    One that is asked for, or that is in the condition of `solve_for`, is also divided by EI.
    `origin` and `yielding` are the step's fields of those names.
    """
    sign = sense * sheet.notation.sign(goal.quantity)
    line = _scaled_line(sheet, goal, sign, working)
    result = None
    if goal.purpose in ("asked", "condition"):
        result = unscaled_line(sheet, goal, line.result * sign)
    return sheet.record(
        Displacement(goal.quantity, goal.at, goal.side, goal.purpose, sense, line, result, origin, yielding)
    )


def _scaled_line(sheet: BeamWorksheet, goal: DisplacementGoal, sign: int, working: Sequence[Expr]) -> Line:
    """Work out EI times a displacement. The `sign` is −1 if it is measured against the notation."""
    point = point_label(sheet, goal.at)
    unit = SCALED[goal.quantity]
    name = ValueName(goal.quantity, point, goal.side, times_ei=True, against_notation=sign < 0, unit=unit)
    return sheet.line(name, *working)


def unscaled_line(sheet: BeamWorksheet, goal: DisplacementGoal, scaled: Scalar) -> Line:
    """Divide by EI a displacement that has the notation's sign."""
    point = point_label(sheet, goal.at)
    unit = DIMENSIONS[goal.quantity]
    name = ValueName(goal.quantity, point, goal.side, unit=unit, system=sheet.page.count("result"))
    sheet.page.named[name] = scaled / sheet.problem.rigidity.EI
    return over_rigidity(sheet, goal.quantity, name, scaled)


def support_movement(sheet: BeamWorksheet, support: Support, quantity: Quantity) -> Expr:
    """Write EI times a support's own deflection or rotation, up or counter-clockwise.

    A spring's reaction is written as its value if that is known, and otherwise as its name.
    """
    rigidity = Num(sheet.problem.rigidity.EI)
    terms: list[Expr] = []
    if quantity == "deflection":
        stiffness = support.k
        name = reaction_force(support)
        if support.settlement:
            terms.append(tree.Neg(tree.times(rigidity, tree.put(support.settlement))))
    else:
        stiffness = support.k_rotation
        name = reaction_couple(support)

    if stiffness is not None:
        reaction = Num(sheet.known[name]) if name in sheet.known else name
        flexibility = tree.Quotient(rigidity, Num(stiffness))
        terms.append(tree.Neg(tree.times(flexibility, tree.Group(reaction))))
    return tree.add(terms)


def state_support_movement(sheet: BeamWorksheet, support: Support, quantity: Quantity) -> Scalar:
    """Give the value of `support_movement`. Unless the support is rigid, the page works it out the first time."""
    movement = support_movement(sheet, support, quantity)
    stated = sheet.page.cited(MOVEMENTS)
    key = (sheet.loads, support, quantity)
    if movement != tree.NOTHING and key not in stated:
        goal = DisplacementGoal(quantity, support.at, side=0, purpose="part")
        line = _scaled_line(sheet, goal, sheet.notation.sign(quantity), [movement])
        stated[key] = sheet.record(SupportMovement(quantity, support.at, line))
    return exact_value(movement)
