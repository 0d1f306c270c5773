"""The figures of a whole page, and of any line that needs its own."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from solvesteps.render.rounding.claims import Claim, WrittenLine, claims_of_work
from solvesteps.render.rounding.fitting import EXTRA_AT_MOST, EXTRA_IN_A_LINE, EXTRA_ON_THE_PAGE, fitted, shortenings
from solvesteps.render.rounding.printed_numbers import as_printed
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.number_forms import Digits, digits_in


class ClaimGroup(NamedTuple):
    """Claims that are settled together: those of one line with its `results`, or one that runs between lines."""

    claims: Sequence[Claim]
    results: Sequence[Digits] | None = None

    def state(self, decimals: Decimals) -> list[float]:
        """Give all that decides whether the claims hold."""
        numbers = (number for claim in self.claims for number in (*claim.inputs, *claim.outputs))
        return [as_printed(number, decimals).figures for number in numbers]


WrittenWork = tuple[WrittenLine, ...]


def group_of(work: WrittenWork, digits: int) -> ClaimGroup:
    """Gather the claims of lines that are printed as one."""
    results = [number for side in work[-1].sides for number in digits_in(side) if number.is_result]
    return ClaimGroup(claims_of_work(work, Decimals(digits)), results)


@dataclass(frozen=True)
class PageFigures:
    """The figures that numbers have wherever they stand. Another line needs all the figures of one that is `kept`."""

    decimals: Decimals
    kept: frozenset[str] = frozenset()
    groups: Mapping[WrittenWork, ClaimGroup] = field(default_factory=dict)  # those already gathered

    def for_line(self, work: WrittenWork) -> Decimals:
        """Give the figures with which a line holds. Mostly they are the page's.

        Otherwise its result goes without figures that only later lines need, and its terms get more, as far as they
        cancel. Failing that, the result has only the figures that its terms support.
        """
        decimals = self.decimals
        line = self.groups.get(work) or group_of(work, decimals.digits)
        if fitted(line.claims, decimals, extra=0) is decimals:
            return decimals
        results = line.results or []
        free = [number for number in results if number.key not in self.kept]
        attempts = [(each, EXTRA_IN_A_LINE) for each in shortenings(free, decimals, decimals.digits)]
        attempts.append((attempts[-1][0], EXTRA_AT_MOST))
        attempts += [(each, EXTRA_AT_MOST) for each in shortenings(results, decimals, fewest=1)]
        for start, extra in attempts:
            figures = fitted(line.claims, start, extra)
            if figures:
                return self._with_kept_results(line, figures)
        return decimals

    def _with_kept_results(self, line: ClaimGroup, figures: Decimals) -> Decimals:
        """Hold the results that another line needs to the page's figures. One more could upset errors that cancel."""
        cut = dict(figures.cut)
        for number in line.results or []:
            on_the_page = as_printed(number, self.decimals)
            if number.key in self.kept and not on_the_page.is_exact:
                cut.setdefault(number.key, on_the_page.figures)
        held = replace(figures, cut=cut)
        return held if fitted(line.claims, held, extra=0) is held else figures


def as_far_as_it_follows(claim: Claim, decimals: Decimals) -> Decimals:
    """Cut a result to the figures that its working gives as it stands."""
    choices = shortenings(claim.outputs, decimals, fewest=1)
    return next((choice for choice in choices if fitted([claim], choice, extra=0)), decimals)


def page_figures(
    groups: Sequence[ClaimGroup], close_pairs: Sequence[tuple[Digits, Digits]], decimals: Decimals
) -> PageFigures:
    """Settle the claims from the end of a page to its start, again and again until none has changed."""
    for pair in close_pairs:
        decimals = _told_apart(pair, decimals)
    settled: dict[int, list[float]] = {}
    has_changed = True
    while has_changed:
        before = decimals
        for index, group in reversed(list(enumerate(groups))):
            if settled.get(index) != group.state(decimals):
                decimals = _settled(group, decimals)
                settled[index] = group.state(decimals)
        has_changed = decimals != before
    between_lines = [claim for group in groups if group.results is None for claim in group.claims]
    kept = frozenset(
        number.key
        for claim in between_lines
        for number in claim.inputs
        if not (claim.is_answer and number.key in decimals.raised)  # an answer does not need those extra figures
    )
    return PageFigures(decimals, kept)


def _settled(group: ClaimGroup, decimals: Decimals) -> Decimals:
    if group.results is None:
        return fitted(group.claims, decimals, EXTRA_AT_MOST) or decimals
    for start in shortenings(group.results, decimals, decimals.digits):
        figures = fitted(group.claims, start, EXTRA_ON_THE_PAGE)
        if figures:
            return figures.uncut()
    return decimals


def _told_apart(pair: tuple[Digits, Digits], decimals: Decimals) -> Decimals:
    """Give two numbers that are compared enough figures to differ."""
    keys = [number.key for number in pair]
    for figures in range(decimals.digits, decimals.digits + EXTRA_AT_MOST + 1):
        trial = Decimals(figures)
        first, second = (abs(trial.shown(number.exact)) for number in pair)
        if first != second:
            return decimals.with_raised({key: max(figures, decimals.raised.get(key, 0)) for key in keys})
    return decimals
