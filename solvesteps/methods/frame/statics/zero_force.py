"""Bars that can be seen to carry nothing."""

from decimal import localcontext
from typing import NamedTuple

from solvesteps.algebra.exact.rank import CONTEXT
from solvesteps.algebra.exact.rational_functions import symbols_in
from solvesteps.algebra.expressions.tree import Name
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.statics.equilibrium_equations import without_zeros
from solvesteps.trace.frame.steps import FrameAction

NEGLIGIBLE_SINE = 1e-40  # of the angle between two forces


class ZeroForceBars(NamedTuple):
    """Bars that carry nothing, because they are `alone` at a joint, or else because all else there lies on one line."""

    names: list[Name]
    alone: bool


def zero_force_bars(sheet: FrameWorksheet, actions: list[FrameAction]) -> ZeroForceBars | None:
    """Find the unsolved bars that the actions at one joint show to carry nothing, if there are any."""
    acting = without_zeros(sheet, actions)
    bars: dict[Name, FrameAction] = {}
    for action in acting:
        if action.source == "bar" and isinstance(action.size, Name) and action.size not in sheet.known:
            bars[action.size] = action

    if len(bars) == len(acting):
        is_one_bar = len(bars) == 1
        are_two_at_an_angle = len(bars) == 2 and not _in_line(sheet, *acting)
        if is_one_bar or are_two_at_an_angle:
            return ZeroForceBars(list(bars), alone=True)

    for name, bar in bars.items():
        first, *others = [action for action in acting if action is not bar]
        if all(_in_line(sheet, first, other) for other in others) and not _in_line(sheet, first, bar):
            return ZeroForceBars([name], alone=False)
    return None


def _in_line(sheet: FrameWorksheet, first: FrameAction, second: FrameAction) -> bool:
    x1, y1 = first.toward
    x2, y2 = second.toward
    if symbols_in(x1, y1, x2, y2):  # it must hold in symbols, not just at their values
        return x1 * y2 == y1 * x2
    with localcontext(CONTEXT):
        sine = sheet.digits(x1) * sheet.digits(y2) - sheet.digits(y1) * sheet.digits(x2)
        return abs(sine) < NEGLIGIBLE_SINE
