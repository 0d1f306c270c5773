"""A class list, as a spreadsheet, Canvas or Moodle exports it."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from solvesteps.errors import ProblemError
from solvesteps.reading.document.error_collector import Abandoned, ErrorCollector, listed, past_limit, quoted
from solvesteps.reading.document.text_encoding import decode, read_bytes

MOST_STUDENTS = 5000
# The likeliest first.
ID_COLUMNS = (
    "id", "studentid", "idnumber", "studentnumber", "studentno", "sisuserid", "matriculationnumber", "matrikelnummer",
    "userid", "username", "netid", "sisloginid", "loginid", "login", "emailaddress", "email",
)  # fmt: skip
NAME_COLUMNS = (
    ("name", "fullname", "studentname", "student"),
    ("firstname", "givenname", "first", "vorname"),
    ("lastname", "surname", "familyname", "last", "nachname"),
)
NOT_STUDENTS = ("pointspossible", "studenttest", "teststudent")  # rows that Canvas adds
RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|answers\.csv|sheets\.pdf", re.I)

Rows = list[tuple[int, list[str]]]  # each with its line


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    file: str | None = None  # None if they were only counted
    column: str = ""


def numbered(count: int) -> Roster:
    if not 0 < count <= MOST_STUDENTS:
        raise ProblemError(f"Cannot make {count} variants.", f"Ask for 1 to {MOST_STUDENTS}.")
    return Roster([Student(str(number)) for number in range(1, count + 1)])


def _folded(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.casefold())


def _cell(text: str) -> str:
    """="007" and '007 are how spreadsheets keep leading zeros."""
    return " ".join(
        re.sub(
            r'^="(.*)"$|^\'(?=\d+$)', lambda found: found[1] or "", unicodedata.normalize("NFC", text).strip()
        ).split()
    )


def _table(text: str, wanted: tuple[str, ...]) -> tuple[list[str], Rows]:
    """The header and the rows under it, by whichever separator shows a column of ids among the most columns."""
    found = []
    for separator in ",;\t|":
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        with suppress(csv.Error):
            rows = [(reader.line_num, [_cell(cell) for cell in row]) for row in reader]
            top = next(
                (i for i, (_, row) in enumerate(rows[:30]) if any(_folded(cell) in wanted for cell in row)), None
            )
            found += [] if top is None else [(rows[top][1], [row for row in rows[top + 1 :] if any(row[1])])]
    if not found:
        names = listed(wanted if len(wanted) == 1 else ["id", "student id", "username", "email"])
        raise ProblemError("The roster has no column of ids.", f"Head one {names}, or name it with --id-column.")
    return max(found, key=lambda table: len(table[0]))


def _flaw(text: str) -> tuple[str, str] | None:
    if not text:
        return "This student has no id.", "Give them one, or choose another column with --id-column."
    if re.fullmatch(r"\d([.,]\d+)?E\+\d+", text):
        return f"The id {quoted(text)} has been rounded by a spreadsheet.", "Export the column as text."
    if not re.fullmatch(r"\w[\w .@+'-]{0,79}(?<![. ])", text) or RESERVED.fullmatch(text):
        return (
            f"The id {quoted(text)} cannot be the name of a folder.",
            "Use letters, digits, and . _ @ + - between them.",
        )
    return None


def _students(header: list[str], rows: Rows, column: int, faults: ErrorCollector) -> Iterator[Student]:
    heads, lines = [_folded(cell) for cell in header], dict[str, int]()
    whole, first, last = (next((heads.index(name) for name in names if name in heads), None) for names in NAME_COLUMNS)
    for line, row in rows:
        name = " ".join(
            row[i] for i in ([whole] if first is None else [first, whole if last is None else last]) if i is not None
        )
        name = name or (row[last] if last is not None else "")
        if _folded(name) in NOT_STUDENTS or row[: len(header)] == header:
            continue
        if any(row[len(header) :]):
            faults.add("This row has more cells than the header.", "Put quotes round a name that has a comma.", line)
        elif flaw := _flaw(row[column]):
            faults.add(*flaw, line)
        elif (key := row[column].casefold()) in lines:
            faults.add(
                f"The id {quoted(row[column])} is repeated from line {lines[key]}.",
                "Keep one row for each student.",
                line,
            )
        else:
            lines[key] = line
            yield Student(row[column], name.strip())


def read_roster(path: Path, id_column: str | None) -> Roster:
    faults, wanted = ErrorCollector(str(path)), (_folded(id_column),) if id_column else ID_COLUMNS
    with suppress(Abandoned), faults.at(None):
        header, rows = _table(decode(read_bytes(path, "a roster", 40)), wanted)
        rows = [(line, row + [""] * (len(header) - len(row))) for line, row in rows]
        columns = [i for name in wanted for i, cell in enumerate(header) if _folded(cell) == name]
        column = next((i for i in columns if any(row[i] for _, row in rows)), columns[0])
        students = list(_students(header, rows, column, faults))
        if len(students) > MOST_STUDENTS:
            raise past_limit("The roster has too many students", MOST_STUDENTS, "Split it.")
        if not students and not faults:
            raise ProblemError("The roster has no students.", "List them under the header.")
        if not faults:
            return Roster(students, str(path), header[column])
    raise faults.error()
