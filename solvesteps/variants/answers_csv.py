"""answers.csv: a row for each student, with their numbers and their answers."""

import csv
import io
import re
from collections.abc import Iterator

from solvesteps.publishing import Publication
from solvesteps.render.formats.json_output import TraceData
from solvesteps.variants.roster import Student

Row = dict[str, str]


def _cells(publication: Publication, values: list[dict[str, str]]) -> Iterator[tuple[str, str]]:
    for number, (solved, own) in enumerate(zip(publication.problems, values, strict=True), 1):
        lead = f"{number}. " if publication.assignment.root else ""
        yield from ((lead + name, text) for name, text in own.items())
        for key, answer in TraceData(solved.trace).answers():
            heading = f"{lead}{key} ({answer.unit})" if answer.unit else lead + key
            yield heading, answer.exact if answer.value is None else f"{answer.value:.8g}"


def row_of(student: Student, publication: Publication, values: list[dict[str, str]]) -> Row:
    """Excel drops an id's leading zeros, so the folder, which it leaves alone, is given too."""
    return {"id": student.id, "name": student.name, "folder": f"{student.id}/", **dict(_cells(publication, values))}


def _inert(cell: str) -> str:
    """A spreadsheet runs what begins like a formula, unless an apostrophe marks it as text."""
    number = re.fullmatch(r"-?\d+(\.\d+)?(e[-+]\d+)?", cell)
    return f"'{cell}" if cell.lstrip()[:1] in tuple("=+-@＝＋－＠") and not number else cell


def as_csv(rows: list[Row]) -> bytes:
    """Excel needs the byte-order mark to see that it is UTF-8."""
    headings, text = list(dict.fromkeys(heading for row in rows for heading in row)), io.StringIO()
    lines = [headings, *([row.get(heading, "") for heading in headings] for row in rows)]
    csv.writer(text).writerows([_inert(cell) for cell in line] for line in lines)
    return text.getvalue().encode("utf-8-sig")
