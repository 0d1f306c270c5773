"""A file of several problems. A file of one problem is read as an assignment of one, with no title of its own."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path
from typing import TypeVar

from solvesteps.errors import ProblemError
from solvesteps.reading.common.shared_keys import text_within_limit
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import Abandoned, ErrorCollector, ProblemErrors
from solvesteps.reading.document.fields import Fields, as_text, is_empty
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Node, Pairs, Text
from solvesteps.reading.problem_source import PathOrMapping, ProblemSource

T = TypeVar("T")
HEADINGS = ("title", "course", "instructor", "date")
SHARED = ("notation", "method")  # for each problem that has none of its own
KEYS = Words(*HEADINGS, "instructions", "paper", *SHARED, "problems|questions")
PAPERS = Words("a4", "letter|us letter")
_MARKS = re.compile(r"(\d{1,4}(?:[.,]\d\d?)?) ?(?:marks?|points?|pts)?")


@dataclass(frozen=True)
class AssignmentEntry:
    """One problem of an assignment, or the errors that kept it from being opened."""

    source: ProblemSource | None  # None if it could not be opened
    marks: Fraction | None = None
    errors: tuple[ProblemError, ...] = ()


@dataclass(frozen=True)
class Assignment:
    """Problems that are still to be read, and the headings that they are printed under."""

    entries: tuple[AssignmentEntry, ...]
    file: str | None
    root: ProblemSource | None = None  # None for a lone problem
    headings: dict[str, str] = field(default_factory=dict)
    paper: str | None = None
    errors: tuple[ProblemError, ...] = ()  # in the assignment's own keys

    @property
    def files(self) -> list[str]:
        """The files that it was read from: its own, and its problems'."""
        files = [self.file]
        files += [entry.source.file for entry in self.entries if entry.source]
        return [file for file in files if file]

    def changed(self, change: Callable[[ProblemSource], ProblemSource]) -> Assignment:
        """Copy the assignment with a change made to each problem that could be opened."""
        entries = []
        for entry in self.entries:
            if entry.source is None:
                entries.append(entry)
            else:
                entries.append(replace(entry, source=change(entry.source)))
        return replace(self, entries=tuple(entries))

    def overridden(self, **keys: str | None) -> Assignment:
        """Copy the assignment with the command's options in place of every problem's own settings."""
        options = {key: text for key, text in keys.items() if text}

        def with_options(source: ProblemSource) -> ProblemSource:
            return source.changed(**{key: Text(text) for key, text in options.items()})

        return self.changed(with_options)

    def map_problems(self, work: Callable[[ProblemSource], T], only: int | None = None) -> list[T]:
        """Do something with every problem, or with `only` one, counted from 1. All their errors are raised together."""
        results = []
        errors = list(self.errors)
        for number, entry in enumerate(self.entries, 1):
            if only is not None and number != only:
                continue
            errors_of_problem = list(entry.errors)
            if entry.source:
                try:
                    results.append(work(entry.source))
                except ProblemError as error:
                    errors_of_problem += _separate_errors(error)
            errors += [self._with_number(error, number) for error in errors_of_problem]

        if len(errors) == 1:
            raise errors[0]
        if errors:
            raise ProblemErrors(errors)
        return results

    def _with_number(self, error: ProblemError, number: int) -> ProblemError:
        prefix = f"Problem {number}: " if self.root else ""
        return ProblemError(prefix + error.cause, error.hint, error.line, error.file)


def read_assignment(given: PathOrMapping) -> Assignment:
    """Open an assignment or a lone problem. The problems are not read yet, and `Assignment.each` reports the errors."""
    source = ProblemSource.of(given)
    if not isinstance(source.root, Pairs) or not _is_assignment(source):
        return Assignment((AssignmentEntry(source, _read_marks(source)),), source.file)

    faults = ErrorCollector(source.file)
    headings: dict[str, str] = {}
    paper = None
    entries: list[AssignmentEntry] = []
    with suppress(Abandoned):
        fields = Fields(source.root, "an assignment", KEYS, faults)
        for key in (*HEADINGS, "instructions", "paper"):
            if is_empty(fields.get(key)):
                continue
            with faults.at(fields.line_of(key)):
                heading = _read_heading(fields, key)
                if key == "paper":
                    paper = PAPERS.read(fields.text(key), "a paper size")
                headings[key] = heading
        with faults.at(fields.line_of("problems")):
            entries = _open_entries(fields, source.file)
    return Assignment(tuple(entries), source.file, source, headings, paper, source.yaml_errors + faults.errors)


def _is_assignment(source: ProblemSource) -> bool:
    """Whether it has the key `problems`, even misspelt."""
    if not isinstance(source.root, Pairs):
        return False
    return any(KEYS.nearest(key.text) == "problems" for key, _ in source.root.pairs)


def _read_heading(fields: Fields, key: str) -> str:
    longest = limits.STATEMENT_LENGTH if key == "instructions" else limits.TITLE_LENGTH
    return text_within_limit(fields, key, longest).strip()


def _read_marks(source: ProblemSource) -> Fraction | None:
    node = source.get("marks")
    if node is None or is_empty(node):
        return None
    typed = as_text(node, "`marks`")
    match = _MARKS.fullmatch(typed.text.strip())
    if not match:
        raise ProblemError(f"{typed} is not a number of marks.", "Write it like `marks: 10`.", typed.line, source.file)
    return Fraction(match[1].replace(",", "."))


def _open_entries(fields: Fields, file: str | None) -> list[AssignmentEntry]:
    nodes = fields.items("problems")
    if not nodes:
        raise ProblemError("The assignment has no problems.", "List them, or their files, under `problems`.")
    return [_open_entry(node, fields, file) for node in nodes]


def _open_entry(node: Node, assignment_fields: Fields, file: str | None) -> AssignmentEntry:
    """Open one item of `problems`. Its errors are kept in the entry, so that the others are still opened."""
    try:
        source = _open_problem(node, file)
        inherited = {key: assignment_fields.get(key) for key in SHARED if source.get(key) is None}
        source = source.changed(**inherited)
        return AssignmentEntry(source, _read_marks(source))
    except ProblemError as raised:
        errors = [
            ProblemError(error.cause, error.hint, error.line, error.file or file) for error in _separate_errors(raised)
        ]
        return AssignmentEntry(source=None, errors=tuple(errors))


def _open_problem(node: Node, file: str | None) -> ProblemSource:
    """Open a problem written in place, the path of one, or `file:` with keys that replace those of the file."""
    if isinstance(node, Text):
        return _open_file(node, file)
    if isinstance(node, Pairs):
        paths = [value for key, value in node.pairs if key.text.lower() == "file"]
        if paths:
            other_pairs = [(key, value) for key, value in node.pairs if value is not paths[0]]
            return _open_file(paths[0], file).merged(other_pairs)
    return ProblemSource(node, file)


def _open_file(node: Node, assignment_file: str | None) -> ProblemSource:
    """Open a problem by its path from the assignment's folder."""
    name = as_text(node, "`file`")
    path = Path(assignment_file or ".").parent / name.text.strip().replace("\\", "/")
    if not path.is_file():
        hint = "Give its path from the folder of this file."
        raise ProblemError(f"There is no file {name}.", hint, name.line, assignment_file)
    source = ProblemSource.of(path)
    if _is_assignment(source):
        raise ProblemError(f"{name} is an assignment itself.", "List its problems instead.", name.line, assignment_file)
    return source


def _separate_errors(error: ProblemError) -> tuple[ProblemError, ...]:
    if isinstance(error, ProblemErrors):
        return error.errors
    return (error,)
