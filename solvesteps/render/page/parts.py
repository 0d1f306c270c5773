"""The steps of a trace, gathered into the parts that a page has headings for."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import Generic, TypeVar

from solvesteps.model.methods import Method

Heading = TypeVar("Heading")
Entry = TypeVar("Entry")
Kind = TypeVar("Kind")


@dataclass
class Part(Generic[Heading, Entry]):
    """A stage with the entries under it, which may look at their neighbours to see what has been said."""

    stage: Heading
    entries: list[Entry] = field(default_factory=list)
    earlier: tuple[Part[Heading, Entry], ...] = ()  # of the same method
    method: Method | None = None  # on a page that has several

    @cached_property
    def _places(self) -> dict[int, int]:
        # By identity, since two steps may be equal.
        return {id(entry): place for place, entry in reversed(list(enumerate(self.entries)))}

    def index(self, entry: Entry) -> int:
        """Give an entry's place in the part."""
        return self._places[id(entry)]

    def before(self, entry: Entry) -> Entry | None:
        """Give the entry just before this one."""
        index = self.index(entry)
        return self.entries[index - 1] if index else None

    def after(self, entry: Entry) -> Entry | None:
        """Give the entry just after this one."""
        following = self.index(entry) + 1
        return self.entries[following] if following < len(self.entries) else None

    def of_kind(self, kind: type[Kind]) -> list[Kind]:
        """Give all the entries of one kind."""
        return [entry for entry in self.entries if isinstance(entry, kind)]

    def latest(self, kind: type[Kind], entry: Entry) -> Kind:
        """Give the nearest entry of a kind, going back from this one."""
        return next(earlier for earlier in self.entries[self.index(entry) :: -1] if isinstance(earlier, kind))

    def is_first(self, entry: Entry) -> bool:
        """Tell whether an entry is the first of its kind in the part."""
        return next(other for other in self.entries if type(other) is type(entry)) is entry

    def is_first_in_method(self, entry: Entry) -> bool:
        """Tell whether an entry is the first of its kind in its method's whole solution."""
        return self.is_first(entry) and not any(part.of_kind(type(entry)) for part in self.earlier)

    def run(self, entry: Entry) -> list[Entry]:
        """Give an entry with its unbroken run of neighbours of the same kind."""
        runs = (list(run) for _, run in groupby(self.entries, key=type))
        return next(run for run in runs if any(other is entry for other in run))
