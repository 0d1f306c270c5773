"""A whole class's sheets and keys, made on every core. Only the parent writes, so an interruption spoils nothing."""

import io
import multiprocessing
import os
import signal
import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from pypdf import PdfWriter
from rich.console import Console
from rich.progress import track

from solvesteps.errors import ProblemError, SolveStepsWarning, in_a_sentence
from solvesteps.files import write_all
from solvesteps.reading.assignments import Assignment
from solvesteps.render.formats.registry import Format
from solvesteps.render.page.options import Style
from solvesteps.variants.answers_csv import AnswersRow, as_csv
from solvesteps.variants.random_values import VariedProblem
from solvesteps.variants.roster import Roster, Student
from solvesteps.variants.student_files import StudentFiles, VariantMaker

MOST_WORKERS = 60  # Windows allows no more


def make_variants(
    assignment: Assignment, roster: Roster, *, seed: str, folder: Path, format: Format, style: Style
) -> list[str]:
    """Write a folder for each student and the files for the whole class, and return what to tell the user.

    Every draw is settled before anything is written.
    """
    students = roster.students
    problems = assignment.map_problems(VariedProblem.of)
    if not any(problem.choices for problem in problems):
        hint = "Add one, such as `vary: {P: [10 kN, 15 kN, 20 kN]}`."
        raise ProblemError("No problem has `vary`, so everyone would get the same numbers.", hint, file=assignment.file)

    maker = VariantMaker(assignment, problems, format, style)
    class_folder = _ClassFolder(folder, maker, inputs=[*assignment.files, roster.file])
    with _worker_pool(most=len(students)) as pool:
        draws_by_problem = assignment.map_problems(
            lambda source: _draw_for_class(VariedProblem.of(source), roster, seed, pool)
        )
        draws_by_student = zip(*draws_by_problem, strict=True)
        made = pool.map(maker.make, students, draws_by_student)
        for student, student_files in zip(students, _with_progress_bar(made, len(students)), strict=True):
            class_folder.write_student(student, student_files)
    class_files = class_folder.write_class_files()

    messages = []
    if roster.file:
        messages.append(f"The ids are from the roster's column '{roster.column}'.")
    messages += _shared_numbers_notes(maker, students, draws_by_problem)
    messages.append(
        f"Wrote a folder for each of {len(students)} students in {folder}, with {in_a_sentence(class_files, 'and')}."
    )
    return messages


def _draw_for_class(problem: VariedProblem, roster: Roster, seed: str, pool: Executor) -> list[int]:
    """Draw one problem's numbers for every student.

    Counted versions all differ, as far as they can. A listed student's draw depends on no one else's.
    """
    if roster.file is None or not problem.choices:
        return problem.distinct_draws(seed, len(roster.students), pool.map)
    ids = [student.id for student in roster.students]
    problem.first_valid_draw(seed, ids[0])  # a fault in the problem shows at once, not once a student
    return list(pool.map(partial(problem.first_valid_draw, seed), ids))


class _ClassFolder:
    """The output folder. As each student's files are written, it gathers what the class's files need."""

    def __init__(self, folder: Path, maker: VariantMaker, inputs: Sequence[str | None]) -> None:
        self._folder = folder
        self._inputs = inputs
        self._sheet_path = maker.sheet_path
        self._rows: list[AnswersRow] = []
        self._all_sheets = PdfWriter() if maker.format is Format.PDF else None  # only a PDF is for printing

    def write_student(self, student: Student, made: StudentFiles) -> None:
        """Write a student's folder, and pass on the warnings that making it gave."""
        student_folder = self._folder / student.id
        if student_folder.is_symlink():
            raise ProblemError(f"{student_folder} is a link to another place.", "Remove it.")
        write_all({student_folder / path: content for path, content in made.files.items()}, self._inputs)
        self._rows.append(made.row)
        for message in made.warnings:
            warnings.warn(message, SolveStepsWarning, stacklevel=3)
        if self._all_sheets is not None:
            self._all_sheets.append(io.BytesIO(made.files[self._sheet_path]), import_outline=False)

    def write_class_files(self) -> list[str]:
        """Write the table of answers and any PDF of all the sheets, and return their names."""
        files = {"answers.csv": as_csv(self._rows)}
        if self._all_sheets is not None:
            merged = io.BytesIO()
            self._all_sheets.write(merged)
            files["sheets.pdf"] = merged.getvalue()
        write_all({self._folder / name: content for name, content in files.items()}, self._inputs)
        return list(files)


def _shared_numbers_notes(maker: VariantMaker, students: list[Student], draws_by_problem: list[list[int]]) -> list[str]:
    """Name the students who got the same numbers, in a sentence for each varied problem that has any."""
    notes = []
    for number, (problem, draws) in enumerate(zip(maker.problems, draws_by_problem, strict=True), start=1):
        if not problem.choices:
            continue
        ids_by_draw: dict[int, list[str]] = {}
        for student, draw in zip(students, draws, strict=True):
            ids_by_draw.setdefault(draw, []).append(student.id)
        groups = [", ".join(ids) for ids in ids_by_draw.values() if len(ids) > 1]
        if groups:
            where = f" in problem {number}" if maker.assignment.root else ""
            notes.append(f"These students have the same numbers{where}: {'; '.join(groups)}.")
    return notes


def _with_progress_bar(made: Iterable[StudentFiles], total: int) -> Iterable[StudentFiles]:
    return track(made, "Writing", total, console=Console(stderr=True), disable=not sys.stderr.isatty())


@contextmanager
def _worker_pool(most: int) -> Iterator[ProcessPoolExecutor]:
    """Start a process for each core, up to the `most` that have work."""
    pool = ProcessPoolExecutor(
        max_workers=min(_usable_cores(), most, MOST_WORKERS),
        mp_context=multiprocessing.get_context("spawn"),  # Typst's threads do not survive a fork
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_IGN),  # Ctrl-C is for the parent to handle
    )
    try:
        yield pool
    finally:
        pool.shutdown(cancel_futures=True)


def _usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
