"""A class list, as a spreadsheet, Canvas or Moodle exports it."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from solvesteps.errors import ProblemError
from solvesteps.reading.document.error_collector import Abandoned, ErrorCollector, listed, past_limit, quoted
from solvesteps.reading.document.text_encoding import decode, read_bytes

MOST_STUDENTS = 5000
TIMES_A_PROBLEM_FILE = 40  # how large a roster may be
ROWS_SEARCHED_FOR_HEADER = 30  # a title may stand above it
SEPARATORS = ",;\t|"

# Headings, as `_folded` gives them. The likeliest come first.
ID_HEADINGS = (
    "id", "studentid", "idnumber", "studentnumber", "studentno", "sisuserid", "matriculationnumber", "matrikelnummer",
    "userid", "username", "netid", "sisloginid", "loginid", "login", "emailaddress", "email",
)  # fmt: skip
FULL_NAME_HEADINGS = ("name", "fullname", "studentname", "student")
FIRST_NAME_HEADINGS = ("firstname", "givenname", "first", "vorname")
LAST_NAME_HEADINGS = ("lastname", "surname", "familyname", "last", "nachname")

NOT_STUDENTS = ("pointspossible", "studenttest", "teststudent")  # rows that Canvas adds
ROUNDED_NUMBER = re.compile(r"\d([.,]\d+)?E\+\d+")
FOLDER_NAME = re.compile(r"\w[\w .@+'-]{0,79}(?<![. ])")
# Windows' devices, and the files that are written beside the students' folders.
RESERVED_NAME = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|answers\.csv|sheets\.pdf", re.I)


@dataclass(frozen=True)
class Student:
    """Someone who gets a variant. Their id names their folder."""

    id: str
    name: str = ""

    @property
    def label(self) -> str:
        """What their sheet and key call them."""
        if self.name:
            return f"{self.name} ({self.id})"
        return f"Version {self.id}"


@dataclass(frozen=True)
class Roster:
    """The students of a class, and where they were read from."""

    students: list[Student]
    file: str | None = None  # None if they were only counted
    column: str = ""  # the heading of their ids


class _RosterRow(NamedTuple):
    line: int
    cells: list[str]


class _RosterTable(NamedTuple):
    header: list[str]
    rows: list[_RosterRow]  # none is blank, or shorter than the header


class _NameColumns(NamedTuple):
    """The columns that hold a student's name. Any of them may be missing."""

    full: int | None
    first: int | None
    last: int | None

    @staticmethod
    def in_header(header: list[str]) -> _NameColumns:
        """Find them by their headings."""

        def likeliest(headings: tuple[str, ...]) -> int | None:
            return next(iter(_columns_headed(headings, header)), None)

        return _NameColumns(
            full=likeliest(FULL_NAME_HEADINGS), first=likeliest(FIRST_NAME_HEADINGS), last=likeliest(LAST_NAME_HEADINGS)
        )

    def name_in(self, cells: list[str]) -> str:
        """Put a row's name together."""
        if self.first is None:
            columns = [self.full]
        elif self.last is None:
            columns = [self.first, self.full]  # beside a first name, "Name" is the surname
        else:
            columns = [self.first, self.last]
        name = " ".join(cells[column] for column in columns if column is not None)
        if not name and self.last is not None:
            name = cells[self.last]
        return name.strip()


def numbered_roster(count: int) -> Roster:
    """Make a roster of nameless students, numbered from 1."""
    if not 0 < count <= MOST_STUDENTS:
        raise ProblemError(f"Cannot make {count} variants.", f"Ask for 1 to {MOST_STUDENTS}.")
    return Roster([Student(str(number)) for number in range(1, count + 1)])


def read_roster(path: Path, id_column: str | None) -> Roster:
    """Read a class list. The ids are under the heading `id_column`, or else under the likeliest one that is filled."""
    errors = ErrorCollector(str(path))
    id_headings = (_folded(id_column),) if id_column else ID_HEADINGS
    with suppress(Abandoned), errors.at(None):
        text = decode(read_bytes(path, "a roster", TIMES_A_PROBLEM_FILE))
        table = _read_table(text, id_headings)
        column = _id_column(table, id_headings)
        students = _read_students(table, column, errors)
        if len(students) > MOST_STUDENTS:
            raise past_limit("The roster has too many students", MOST_STUDENTS, "Split it.")
        if not students and not errors:
            raise ProblemError("The roster has no students.", "List them under the header.")
        if not errors:
            return Roster(students, str(path), table.header[column])
    raise errors.error()


