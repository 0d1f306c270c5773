"""A whole class's sheets and keys, made on every core. Only the parent writes, so an interruption spoils nothing."""

from __future__ import annotations

import io
import multiprocessing
import os
import signal
import sys
import warnings
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import yaml
from pypdf import PdfWriter
from rich.console import Console
from rich.progress import track

from solvesteps.errors import ProblemError, SolveStepsWarning
from solvesteps.files import write_all
from solvesteps.publishing import publication_of
from solvesteps.reading.assignments import KEYS, Assignment
from solvesteps.reading.document.nodes import Items, Pairs, Text, as_python
from solvesteps.reading.problem_source import ProblemSource
from solvesteps.render.page.options import Style
from solvesteps.variants.answers_csv import Row, as_csv, row_of
from solvesteps.variants.random_values import Varied
from solvesteps.variants.roster import Roster, Student

MOST_WORKERS = 60  # Windows allows no more


@dataclass(frozen=True)
class Made:
    files: dict[Path, bytes]  # inside the student's folder
    row: Row
    warnings: list[str]


@dataclass(frozen=True)
class Batch:
    assignment: Assignment
    problems: list[Varied]
    format: str
    style: Style

    def make(self, work: tuple[Student, tuple[int, ...]]) -> Made:
        student, draws = work
        sources = (varied.drawn(draw) for varied, draw in zip(self.problems, draws, strict=True))
        own = self.assignment.changed(lambda source: next(sources))
        publication = publication_of(own, f"{student.name} ({student.id})" if student.name else f"Version {student.id}")
        files = {Path("problem.yaml"): _as_yaml(own)}
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", SolveStepsWarning)
            for name, style in (("sheet", replace(self.style, detail="sheet")), ("key", self.style)):
                files |= publication.files(Path(f"{name}.{self.format}"), self.format, style)
        values = [
            {name: text.text for name, text in v.values(d).items()} for v, d in zip(self.problems, draws, strict=True)
        ]
        said = [str(each.message) for each in caught if each.category is SolveStepsWarning]
        return Made(files, row_of(student, publication, values), said)


def _as_yaml(assignment: Assignment) -> bytes:
    """One file that stands alone: a problem that was included is written in place."""
    problems = [entry.source.root for entry in assignment.entries if entry.source]
    root = problems[0]
    if assignment.root and isinstance(assignment.root.root, Pairs):
        kept = [pair for pair in assignment.root.root.pairs if KEYS.meaning(pair[0].text) != "problems"]
        root = Pairs([*kept, (Text("problems"), Items(problems))])
    return yaml.safe_dump(
        as_python(root), allow_unicode=True, sort_keys=False, default_flow_style=None, width=100
    ).encode()


def _sharing(
    assignment: Assignment, problems: list[Varied], students: list[Student], draws: list[list[int]]
) -> Iterator[str]:
    for number, (varied, own) in enumerate(zip(problems, draws, strict=True), 1):
        groups: dict[int, list[str]] = {}
        for student, draw in zip(students, own, strict=True):
            groups.setdefault(draw, []).append(student.id)
        if varied.choices and (shared := [", ".join(ids) for ids in groups.values() if len(ids) > 1]):
            where = f" in problem {number}" if assignment.root else ""
            yield f"These share their numbers{where}: {'; '.join(shared)}."


@contextmanager
def _workers(most: int) -> Iterator[ProcessPoolExecutor]:
    """Fresh processes, since Typst's threads do not survive a fork. Ctrl-C is for the parent to handle."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    context, ignore_ctrl_c = multiprocessing.get_context("spawn"), (signal.SIGINT, signal.SIG_IGN)
    pool = ProcessPoolExecutor(min(cores, most, MOST_WORKERS), context, signal.signal, ignore_ctrl_c)
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def make_variants(
    assignment: Assignment, roster: Roster, seed: str, folder: Path, format: str, style: Style
) -> list[str]:
    """Returns what to tell the user. Every draw is settled before anything is written."""
    students, problems = roster.students, assignment.each(Varied.of)
    if not any(varied.choices for varied in problems):
        hint = "Add one, such as `vary: {P: [10 kN, 15 kN, 20 kN]}`."
        raise ProblemError("No problem has `vary`, so everyone would get the same.", hint, None, assignment.file)
    inputs = [*assignment.files, roster.file]
    with _workers(len(students)) as pool:

        def draw(source: ProblemSource) -> list[int]:
            varied = Varied.of(source)
            if roster.file is None or not varied.choices:
                return varied.distinct(seed, len(students), pool.map)
            varied.first_sound(seed, students[0].id)  # a fault in the problem shows at once, not once a student
            return list(pool.map(partial(varied.first_sound, seed), [student.id for student in students]))

        draws = assignment.each(draw)
        batch, rows, sheets = Batch(assignment, problems, format, style), [], PdfWriter()
        made = pool.map(batch.make, zip(students, zip(*draws, strict=True), strict=True))
        shown = track(made, "Writing", len(students), console=Console(stderr=True), disable=not sys.stderr.isatty())
        for student, each in zip(students, shown, strict=True):
            if (folder / student.id).is_symlink():
                raise ProblemError(f"{folder / student.id} is a link to another place.", "Remove it.")
            write_all({folder / student.id / name: content for name, content in each.files.items()}, inputs)
            rows.append(each.row)
            for message in each.warnings:
                warnings.warn(message, SolveStepsWarning, stacklevel=2)
            if format == "pdf":
                sheets.append(io.BytesIO(each.files[Path("sheet.pdf")]), import_outline=False)
    shared = {folder / "answers.csv": as_csv(rows)}
    if format == "pdf":
        sheets.write(merged := io.BytesIO())
        shared[folder / "sheets.pdf"] = merged.getvalue()
    write_all(shared, inputs)
    column = [f"The ids are from the roster's column '{roster.column}'."] if roster.file else []
    closing = f"Wrote a folder for each of {len(students)} in {folder}, with {' and '.join(p.name for p in shared)}."
    return [*column, *_sharing(assignment, problems, students, draws), closing]
