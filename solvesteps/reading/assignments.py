"""A file of several problems. A file of one problem is read as an assignment of one, with no title of its own."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path
from typing import TypeVar

from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import Abandoned, ErrorCollector, ProblemErrors, past_limit
from solvesteps.reading.document.fields import Fields, as_text, is_empty
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Node, Pairs, Text
from solvesteps.reading.document.text_encoding import without_controls
from solvesteps.reading.problem_source import PathOrMapping, ProblemSource

T = TypeVar("T")
HEADINGS = ("title", "course", "instructor", "date")
SHARED = ("notation", "method")  # for each problem that has none of its own
KEYS = Words(*HEADINGS, "instructions", "paper", *SHARED, "problems|questions")
PAPERS = Words("a4", "letter|us letter")


@dataclass(frozen=True)
class AssignmentEntry:
    source: ProblemSource | None  # None if it could not be opened
    marks: Fraction | None = None
    errors: tuple[ProblemError, ...] = ()


@dataclass(frozen=True)
class Assignment:
    entries: tuple[AssignmentEntry, ...]
    file: str | None
    root: ProblemSource | None = None  # None for a lone problem
    headings: dict[str, str] = field(default_factory=dict)
    paper: str | None = None
    errors: tuple[ProblemError, ...] = ()

    @property
    def files(self) -> list[str]:
        return [file for file in (self.file, *(each.source.file for each in self.entries if each.source)) if file]

    def changed(self, change: Callable[[ProblemSource], ProblemSource]) -> Assignment:
        entries = (replace(each, source=change(each.source)) if each.source else each for each in self.entries)
        return replace(self, entries=tuple(entries))

    def overridden(self, **keys: str | None) -> Assignment:
        """With the command's options in place of every problem's own settings."""
        return self.changed(lambda source: source.changed(**{key: Text(text) for key, text in keys.items() if text}))

    def each(self, work: Callable[[ProblemSource], T], only: int | None = None) -> list[T]:
        """Do something with every problem, or with `only` one. All their errors are raised together."""
        results, errors = [], list(self.errors)
        for number, entry in enumerate(self.entries, 1):
            own = list(entry.errors)
            try:
                results += [work(entry.source)] if entry.source and only in (None, number) else []
            except ProblemError as error:
                own += getattr(error, "errors", [error])
            lead = f"Problem {number}: " if self.root else ""
            errors += [ProblemError(lead + e.cause, e.hint, e.line, e.file) for e in own if only in (None, number)]
        if errors:
            raise errors[0] if len(errors) == 1 else ProblemErrors(errors)
        return results


def _marks(source: ProblemSource) -> Fraction | None:
    if is_empty(node := source.get("marks")):
        return None
    assert node is not None
    text = as_text(node, "`marks`")
    if not (found := re.fullmatch(r"(\d{1,4}(?:[.,]\d\d?)?) ?(?:marks?|points?|pts)?", text.text.strip())):
        raise ProblemError(f"{text} is not a number of marks.", "Write it like `marks: 10`.", text.line, source.file)
    return Fraction(found[1].replace(",", "."))


def _is_assignment(source: ProblemSource) -> bool:
    return isinstance(source.root, Pairs) and any(KEYS.nearest(k.text) == "problems" for k, _ in source.root.pairs)


def _opened(node: Node, file: str | None) -> ProblemSource:
    """A problem written in place, the path of one, or `file:` with keys that replace those of the file."""
    inline = ProblemSource(node, file)
    pairs = node.pairs if isinstance(node, Pairs) else []
    path = node if isinstance(node, Text) else next((value for key, value in pairs if key.text.lower() == "file"), None)
    if path is None:
        return inline
    name = as_text(path, "`file`")
    target = Path(file or ".").parent / name.text.strip().replace("\\", "/")
    if not target.is_file():
        raise ProblemError(f"There is no file {name}.", "Give its path from the folder of this file.", name.line, file)
    source = ProblemSource.of(target)
    if _is_assignment(source):
        raise ProblemError(f"{name} is an assignment itself.", "List its problems instead.", name.line, file)
    return source.merged([(key, value) for key, value in pairs if value is not path])


def _entries(fields: Fields, file: str | None) -> Iterator[AssignmentEntry]:
    for node in fields.items("problems"):
        try:
            source = _opened(node, file)
            source = source.changed(**{key: fields.get(key) for key in SHARED if source.get(key) is None})
            yield AssignmentEntry(source, _marks(source))
        except ProblemError as error:
            found = getattr(error, "errors", [error])
            yield AssignmentEntry(
                None, None, tuple(ProblemError(e.cause, e.hint, e.line, e.file or file) for e in found)
            )


def read_assignment(given: PathOrMapping) -> Assignment:
    """Only the outer file is read now. `Assignment.each` reports the errors."""
    source = ProblemSource.of(given)
    if not isinstance(source.root, Pairs) or not _is_assignment(source):
        return Assignment((AssignmentEntry(source, _marks(source)),), source.file)
    faults, headings, paper, entries = ErrorCollector(source.file), {}, None, list[AssignmentEntry]()
    with suppress(Abandoned):
        fields = Fields(source.root, "an assignment", KEYS, faults)
        for key in (key for key in (*HEADINGS, "instructions", "paper") if not is_empty(fields.get(key))):
            with faults.at(fields.line_of(key)):
                text, most = fields.text(key), limits.STATEMENT_LENGTH if key == "instructions" else limits.TITLE_LENGTH
                if len(text.text) > most:
                    raise past_limit(f"The {key} is too long", f"{most} characters", "Shorten it.")
                paper = PAPERS.read(text, "a size of paper") if key == "paper" else paper
                headings[key] = without_controls(text.text).strip()
        with faults.at(fields.line_of("problems")):
            if not (entries := list(_entries(fields, source.file))):
                raise ProblemError("The assignment has no problems.", "List them, or their files, under `problems`.")
    return Assignment(tuple(entries), source.file, source, headings, paper, source.flaws + faults.errors)
