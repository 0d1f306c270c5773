"""Long maths broken into rows: at an arrow first, then at a relation, then at the outermost + or −."""

import re
from itertools import pairwise
from typing import NamedTuple

from solvesteps.render.typeset.text_width import width

LONGEST_HEAD = 11  # em: rows align on the first equals sign if no more than this stands before it
INDENT = 2
SHORTEST_ROW = 5.5
MARK = re.compile(
    r"\\quad\s*\\Rightarrow|\\text\{[^{}]*\}|\\(?:left|right|biggl|biggr)[()\[\]]"
    r"|\\[a-zA-Z]+|[{}()\[\]=]| [+-] |,\\ |\\."
)


class Row(NamedTuple):
    """What stands left of the point of alignment, and what stands right of it."""

    head: str
    body: str


def _places(latex: str) -> list[tuple[int, int]]:
    """Where a row may begin, each with its rank: the lower, the better. A short side never stands alone."""
    places, sealed, depth = [], 0, 0
    for mark in MARK.finditer(latex):
        text, at = mark[0], mark.start()
        opens = text[-1] in "(["
        if opens and not sealed and re.search(r"([)\]]|[)\]]\^\{[^{}]*\}|\}\})$", latex[max(at - 12, 0) : at]):
            places.append((at, 5 + 2 * depth))  # between two factors
        if text in ("{", r"\langle") or re.match(r"\\left\W", text):
            sealed += 1
        elif text in ("}", r"\rangle") or re.match(r"\\right\W", text):
            sealed -= 1
        elif sealed:
            continue
        elif opens or text[-1] in ")]":
            depth += 1 if opens else -1
        elif text.endswith(("Rightarrow", "qquad")):
            places.append((at, 0))
        elif text in ("=", r"\approx"):
            places.append((at, 2))
        elif text == ",\\ ":
            places.append((mark.end(), 1))
        elif text in (" + ", " - "):
            places.append((at, 4 + 2 * depth))
    ends = [*(at for at, rank in places if rank <= 2), len(latex)]
    short = {a for a, b in pairwise(ends[1:]) if latex[a] == "=" and width(latex[a:b]) < SHORTEST_ROW}
    short |= {at for at in ends[:1] if re.match(r"= 0(?![.\d])", latex[at:])}
    return [(at, rank) for at, rank in places if at and at not in short]


def _split(latex: str, places: list[tuple[int, int]], start: int, end: int, room: float) -> list[str]:
    """Fill each row at the best rank that there is. A part too long for a row is split again, and stands alone."""
    inside = [(at, rank) for at, rank in places if start < at < end]
    if not inside or width(latex[start:end]) <= room:
        return [latex[start:end]]
    best = min(rank for _, rank in inside)
    cuts = [start, *(at for at, rank in inside if rank == best), end]
    rows: list[str] = []
    used = room
    for a, b in pairwise(cuts):
        parts = _split(latex, inside, a, b, room)
        size = width("{}" + parts[0])
        if len(parts) == 1 and used + size <= room:
            rows[-1], used = rows[-1] + parts[0], used + size
        else:
            rows += parts
            # A short closing part may follow the last row of a broken one.
            used = width("{}" + parts[-1]) if len(parts) == 1 else max(width("{}" + parts[-1]), room - 4)
    return rows


def lines(latex: str, room: float) -> list[str]:
    return [row.removesuffix("\\ ").strip() for row in _split(latex, _places(latex), 0, len(latex), room)]


def narrowest(latex: str) -> float:
    return max(width("{}" + row) for row in lines(latex, 0))


def _joint(before: str, part: str) -> str:
    """What keeps a sign binary at the start of a row, or shows that a factor multiplies the row before."""
    if before.endswith(","):
        return ""
    return "{}" if part[0] in "+-" else r"{}\times " if part.startswith(("(", "[", r"\left", r"\biggl")) else ""


def rows(latex: str, room: float) -> list[Row]:
    """One row with no head if it fits."""
    if width(latex) <= room:
        return [Row("", latex)]
    first = next((place for place in _places(latex) if place[1] <= 2), None)
    aligned = first is not None and first[1] == 2 and width(latex[: first[0]]) <= LONGEST_HEAD
    head = latex[: first[0]].strip() if first and aligned else ""
    parts = lines(latex[len(head) :].strip(), room - width(head) - INDENT)
    if any("times" in _joint(*pair) for pair in pairwise(parts)):
        parts = lines(latex[len(head) :].strip(), room - width(head) - INDENT - width(r"{}\times"))
    broken = [Row(head, re.sub("^-", "{-}", parts[0]))]
    for before, whole in pairwise(parts):
        part = re.sub(r"^\\q?quad\s*", "", whole)
        flush = part.startswith(("=", r"\approx", r"\Rightarrow")) and bool(head)
        broken.append(Row("", part if flush else rf"\qquad {_joint(before, whole)}{part}"))
    return broken
