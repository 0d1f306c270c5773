"""A problem's marks, shared among the checkpoints and the answers of its key."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from solvesteps.render.page.writer import PageWriter

Row = list[str]  # a label, which is empty where it continues the row above, and a result

# The relative worth of each thing that a marker looks for.
MINOR_WEIGHT = 1  # a rigidity, or a single force
USUAL_WEIGHT = 2
METHOD_WEIGHT = 3
MOST_WEIGHT = 6  # of many answers of one kind

# Marks are shared out in the first of these steps that goes round.
STEPS = tuple(Fraction(1, parts) for parts in (1, 2, 4, 10, 100))
STEPS_TO_GO_ROUND = Fraction(3, 2)  # for each item
FINEST_SHARE = Fraction(1, 4)  # for one of several like rows
MOST_SHARED_UNEVENLY = 4


class MarkedItem(NamedTuple):
    """Rows of a key that earn marks together."""

    rows: list[Row]
    weight: int


def like_answers(rows: list[Row], weight_of_each: int) -> MarkedItem:
    """Make one item of several answers of a kind, such as the reactions."""
    return MarkedItem(rows, min(weight_of_each * _answer_count(rows), MOST_WEIGHT))


def method_item(out: PageWriter, method: str) -> MarkedItem:
    """Make the item for the working itself, which has no one value to look for."""
    say = out.wording("common/marks")
    return MarkedItem([[say.method(), say.worked_by(method=method)]], METHOD_WEIGHT)


def shared_out(marks: Fraction, weights: Sequence[int]) -> list[Fraction]:
    """Divide marks roughly in the ratio of some weights, in round steps that add up exactly."""
    step = next((step for step in STEPS if marks / step >= STEPS_TO_GO_ROUND * len(weights)), STEPS[-1])
    step_count, remainder = divmod(marks, step)
    due = [marks * weight / sum(weights) for weight in weights]
    shares = [step if step_count >= len(weights) else Fraction(0)] * len(weights)

    def furthest_short() -> int:
        return max(range(len(shares)), key=lambda index: (due[index] - shares[index], index))

    if min(due) >= step:
        shares = [amount // step * step for amount in due]
    while sum(shares) + step <= marks:
        shares[furthest_short()] += step
    shares[furthest_short()] += remainder
    return shares


def write_marked_table(out: PageWriter, items: Sequence[MarkedItem], marks: Fraction | None) -> None:
    """Tabulate the items, with a column for their marks if the problem has any."""
    say = out.wording("common/marks")
    items = [item for item in items if item.rows]
    if not items:
        return
    if not marks:
        out.table([], [row for item in items for row in item.rows])
        return
    rows = []
    for item, share in zip(items, shared_out(marks, [item.weight for item in items]), strict=True):
        rows += _with_marks(out, item.rows, share)
    rows.append([say.total(), "", say.share(marks=float(marks))])
    out.table([say.item_column(), say.result_column(), say.marks_column()], rows, summed=True)


def _with_marks(out: PageWriter, rows: list[Row], share: Fraction) -> list[Row]:
    """Put marks beside each answer, or beside the first for all of them if they are too many to share it."""
    say = out.wording("common/marks")
    count = _answer_count(rows)
    if count == 1 or (share / count) % FINEST_SHARE == 0:
        shares = [share / count] * count
    elif count <= MOST_SHARED_UNEVENLY and share >= count:
        shares = shared_out(share, [1] * count)
    else:
        first, *others = rows
        return [[*first, say.share_of_several(marks=float(share), number=count)], *([*row, ""] for row in others)]
    return [[*row, say.share(marks=float(shares.pop(0))) if row[0] else ""] for row in rows]


def _answer_count(rows: list[Row]) -> int:
    return sum(bool(label) for label, *_ in rows)
