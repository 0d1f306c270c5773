"""Each student's numbers. They depend on the seed, the student's id and the problem, and on nothing else."""

from __future__ import annotations

import hashlib
import json
import re
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import count, islice
from math import prod

from solvesteps.errors import ProblemError, SolveStepsWarning
from solvesteps.pipeline import verified
from solvesteps.reading.assignments import Assignment
from solvesteps.reading.document.error_collector import Abandoned, ErrorCollector
from solvesteps.reading.document.fields import is_empty
from solvesteps.reading.document.nodes import Pairs, Text, as_python
from solvesteps.reading.problem_source import ProblemSource
from solvesteps.variants.ranges import SymbolChoices, read_vary
from solvesteps.variants.requirements import DrawRequirement, read_requirements

MOST_FAILURES_IN_A_ROW = 300
FEWEST_TRIED_AT_ONCE = 4

# Works as `map` does, perhaps on several cores.
DrawMapper = Callable[[Callable[[int], ProblemError | None], Iterable[int]], Iterable[ProblemError | None]]


@dataclass(frozen=True)
class VariedProblem:
    """A problem with its `vary` and its `require`.

    A draw is a whole number below `draw_count`, which picks a value for every symbol.
    """

    source: ProblemSource
    choices: dict[str, SymbolChoices]  # by symbol
    requirements: tuple[DrawRequirement, ...]

    @staticmethod
    def of(source: ProblemSource) -> VariedProblem:
        """Read a problem's `vary` and `require`. One that has no `vary` has a single draw."""
        errors = ErrorCollector(source.file)
        vary = source.get("vary")
        with suppress(Abandoned), errors.at(vary.line if vary else None):
            choices = {}
            if vary and not is_empty(vary):
                choices = read_vary(vary, errors, fixed=_fixed_symbols(source), declared=_declared_symbols(source))
            requirements = tuple(read_requirements(source))
            if not errors:
                return VariedProblem(source, choices, requirements)
        raise errors.error()

    @property
    def draw_count(self) -> int:
        """How many different draws there are."""
        return prod(choices.count for choices in self.choices.values())

    def values_for(self, draw: int) -> dict[str, Text]:
        """Pick each symbol's value. The draw is read as a number with one digit for each symbol."""
        values = {}
        for symbol, choices in self.choices.items():
            draw, index = divmod(draw, choices.count)
            values[symbol] = choices.pick(index)
        return values

    def source_for(self, draw: int) -> ProblemSource:
        """Make an ordinary problem, which has the draw's numbers under `values`."""
        values = self.source.get("values")
        drawn_pairs = [(Text(symbol, value.line), value) for symbol, value in self.values_for(draw).items()]
        if drawn_pairs:
            fixed_pairs = values.pairs if isinstance(values, Pairs) else []
            values = Pairs([*drawn_pairs, *fixed_pairs])
        return self.source.changed(values=values, vary=None, require=None)

    def why_invalid(self, draw: int) -> ProblemError | None:
        """Say why a draw cannot be solved or fails a requirement, or return None if it will do.

        A requirement that cannot be worked out is raised instead, since no other draw would do better.
        """
        source = self.source_for(draw)
        try:
            problem = verified(source.read()).trace.problem
        except ProblemError as error:
            return error
        for requirement in self.requirements:
            try:
                is_met = requirement.is_met(source, problem)
            except ProblemError as error:
                line = error.line or self.requirements[0].text.line
                raise ProblemError(error.cause, error.hint, line, self.source.file) from None
            if not is_met:
                hint = "Widen the ranges or the limit."
                return ProblemError(f"{requirement.text} is not met.", hint, requirement.text.line, source.file)
        return None

    def first_valid_draw(self, seed: str, student_id: str) -> int:
        """Find a student's draw: the first in their own order that will do."""
        failures = []
        for draw in islice(self._shuffled_draws(seed, student_id), MOST_FAILURES_IN_A_ROW):
            failure = self.why_invalid(draw)
            if failure is None:
                return draw
            failures.append(failure)
        raise self._no_valid_draw(failures)

    def distinct_draws(self, seed: str, wanted: int, mapper: DrawMapper) -> list[int]:
        """Find as many different valid draws as are `wanted`. If there are too few, they are used again in turn."""
        untried = self._shuffled_draws(seed, student_id="")
        valid: list[int] = []
        failures_in_a_row: list[ProblemError] = []
        while len(valid) < wanted and len(failures_in_a_row) < MOST_FAILURES_IN_A_ROW:
            draws = list(islice(untried, max(wanted - len(valid), FEWEST_TRIED_AT_ONCE)))
            if not draws:
                break
            for draw, failure in zip(draws, mapper(self.why_invalid, draws), strict=True):
                if failure is None:
                    valid.append(draw)
                    failures_in_a_row.clear()
                else:
                    failures_in_a_row.append(failure)
        if not valid:
            raise self._no_valid_draw(failures_in_a_row)
        return [valid[index % len(valid)] for index in range(wanted)]

    def _shuffled_draws(self, seed: str, student_id: str) -> Iterator[int]:
        """Yield every draw once, in an order of the student's own.

        A hash stays the same in every version of Python. Any change to what is hashed gives every class new numbers.
        """
        title_and_vary = [as_python(self.source.get(key) or Text("")) for key in ("title", "vary")]
        draw_count = self.draw_count
        seen: set[int] = set()
        for attempt in count():
            hashed = json.dumps([seed, student_id, title_and_vary, attempt]).encode()
            draw = int.from_bytes(hashlib.sha512(hashed).digest()) % draw_count
            if draw not in seen:
                seen.add(draw)
                yield draw
            if len(seen) == draw_count:
                return

    def _no_valid_draw(self, failures: list[ProblemError]) -> ProblemError:
        """Make the error for a search that found nothing, at the line where most draws failed."""
        if not self.choices:
            return failures[0]
        line, times = Counter(failure.line for failure in failures).most_common(1)[0]
        usual = next(failure for failure in failures if failure.line == line)
        if len(failures) == self.draw_count:
            tried = f"all {self.draw_count}"
        else:
            tried = f"{len(failures)} of the {self.draw_count}"
        cause = f"No draw is valid: {tried} were tried, and {times} failed here. {usual.cause}"
        return ProblemError(cause, usual.hint, line, self.source.file)


def _fixed_symbols(source: ProblemSource) -> list[Text]:
    """List the symbols under `values`."""
    values = source.get("values")
    if not isinstance(values, Pairs):
        return []
    return [symbol for symbol, _ in values.pairs]


def _declared_symbols(source: ProblemSource) -> list[str]:
    """List the words under `symbols`, whatever shape it has. The problem's reader checks them."""
    symbols = as_python(source.get("symbols") or Text(""))
    return re.findall(r"[\w{}]+", str(symbols))


def with_problems(assignment: Assignment, sources: Iterable[ProblemSource]) -> Assignment:
    """Put these problems in place of an assignment's own, in order."""
    replacements = iter(sources)
    return assignment.changed(lambda _: next(replacements))


def example_variant(assignment: Assignment) -> Assignment:
    """Draw one version of a varied assignment, to look at before the class gets theirs."""

    def example_problem(source: ProblemSource) -> ProblemSource:
        problem = VariedProblem.of(source)
        return problem.source_for(problem.first_valid_draw(seed="0", student_id=""))

    sources = assignment.map_problems(example_problem)
    message = "These numbers are one draw from `vary`. `solvesteps variants` makes one for each student."
    warnings.warn(message, SolveStepsWarning, stacklevel=2)
    return with_problems(assignment, sources)
