"""Checks the chains of equals signs in a piece of maths, and the arrows between them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from solvesteps.verification.calculator.latex_reader import GROUP, Side, at, read_side
from solvesteps.verification.calculator.readings import Reading, Unreadable

_MULTIPLIED = re.compile(r"\\qquad\s*\\text\{\(multiplied by\}\\ (.*?)\\text\{\)\}")
_SENSES = r"\\(?:up|down|left|right)arrow|\\circlearrow(?:left|right)|\\text\{[^{}]*\}|\\mathrm\{[TC]\}"
_REMARK = re.compile(rf"(?<!,)(?:\\ )+(?:\((?:{_SENSES})\)|{_SENSES})|\\sum")
_NEW_STATEMENT = re.compile(r",\\ |[,;]?\s*\\q?quad|:|\\text\{[^{}]*\}(?![^{]*\})")
_EQUALS = re.compile(r"=|\\approx")
_ARROW = re.compile(r"(?:\\quad\s*)?\\Rightarrow(?:\s*\\quad)?")
_LONE = re.compile(rf"(?:EI\\,)?(?:\\Delta )?(?:\\[a-z]+|[A-Za-z])(?:_{GROUP}|\^\{{\(\d+\)\}}|')*(?:\([^()]*\))?")
_UNKNOWN = "Z_{solved}"

Chain = list[Side | None]  # None stands for a side that is not arithmetic


class Redone(NamedTuple):
    """One thing that was redone, and whether it gave what is printed."""

    kind: str
    holds: bool
    text: str


def chains_in(latex: str) -> Iterator[Chain]:
    """Give every chain in a piece of maths."""
    for part in _ARROW.split(_bare(latex)):
        for statement in _NEW_STATEMENT.split(part):
            if statement.strip():
                yield _chain(statement)


def _bare(latex: str) -> str:
    return _REMARK.sub("", _MULTIPLIED.sub("", latex))


def _chain(statement: str) -> Chain:
    return [side_or_none(latex) for latex in _EQUALS.split(statement)]


def side_or_none(latex: str) -> Side | None:
    """Read a side, if it is arithmetic."""
    try:
        return read_side(latex)
    except Unreadable:
        return None


def check_chain(chain: Chain) -> Iterator[Redone]:
    """Redo each link between two ways of writing one thing, and go from each of them straight to the last."""
    run: list[Side] = []
    for side in [*_with_units(chain), None]:
        if side and run and is_same_thing(run[-1], side):
            run.append(side)
            continue
        for left, right in [*pairwise(run), *((earlier, run[-1]) for earlier in run[:-2])]:
            yield check_link(left, right)
        run = [side] if side else []


def _with_units(chain: Chain) -> Chain:
    """A side with no unit is in that of the next."""
    filled: Chain = []
    unit = None
    for side in reversed(chain):
        if side:
            unit = side.unit or unit
        filled.append(side._replace(unit=unit) if side else None)
    return filled[::-1]


def _in_unit_of(left: Side, right: Side) -> Reading:
    return Reading.number(left.unit / right.unit if left.unit and right.unit else 1)


def is_same_thing(left: Side, right: Side) -> bool:
    """Tell two ways of writing one thing from the two sides of an equation."""
    if not left.reading.letters and not right.reading.letters:
        return True
    if _LONE.fullmatch(left.latex) or (right.latex == "0" and re.search("x|_", left.latex)):
        return False
    return (left.reading * _in_unit_of(left, right)).resembles(right.reading)


def check_link(left: Side, right: Side) -> Redone:
    """Work out one side, and compare it with the next: as a whole, and term by term if they are written alike."""
    scale = _in_unit_of(left, right)
    if r"\pm" in left.latex and r"\pm" not in right.latex:
        holds = any((branch * scale).gives(right.reading) for branch in (left.reading, left.other_branch))
    else:
        holds = (left.reading * scale).gives(right.reading)
    if len(left.terms) == len(right.terms) > 1:
        pairs = [(ours * scale, theirs) for ours, theirs in zip(left.terms, right.terms, strict=True)]
        if all(ours.resembles(theirs) for ours, theirs in pairs):
            holds = holds and all(ours.gives(theirs.with_least_doubt()) for ours, theirs in pairs)
    kind = "link" if scale.constant.value == 1 else "conversion"
    return Redone(kind, holds, f"{left.latex} = {right.latex}")


def check_arrows(latex: str) -> Iterator[Redone]:
    """Get each equation from the one before its arrow."""
    multiplied = _MULTIPLIED.search(latex)
    for before, after in pairwise(_ARROW.split(_bare(latex))):
        given = _EQUALS.split(_NEW_STATEMENT.split(before.strip())[-1])
        following = _EQUALS.split(_NEW_STATEMENT.split(after.strip())[0])
        if len(given) < 2 or len(following) < 2:
            continue
        with suppress(Unreadable):
            factor = read_side(multiplied[1]).reading if multiplied else Reading.number(1)
            holds = _follows(given[-2:], following, factor)
            if holds is not None:
                yield Redone("arrow", holds, f"{'='.join(given)} => {'='.join(following)}")


def _follows(given: list[str], following: list[str], factor: Reading) -> bool | None:
    """Tell whether an equation, tidied or solved, gives the next. None means that the next is not just that."""
    subject = following[0].strip()
    if _LONE.fullmatch(subject):
        unknown = re.compile(rf"(?<![A-Za-z]_\{{){re.escape(subject)}(?![_'])")
        left, right = (read_side(unknown.sub(lambda _: f" {_UNKNOWN}", side)).reading for side in given)
        rest = at(left - right, {_UNKNOWN: Reading.number(0)})
        terms = {letters: amount for letters, amount in (left - right).amounts.items() if (_UNKNOWN, 1) in letters}
        is_linear = all(dict(letters).get(_UNKNOWN, 1) == 1 for letters in (left - right).amounts)
        if not terms or not is_linear:
            return None
        candidates = [rest * Reading.letter(_UNKNOWN) / Reading(terms) * Reading.number(-1)]
        printed = read_side(following[1]).reading
    else:
        left, right = (read_side(side).reading for side in given)
        candidates = [
            (left - right) * times * Reading.number(sign) for times in (factor, factor**0) for sign in (1, -1)
        ]
        printed = read_side(following[0]).reading - read_side(following[1]).reading
    alike = [candidate for candidate in candidates if candidate.resembles(printed)]
    if not alike:
        return None
    return any(candidate.gives(printed) for candidate in alike)
