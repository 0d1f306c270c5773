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
from solvesteps.variants.ranges import Choices, read_vary
from solvesteps.variants.requirements import DrawRequirement, read_requirements

MOST_DRAWS = 300  # in a row that fail
Mapper = Callable[[Callable[[int], ProblemError | None], Iterable[int]], Iterable[ProblemError | None]]


@dataclass(frozen=True)
class Varied:
    """A problem with its ranges. A draw is a number below `size`, which picks a value for every symbol."""

    source: ProblemSource
    choices: dict[str, Choices]
    requirements: tuple[DrawRequirement, ...]

    @staticmethod
    def of(source: ProblemSource) -> Varied:
        faults, node, values = ErrorCollector(source.file), source.get("vary"), source.get("values")
        with suppress(Abandoned), faults.at(node.line if node else None):
            taken = [name for name, _ in values.pairs] if isinstance(values, Pairs) else []
            declared = re.findall(r"[\w{}]+", str(as_python(source.get("symbols") or Text(""))))
            choices = read_vary(node, taken, declared, faults) if node and not is_empty(node) else {}
            varied = Varied(source, choices, tuple(read_requirements(source)))
            if not faults:
                return varied
        raise faults.error()

    @property
    def size(self) -> int:
        return prod(each.count for each in self.choices.values())

    def values(self, draw: int) -> dict[str, Text]:
        found = {}
        for name, choices in self.choices.items():
            draw, index = divmod(draw, choices.count)
            found[name] = choices.pick(index)
        return found

    def drawn(self, draw: int) -> ProblemSource:
        fixed = self.source.get("values")
        pairs = [(Text(name, text.line), text) for name, text in self.values(draw).items()]
        values = Pairs([*pairs, *(fixed.pairs if isinstance(fixed, Pairs) else [])]) if pairs else fixed
        return self.source.changed(values=values, vary=None, require=None)

    def objection(self, draw: int) -> ProblemError | None:
        """Why a draw will not do, if it will not."""
        source = self.drawn(draw)
        try:
            problem = verified(source.read()).trace.problem
        except ProblemError as error:
            return error
        try:
            unmet = next((each.text for each in self.requirements if not each.is_met(source, problem)), None)
        except ProblemError as error:
            line = error.line or self.requirements[0].text.line
            raise ProblemError(error.cause, error.hint, line, self.source.file) from None
        if unmet is None:
            return None
        return ProblemError(f"{unmet} is not met.", "Widen the ranges or the limit.", unmet.line, source.file)

    def stream(self, seed: str, student: str) -> Iterator[int]:
        """Every draw once, in an order of the student's own. A hash stays the same in every version of Python."""
        problem = [as_python(self.source.get(key) or Text("")) for key in ("title", "vary")]
        seen: set[int] = set()
        for attempt in count():
            digest = hashlib.sha512(json.dumps([seed, student, problem, attempt]).encode()).digest()
            if (draw := int.from_bytes(digest) % self.size) not in seen:
                seen.add(draw)
                yield draw
            if len(seen) == self.size:
                return

    def first_sound(self, seed: str, student: str) -> int:
        objections = []
        for draw in islice(self.stream(seed, student), MOST_DRAWS):
            if (objection := self.objection(draw)) is None:
                return draw
            objections.append(objection)
        raise self._explained(objections)

    def distinct(self, seed: str, wanted: int, mapper: Mapper) -> list[int]:
        """As many different sound draws as there are, up to those wanted, and then the same again."""
        stream, sound, objections = self.stream(seed, ""), list[int](), list[ProblemError]()
        while (
            len(sound) < wanted
            and len(objections) < MOST_DRAWS
            and (batch := list(islice(stream, max(wanted - len(sound), 4))))
        ):
            for draw, objection in zip(batch, mapper(self.objection, batch), strict=True):
                objections = [*objections, objection] if objection else []
                sound += [] if objection else [draw]
        if not sound:
            raise self._explained(objections)
        return [sound[i % len(sound)] for i in range(wanted)]

    def _explained(self, objections: list[ProblemError]) -> ProblemError:
        if not self.choices:
            return objections[0]
        line, times = Counter(each.line for each in objections).most_common(1)[0]
        usual = next(each for each in objections if each.line == line)
        tried = f"all {self.size}" if len(objections) == self.size else f"{len(objections)} of the {self.size}"
        cause = f"No draw will do: {tried} were tried, and {times} failed here. {usual.cause}"
        return ProblemError(cause, usual.hint, line, self.source.file)


def example(assignment: Assignment) -> Assignment:
    """One version of a varied assignment, to look at before the class gets theirs."""

    def drawn(source: ProblemSource) -> ProblemSource:
        varied = Varied.of(source)
        return varied.drawn(varied.first_sound("0", ""))

    sources = iter(assignment.each(drawn))
    message = "These numbers are one draw from `vary`. `solvesteps variants` makes one for each student."
    warnings.warn(message, SolveStepsWarning, stacklevel=2)
    return assignment.changed(lambda source: next(sources))
