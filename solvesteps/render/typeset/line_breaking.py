"""Long maths broken into rows: at an arrow first, then at a relation, then at the outermost + or −."""

import re
from itertools import pairwise
from typing import NamedTuple

from solvesteps.render.typeset.text_width import width

# Lengths, in em.
LONGEST_HEAD = 11  # rows align on the first equals sign if no more than this stands before it
INDENT = 2
SHORTEST_ROW = 5.5
SHORT_ENDING = 4  # this much may follow the last row of a part that was itself broken

# The ranks of the places to break at, best first. The last two get worse inside each pair of parentheses.
AT_ARROW = 0
AFTER_COMMA = 1
AT_RELATION = 2
BETWEEN_TERMS = 4
BETWEEN_FACTORS = 5
PER_PARENTHESIS = 2

COMMA = ",\\ "
TIMES = r"{}\times "
MARK = re.compile(
    r"\\quad\s*\\Rightarrow"
    r"|\\text\{[^{}]*\}"  # taken whole, so that nothing inside it counts
    r"|\\(?:left|right|biggl|biggr)[()\[\]]"
    r"|\\[a-zA-Z]+|[{}()\[\]=]| [+-] |,\\ |\\."
)
# No row may begin between one of these and its partner.
UNBREAKABLE_START = re.compile(r"\{$|\\langle$|\\left\W")
UNBREAKABLE_END = re.compile(r"\}$|\\rangle$|\\right\W")
FACTOR_END = re.compile(r"([)\]]|[)\]]\^\{[^{}]*\}|\}\})$")
LONGEST_FACTOR_END = 12  # characters
EQUALS_ZERO = re.compile(r"= 0(?![.\d])")
LEADING_SPACE = re.compile(r"^\\q?quad\s*")


class Row(NamedTuple):
    """What stands left of the point of alignment, and what stands right of it."""

    head: str
    body: str


class _RowStart(NamedTuple):
    """An index in the LaTeX at which a row may begin."""

    at: int
    rank: int


def rows(latex: str, room: float) -> list[Row]:
    """Break a displayed equation into aligned rows. If it fits, it is one row with no head."""
    if width(latex) <= room:
        return [Row("", latex)]
    head = _head(latex)
    rest = latex[len(head) :].strip()
    room_beside_head = room - width(head) - INDENT
    parts = lines(rest, room_beside_head)
    if any(_lead_in(before, part) == TIMES for before, part in pairwise(parts)):
        parts = lines(rest, room_beside_head - width(TIMES))

    first = re.sub("^-", "{-}", parts[0])  # the braces keep the minus from being spaced as a subtraction
    broken = [Row(head, first)]
    for before, part in pairwise(parts):
        body = LEADING_SPACE.sub("", part)
        is_aligned = bool(head) and body.startswith(("=", r"\approx", r"\Rightarrow"))
        if not is_aligned:
            body = rf"\qquad {_lead_in(before, part)}{body}"
        broken.append(Row("", body))
    return broken


def lines(latex: str, room: float) -> list[str]:
    """Break maths into lines that are no wider than the `room`, as far as it can be broken."""
    parts = _split(latex, _row_starts(latex), 0, len(latex), room)
    return [part.removesuffix("\\ ").strip() for part in parts]


def narrowest(latex: str) -> float:
    """Give the width of some maths when it is broken wherever it can be."""
    return max(map(_continued_width, lines(latex, 0)))


def _continued_width(latex: str) -> float:
    """The width after something else, where a leading sign has its space."""
    return width("{}" + latex)


def _head(latex: str) -> str:
    """What stands before the first relation, if it is short and no arrow or comma comes sooner."""
    first = next((start for start in _row_starts(latex) if start.rank <= AT_RELATION), None)
    if first is None or first.rank != AT_RELATION:
        return ""
    head = latex[: first.at]
    return head.strip() if width(head) <= LONGEST_HEAD else ""


