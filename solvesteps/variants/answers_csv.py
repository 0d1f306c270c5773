"""answers.csv: a row for each student, with their numbers and their answers."""

import csv
import io
import re

from solvesteps.publishing import Publication
from solvesteps.reading.document.nodes import Text
from solvesteps.render.formats.json_output import Answer, TraceData
from solvesteps.variants.roster import Student

FORMULA_STARTS = tuple("=+-@＝＋－＠")
NUMBER = re.compile(r"-?\d+(\.\d+)?(e[-+]\d+)?")

AnswersRow = dict[str, str]  # the cells by their headings


def row_of(student: Student, publication: Publication, drawn_values: list[dict[str, Text]]) -> AnswersRow:
    """Make a student's row. `drawn_values` has, for each problem, the value that each symbol was given."""
    # Excel drops an id's leading zeros, so the folder, which it leaves alone, is given too.
    row = {"id": student.id, "name": student.name, "folder": f"{student.id}/"}
    for number, (solved, values) in enumerate(zip(publication.problems, drawn_values, strict=True), start=1):
        prefix = f"{number}. " if publication.assignment.root else ""
        for symbol, value in values.items():
            row[prefix + symbol] = value.text
        for key, answer in TraceData(solved.trace).answers():
            heading = f"{key} ({answer.unit})" if answer.unit else key
            row[prefix + heading] = _answer_cell(answer)
    return row


def as_csv(rows: list[AnswersRow]) -> bytes:
    """Write the rows under every heading that any of them has."""
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_never_a_formula(heading) for heading in headings)
    for row in rows:
        writer.writerow(_never_a_formula(row.get(heading, "")) for heading in headings)
    return text.getvalue().encode("utf-8-sig")  # Excel needs the byte-order mark to see that it is UTF-8


def _answer_cell(answer: Answer) -> str:
    if answer.value is None:
        return answer.exact
    return f"{answer.value:.8g}"


def _never_a_formula(cell: str) -> str:
    """A spreadsheet runs what begins like a formula, unless an apostrophe marks it as text."""
    if cell.lstrip().startswith(FORMULA_STARTS) and not NUMBER.fullmatch(cell):
        return f"'{cell}"
    return cell
