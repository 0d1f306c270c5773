"""A problem's marks, shared among the checkpoints and the answers of its key."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from solvesteps.render.page.writer import PageWriter

Row = list[str]  # a label, which is empty where it continues the row above, and a result

# The relative worth of each thing that a marker looks for.
NO_WEIGHT = 0  # shown, but there is no work in it
SLIGHT_WEIGHT = Fraction(1, 2)  # one multiplication
MINOR_WEIGHT = 1  # a single force
USUAL_WEIGHT = 2
METHOD_WEIGHT = 3
MOST_WEIGHT = 6  # of many answers of one kind

# Marks are shared out in the first of these steps that goes round.
STEPS = tuple(Fraction(1, parts) for parts in (1, 2, 4, 10, 100))
STEPS_TO_GO_ROUND = Fraction(3, 2)  # for each item
FINEST_SHARE = Fraction(1, 4)  # for one of several like rows
MOST_MARKED_SINGLY = 4  # more like answers than this may have one mark for them all


class MarkedItem(NamedTuple):
    """Rows of a key that earn marks together."""

    rows: list[Row]
    weight: Fraction | int


def like_answers(rows: list[Row], weight_of_each: int) -> MarkedItem:
    """Make one item of several answers of a kind, such as the reactions."""
    return MarkedItem(rows, min(weight_of_each * _answer_count(rows), MOST_WEIGHT))


def method_item(out: PageWriter, method: str) -> MarkedItem:
    """Make the item for the working itself, which has no one value to look for."""
    say = out.wording("common/marks")
    return MarkedItem([[say.method(), say.worked_by(method=method)]], METHOD_WEIGHT)


def shared_out(marks: Fraction, weights: Sequence[Fraction | int], counts: Sequence[int] = ()) -> list[Fraction]:
    """Divide marks roughly in the ratio of some weights, in round steps that add up exactly.

    Each share divides evenly among its count of like answers, as far as the total allows.
    """
    counts = counts or [1] * len(weights)
    earning = [index for index, weight in enumerate(weights) if weight]
    least_steps = max(STEPS_TO_GO_ROUND * len(earning), Fraction(sum(counts[index] for index in earning)))
    step = next((step for step in STEPS if marks / step >= least_steps), STEPS[-1])
    due = [marks * weight / sum(weights) for weight in weights]
    lots = [step * count for count in counts]  # a step for each answer

    shares = [max(due[index] // lot, 1) * lot if weights[index] else Fraction(0) for index, lot in enumerate(lots)]
    if sum(shares) > marks:
        shares = [lot if weight else Fraction(0) for lot, weight in zip(lots, weights, strict=True)]
    if sum(shares) > marks:
        shares = [Fraction(0)] * len(weights)

    def furthest_short(indices: list[int]) -> int:
        """Compare by ratio, so that a spare mark does not double a small share."""
        return max(indices, key=lambda index: due[index] / (shares[index] + lots[index] / 2))

    while affordable := [index for index in earning if sum(shares) + lots[index] <= marks]:
        index = furthest_short(affordable)
        shares[index] += lots[index]
    single = [index for index in earning if counts[index] == 1]
    shares[furthest_short(single or earning)] += marks - sum(shares)
    return shares


def write_marked_table(out: PageWriter, items: Sequence[MarkedItem], marks: Fraction | None) -> None:
    """Tabulate the items, with a column for their marks if the problem has any."""
    say = out.wording("common/marks")
    items = [item for item in items if item.rows]
    if not items:
        return
    weights = [item.weight for item in items]
    if not marks or not any(weights):
        out.table([], [row for item in items for row in item.rows])
        return
    rows = []
    counts = [_answer_count(item.rows) for item in items]
    shares = shared_out(marks, weights, [count if count <= MOST_MARKED_SINGLY else 1 for count in counts])
    for item, share in zip(items, shares, strict=True):
        rows += _with_marks(out, item.rows, share)
    rows.append([say.total(), "", say.share(marks=float(marks))])
    out.table([say.item_column(), say.result_column(), say.marks_column()], rows, summed=True)


def _with_marks(out: PageWriter, rows: list[Row], share: Fraction) -> list[Row]:
    """Put equal marks beside each answer, or beside the first for all of them if they cannot share it evenly."""
    say = out.wording("common/marks")
    count = _answer_count(rows)
    if count == 1 or (share / count) % FINEST_SHARE == 0:
        return [[*row, say.share(marks=float(share / count)) if row[0] else ""] for row in rows]
    first, *others = rows
    return [[*first, say.share_of_several(marks=float(share), number=count)], *([*row, ""] for row in others)]


def _answer_count(rows: list[Row]) -> int:
    return sum(bool(label) for label, *_ in rows)