def _lead_in(before: str, part: str) -> str:
    """What keeps a sign binary at the start of a row, or shows that a factor multiplies the row before."""
    if before.endswith(","):
        return ""
    if part[0] in "+-":
        return "{}"
    if part.startswith(("(", "[", r"\left", r"\biggl")):
        return TIMES
    return ""


def _row_starts(latex: str) -> list[_RowStart]:
    """Where a row may begin. A short side of an equation never stands alone."""
    starts = _possible_starts(latex)
    side_edges = [start.at for start in starts if start.rank <= AT_RELATION]
    side_edges.append(len(latex))
    barred = {0}
    if EQUALS_ZERO.match(latex, side_edges[0]):
        barred.add(side_edges[0])
    for left, right in pairwise(side_edges[1:]):
        if latex[left] == "=" and width(latex[left:right]) < SHORTEST_ROW:
            barred.add(left)
    return [start for start in starts if start.at not in barred]


def _possible_starts(latex: str) -> list[_RowStart]:
    starts = []
    unbreakable_depth = 0
    depth = 0  # of parentheses and square brackets
    for mark in MARK.finditer(latex):
        text = mark[0]
        at = mark.start()
        opens = text.endswith(("(", "["))
        if opens and not unbreakable_depth and _follows_factor(latex, at):
            starts.append(_RowStart(at, BETWEEN_FACTORS + PER_PARENTHESIS * depth))
        if UNBREAKABLE_START.match(text):
            unbreakable_depth += 1
        elif UNBREAKABLE_END.match(text):
            unbreakable_depth -= 1
        elif unbreakable_depth:
            continue
        elif opens:
            depth += 1
        elif text.endswith((")", "]")):
            depth -= 1
        elif text.endswith(("Rightarrow", "qquad")):
            starts.append(_RowStart(at, AT_ARROW))
        elif text in ("=", r"\approx"):
            starts.append(_RowStart(at, AT_RELATION))
        elif text == COMMA:
            starts.append(_RowStart(mark.end(), AFTER_COMMA))
        elif text in (" + ", " - "):
            starts.append(_RowStart(at, BETWEEN_TERMS + PER_PARENTHESIS * depth))
    return starts


def _follows_factor(latex: str, at: int) -> bool:
    just_before = latex[max(at - LONGEST_FACTOR_END, 0) : at]
    return FACTOR_END.search(just_before) is not None


def _split(latex: str, starts: list[_RowStart], left: int, right: int, room: float) -> list[str]:
    """Fill each row at the best rank that there is. A part too long for a row is split again, and begins a row."""
    inside = [start for start in starts if left < start.at < right]
    if not inside or width(latex[left:right]) <= room:
        return [latex[left:right]]
    best_rank = min(start.rank for start in inside)
    cuts = [start.at for start in inside if start.rank == best_rank]
    filled: list[str] = []
    used = room  # so that the first part begins a row
    joined = ""  # the part before this one, if it was added to a row that others had begun
    for part_left, part_right in pairwise([left, *cuts, right]):
        part_rows = _split(latex, inside, part_left, part_right, room)
        last_width = _continued_width(part_rows[-1])
        previous, joined = joined, ""
        is_short_ending = best_rank >= BETWEEN_TERMS and part_right == right and last_width < SHORT_ENDING
        if len(part_rows) > 1:
            filled += part_rows
            used = max(last_width, room - SHORT_ENDING)
        elif filled and used + last_width <= room:
            filled[-1] += part_rows[0]
            used += last_width
            joined = part_rows[0]
        elif is_short_ending and previous and _continued_width(previous) + last_width <= room:
            # A last term such as + C₂ takes the one before it along, so as not to stand alone.
            filled[-1] = filled[-1].removesuffix(previous)
            filled.append(previous + part_rows[0])
        else:
            filled += part_rows
            used = last_width
    return filled