def _read_table(text: str, id_headings: tuple[str, ...]) -> _RosterTable:
    """Split the text by whichever separator shows a column of ids among the most columns."""
    tables = []
    for separator in SEPARATORS:
        table = _split_table(text, separator, id_headings)
        if table is not None:
            tables.append(table)
    if not tables:
        suggested = id_headings if len(id_headings) == 1 else ("id", "student id", "username", "email")
        hint = f"Give one the heading {listed(suggested)}, or name it with --id-column."
        raise ProblemError("The roster has no column of ids.", hint)
    return max(tables, key=lambda table: len(table.header))


def _split_table(text: str, separator: str, id_headings: tuple[str, ...]) -> _RosterTable | None:
    """Find the header and the rows under it, if this separator shows a column of ids."""
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        rows = [_RosterRow(reader.line_num, [_cleaned(cell) for cell in cells]) for cells in reader]
    except csv.Error:
        return None
    for index, header in enumerate(rows[:ROWS_SEARCHED_FOR_HEADER]):
        if any(_folded(cell) in id_headings for cell in header.cells):
            rows_below = [_padded(row, len(header.cells)) for row in rows[index + 1 :] if any(row.cells)]
            return _RosterTable(header.cells, rows_below)
    return None


def _padded(row: _RosterRow, width: int) -> _RosterRow:
    missing = width - len(row.cells)
    return _RosterRow(row.line, row.cells + [""] * missing)


def _columns_headed(headings: tuple[str, ...], header: list[str]) -> list[int]:
    """Find the columns that have any of these headings, in the order of the headings."""
    folded_header = [_folded(cell) for cell in header]
    columns = []
    for heading in headings:
        columns += [column for column, cell in enumerate(folded_header) if cell == heading]
    return columns


def _id_column(table: _RosterTable, id_headings: tuple[str, ...]) -> int:
    """Choose the likeliest column of ids that is not empty."""
    columns = _columns_headed(id_headings, table.header)
    for column in columns:
        if any(row.cells[column] for row in table.rows):
            return column
    return columns[0]


def _read_students(table: _RosterTable, id_column: int, errors: ErrorCollector) -> list[Student]:
    """Make a student of each sound row, and record an error for each faulty one."""
    width = len(table.header)
    name_columns = _NameColumns.in_header(table.header)
    line_by_id: dict[str, int] = {}  # letter case is ignored, as some file systems ignore it
    students = []
    for line, cells in table.rows:
        student = Student(cells[id_column], name_columns.name_in(cells))
        repeats_header = cells[:width] == table.header
        if repeats_header or _folded(student.name) in NOT_STUDENTS:
            continue
        folded_id = student.id.casefold()
        if any(cells[width:]):
            errors.add("This row has more cells than the header.", "Put quotes round a name that has a comma.", line)
        elif error := _why_unusable(student.id):
            errors.add(error.cause, error.hint, line)
        elif folded_id in line_by_id:
            cause = f"The id {quoted(student.id)} is repeated from line {line_by_id[folded_id]}."
            errors.add(cause, "Keep one row for each student.", line)
        else:
            line_by_id[folded_id] = line
            students.append(student)
    return students


def _why_unusable(student_id: str) -> ProblemError | None:
    if not student_id:
        return ProblemError("This student has no id.", "Give them one, or choose another column with --id-column.")
    if ROUNDED_NUMBER.fullmatch(student_id):
        cause = f"The id {quoted(student_id)} has been rounded by a spreadsheet."
        return ProblemError(cause, "Export the column as text.")
    if not FOLDER_NAME.fullmatch(student_id) or RESERVED_NAME.fullmatch(student_id):
        cause = f"The id {quoted(student_id)} cannot be the name of a folder."
        return ProblemError(cause, "Use letters, digits, and . _ @ + - between them.")
    return None


def _folded(cell: str) -> str:
    """Keep only the letters and digits, in lower case, so that `Student ID` matches `student_id`."""
    return re.sub(r"[\W_]", "", cell.casefold())


def _cleaned(cell: str) -> str:
    """Tidy a cell's spaces, and unwrap ="007" and '007, which are how spreadsheets keep leading zeros."""
    text = unicodedata.normalize("NFC", cell).strip()
    unwrapped = re.sub(r'^="(.*)"$|^\'(?=\d+$)', lambda match: match[1] or "", text)
    return " ".join(unwrapped.split())
