"""A free body's equations of equilibrium, as they are written."""

from collections.abc import Iterable

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.model.frame_geometry import Vector
from solvesteps.trace.frame.steps import Balance, Body, FrameAction


def equations_of(sheet: FrameWorksheet, body: Body, actions: list[FrameAction], unsolved: set[Name]) -> list[Equation]:
    """Write a body's sums of forces, and its sums of moments about each joint where a force is `unsolved`.

    They come in the order in which to try them. All but three repeat the others.
    """
    acting = tuple(without_zeros(sheet, actions))
    horizontal_terms = [signed_term(sheet, action.toward[0], action.size) for action in acting]
    vertical_terms = [signed_term(sheet, action.toward[1], action.size) for action in acting]
    horizontal = _equation(horizontal_terms, Balance(body, acting, "x"))
    vertical = _equation(vertical_terms, Balance(body, acting, "y"))
    if body.kind == "joint":
        return [horizontal, vertical]

    pivots = _pivots(sheet, acting, unsolved)
    if not pivots:  # only couples are unknown, so any joint will do
        first_joint = next(iter(sheet.problem.joints))
        return [horizontal, _moment_equation(sheet, body, acting, first_joint), vertical]

    best, *others = [_moment_equation(sheet, body, acting, joint) for joint in pivots]
    if not others:
        return [horizontal, vertical, best]
    return [horizontal, best, vertical, *others]


def without_zeros(sheet: FrameWorksheet, actions: Iterable[FrameAction]) -> list[FrameAction]:
    """Leave out the unknowns that have been found to be zero."""
    return [action for action in actions if not isinstance(action.size, Name) or sheet.known.get(action.size) != 0]


def signed_term(sheet: FrameWorksheet, coefficient: Scalar, *factors: Expr, sign: int = 1) -> Expr:
    """Write a coefficient, such as a direction cosine, times some factors, with its sign and `sign` in front."""
    if not coefficient:
        return tree.NOTHING
    coefficient_sign = sheet.assumptions.apparent_sign(coefficient)
    is_unit_load_times_arm = coefficient == coefficient_sign and len(factors) == 2 and tree.is_number(factors[0], 1)
    product: Expr
    if is_unit_load_times_arm:
        product = tree.Product(factors)  # this keeps the 1, which `times` would drop
    else:
        product = tree.times(Num(coefficient * coefficient_sign), *factors)
    return tree.signed(coefficient_sign * sign, product)


def _equation(terms: list[Expr], step: Balance) -> Equation:
    return Equation(tree.add(terms), tree.NOTHING, step)


def _pivots(sheet: FrameWorksheet, actions: tuple[FrameAction, ...], unsolved: set[Name]) -> list[str]:
    """List the joints at which unsolved forces act. Those with most come first, as a moment there leaves out most."""
    points = [action.at for action in actions if action.size in unsolved and not action.turn]
    joint_at = {point: joint for joint, point in sheet.problem.joints.items() if point in points}
    return [joint_at[point] for point in sorted(joint_at, key=lambda point: -points.count(point))]


def _moment_equation(sheet: FrameWorksheet, body: Body, actions: tuple[FrameAction, ...], joint: str) -> Equation:
    terms = []
    for action in actions:
        terms += _moment_terms(sheet, action, sheet.problem.joints[joint])
    return _equation(terms, Balance(body, actions, "turn", about=joint))


def _moment_terms(sheet: FrameWorksheet, action: FrameAction, pivot: Vector) -> list[Expr]:
    """Write an action's counter-clockwise moment: a couple, or each component of a force times its arm."""
    terms = []
    if action.turn:
        terms.append(tree.signed(action.turn, action.size))
    cosine, sine = action.toward
    arm_of_horizontal = pivot[1] - action.at[1]
    arm_of_vertical = action.at[0] - pivot[0]
    for component, arm in ((cosine, arm_of_horizontal), (sine, arm_of_vertical)):
        if component and arm:
            arm_sign = sheet.assumptions.apparent_sign(arm)
            terms.append(signed_term(sheet, component, action.size, tree.put(arm * arm_sign), sign=arm_sign))
    return terms
