"""Bars that can be seen to carry nothing."""

from decimal import localcontext

from solvesteps.algebra.exact.rank import CONTEXT
from solvesteps.algebra.exact.rational_functions import symbols_in
from solvesteps.algebra.expressions.tree import Name
from solvesteps.methods.frame.frame_worksheet import FrameWorksheet
from solvesteps.trace.frame.steps import FrameAction


def _in_line(sheet: FrameWorksheet, first: FrameAction, second: FrameAction) -> bool:
    (a, b), (c, d) = first.toward, second.toward
    if symbols_in(a, b, c, d):  # it must hold in symbols, not just at their values
        return a * d == b * c
    with localcontext(CONTEXT):
        return abs(sheet.digits(a) * sheet.digits(d) - sheet.digits(b) * sheet.digits(c)) < 1e-40


def idle_bars(sheet: FrameWorksheet, actions: list[FrameAction]) -> tuple[list[Name], bool]:
    """At one joint, and whether they are alone there. Otherwise all else at the joint lies on one line."""
    live = [each for each in actions if not isinstance(each.size, Name) or sheet.known.get(each.size) != 0]
    bars = {e.size: e for e in live if e.source == "bar" and isinstance(e.size, Name) and e.size not in sheet.known}
    if len(bars) == len(live) and (len(live) == 1 or (len(live) == 2 and not _in_line(sheet, *live))):
        return list(bars), True
    for name, bar in bars.items():
        first, *others = (each for each in live if each is not bar)
        if all(_in_line(sheet, first, each) for each in others) and not _in_line(sheet, first, bar):
            return [name], False
    return [], False
