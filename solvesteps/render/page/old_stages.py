"""The steps of a trace, gathered as a page presents them: in stages, with each search in one table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import ClassVar

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.trace.beam.answers import CaseStart, Maximum, Requirement, Root, Search, Solving
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.frame.steps import FrameStage
from solvesteps.trace.steps import MethodHeading, Step


@dataclass
class Searched:
    """One equation, with how its factors were solved and their roots."""

    step: Search | Requirement
    solvings: list[Solving] = field(default_factory=list)
    roots: list[Root] = field(default_factory=list)

    @property
    def accepted(self) -> list[Root]:
        return [root for root in self.roots if root.accepted]

    @property
    def fates(self) -> list[tuple[str, list[Root]]]:
        """Roots with one fate share a row. Of a complex pair, one stands for both."""
        shown = {(root.real, root.imaginary**2): root for root in self.roots}.values()
        rows: dict[str, list[Root]] = {}
        for root in sorted(shown, key=lambda root: (root.reason == "not real", root.accepted)):
            rows.setdefault(root.reason, []).append(root)
        if "outside its stretch" in rows and not symbols_in(
            *(root.real for root in shown)
        ):  # which is true of a root off the beam as well
            rows["outside its stretch"] += rows.pop("off the beam", [])
        return list(rows.items())


@dataclass
class Searches:
    kind: ClassVar[str] = "searches"
    equations: list[Searched]


Entry = Step | Searches


@dataclass
class StageHeading:
    kind: ClassVar[str] = "stage"
    topic: str
    request: object = None


@dataclass
class Part:
    stage: StageHeading
    entries: list[Entry] = field(default_factory=list)
    earlier: tuple[Part, ...] = ()  # of the same method
    method: str = ""  # on a page that has several

    @property
    def indeterminate(self) -> bool:
        return any(part.stage.topic == "redundants" for part in self.earlier)

    @property
    def released(self) -> bool:
        """Whether the redundants are still unknown."""
        return self.indeterminate and all(part.stage.topic != "remaining" for part in self.earlier)

    def first_of_all(self, entry: Entry) -> bool:
        return self.first(entry) and not any(each.kind == entry.kind for part in self.earlier for each in part.entries)

    def last(self, kind: str, entry: Entry) -> Entry:
        """The nearest of a kind before it."""
        return next(each for each in self.entries[self.index(entry) :: -1] if each.kind == kind)

    @cached_property
    def _places(self) -> dict[int, int]:
        return {id(each): i for i, each in reversed(list(enumerate(self.entries)))}

    def index(self, entry: Entry) -> int:
        return self._places[id(entry)]

    def before(self, entry: Entry) -> Entry | StageHeading:
        return self.entries[index - 1] if (index := self.index(entry)) else self.stage

    def after(self, entry: Entry) -> Entry | None:
        return next(iter(self.entries[self.index(entry) + 1 :]), None)

    def first(self, entry: Entry) -> bool:
        """Whether it is the first of its kind."""
        return next(each for each in self.entries if each.kind == entry.kind) is entry

    def run(self, entry: Entry) -> list[Entry]:
        """The neighbouring entries of its kind, with itself."""
        runs = (list(run) for _, run in groupby(self.entries, key=lambda each: each.kind))
        return next(run for run in runs if any(each is entry for each in run))

    def next_winners(self, entry: Entry) -> list[Scalar]:
        """The places of the maximum that it leads to."""
        later = (each for each in self.entries[self.index(entry) :] if isinstance(each, Maximum))
        return next(([winner.at for winner in each.winners] for each in later), [])

    def assumptions(self, entry: Entry) -> Assumptions | None:
        """What is assumed in the case that it belongs to."""
        cases = [each for each in self.entries[: self.index(entry)] if isinstance(each, CaseStart)]
        return cases[-1].assumptions if cases else None


def outline(steps: Sequence[Step]) -> list[Part]:
    parts: list[Part] = []
    for step in steps:
        if isinstance(step, MethodHeading):
            parts.append(Part(StageHeading(f"by {step.method}"), method=step.method))
            continue
        if isinstance(step, BeamStage | FrameStage):
            stage = StageHeading(
                step.request.kind if step.topic == "request" and step.request else step.topic, step.request
            )
            parts.append(Part(stage, [], (*parts[-1].earlier, parts[-1]), parts[-1].method) if parts else Part(stage))
            continue
        entries = parts[-1].entries
        if isinstance(step, Search | Requirement):
            last = entries[-1] if entries else None
            if not (isinstance(last, Searches) and isinstance(step, Search)):
                entries.append(last := Searches([]))
            last.equations.append(searched := Searched(step))
        elif isinstance(step, Solving):
            searched.solvings.append(step)
        elif isinstance(step, Root):
            searched.roots.append(step)
        else:
            entries.append(step)
    return parts
