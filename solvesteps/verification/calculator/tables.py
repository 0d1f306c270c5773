"""Checks the rows and the sums of tables, which are told apart by their headings."""

import math
import re
from collections.abc import Iterator, Mapping
from itertools import pairwise

from solvesteps.verification.calculator.readings import Reading
from solvesteps.verification.calculator.statements import Redone, side_or_none

_MATHS = re.compile(r"\$([^$]*)\$")
_POWER_OF_TEN = re.compile(r"\(10\^\{(-?\d+)\}")
_DEFLECTION_SCALES = (1, 12, 1000)

Cells = list[Reading | None]  # None where a cell is not a number


class PrintedTable:
    """A table of a page. `known` has the numbers that the text before it has given for letters."""

    def __init__(self, header: list[str], rows: list[list[str]], known: Mapping[str, Reading], lead: str) -> None:
        self._header = header
        self._titles = [next(iter(_MATHS.findall(heading)), "").strip() for heading in header]
        self._rows = rows
        self._numbers = [list(map(_number_in, row)) for row in rows]
        self._known = known
        self._lead = lead

    def check(self) -> Iterator[Redone]:
        """Redo whatever the table works out."""
        yield from self._sums()
        yield from self._greatest()
        for row, cells in zip(self._rows, self._numbers, strict=True):
            for worked_out, printed in (*self._incline(cells), *self._work_of_a_bar(cells)):
                yield Redone("row", worked_out.gives(printed), " | ".join(row))
        is_corrected = r"\text{line}" in self._titles
        if not is_corrected:
            yield from self._trapezoids()
        elif any(title.endswith("^{*}") for title in self._titles):  # a wide table has them in its other half
            yield from self._corrections()
        yield from self._values_after_working()

    def _sums(self) -> Iterator[Redone]:
        if not self._rows or self._rows[-1][0] != "sum":
            return
        for *cells, total in zip(*self._numbers, strict=True):
            terms = [cell for cell in cells if cell]
            if total and len(terms) == len(cells):
                yield Redone("sum", sum(terms, Reading({})).gives(total), str([row[-1] for row in self._rows]))

    def _greatest(self) -> Iterator[Redone]:
        verdicts = [row[-1] == "**greatest**" for row in self._rows]
        if not any(verdicts):
            return
        values = [cells[-2].constant.value if cells[-2] else 0 for cells in self._numbers]
        greatest = values[verdicts.index(True)]
        rivals = [value for value, is_greatest in zip(values, verdicts, strict=True) if not is_greatest]
        if "magnitude" not in self._lead:
            rivals = [value for value in rivals if value * greatest > 0]
        if greatest:
            yield Redone("comparison", all(abs(value) < abs(greatest) for value in rivals), str(values))

    def _values_after_working(self) -> Iterator[Redone]:
        """The last column is what the working comes to, or that over EI."""
        if self._header[-2:-1] != ["working"]:
            return
        rigidity = self._known.get("EI")
        for *_, working_cell, value_cell in self._rows:
            workings, values = _MATHS.findall(working_cell), _MATHS.findall(value_cell)
            working = side_or_none(workings[-1].split("=")[-1]) if workings else None
            value = side_or_none(values[0].split("=")[0]) if values else None
            if working is None or value is None:
                continue
            readings = [working.reading]
            if rigidity:
                readings += [working.reading / rigidity * Reading.number(scale) for scale in _DEFLECTION_SCALES]
            alike = [reading for reading in readings if reading.resembles(value.reading)]
            if alike:
                yield Redone("row", alike[0].gives(value.reading), f"{working_cell} | {value_cell}")

    def _incline(self, cells: Cells) -> Iterator[tuple[Reading, Reading]]:
        if self._titles[1:3] != [r"\Delta x", r"\Delta y"]:
            return
        _, run, rise, length, cosine, sine = cells
        if run and rise and length and cosine and sine:
            yield (run**2 + rise**2) ** 0.5, length
            yield run / length, cosine
            yield rise / length, sine

    def _work_of_a_bar(self, cells: Cells) -> Iterator[tuple[Reading, Reading]]:
        column = next((index for index, title in enumerate(self._titles) if title.endswith("/AE")), None)
        if column is None or "L" not in self._titles:
            return
        length = self._titles.index("L")
        forces = cells[1:length][-2:]  # the real force and the weight, which one column may give both
        stiffness = cells[self._titles.index("AE")] if "AE" in self._titles else self._known.get("AE")
        factors = [factor for factor in (forces[0], forces[-1], cells[length]) if factor]
        work = cells[column]
        if len(factors) == 3 and stiffness and work:
            product = math.prod(factors, start=Reading.number(1))
            yield product / stiffness / Reading.number(self._multiple(column)), work

    def _multiple(self, column: int) -> float:
        """What a column's numbers are multiples of."""
        heading = self._header[column]
        power_of_ten = _POWER_OF_TEN.search(heading)
        if power_of_ten:
            return 10.0 ** int(power_of_ten[1])
        length_unit = self._header[self._titles.index("L")]
        return 1e-3 if r"(\mathrm{mm})" in heading and r"(\mathrm{m})" in length_unit else 1

    def _corrections(self) -> Iterator[Redone]:
        """The last column is the trial deflection plus the line, which are the two before it."""
        for row, (*_, trial, line, corrected) in zip(self._rows, self._numbers, strict=True):
            if trial and line and corrected:
                yield Redone("row", (trial + line).gives(corrected), " | ".join(row))

    def _trapezoids(self) -> Iterator[Redone]:
        """Each entry of a starred column is the one above, plus the interval times the mean of two to its left."""
        for column, title in enumerate(self._titles):
            is_corrected_table = column < 2 or any(other.endswith(r"\theta") for other in self._titles)
            if not title.endswith("^{*}") or is_corrected_table:
                continue
            for row, (above, here) in zip(self._rows[1:], pairwise(self._numbers), strict=False):
                cells = [above[0], here[0], above[column - 1], here[column - 1], above[column], here[column]]
                if None in cells:
                    continue
                start, end, first, second, before, after = (cell for cell in cells if cell)
                summed = before + (end - start) * (first + second) / Reading.number(2)
                yield Redone("row", summed.gives(after), " | ".join(row))


def _number_in(cell: str) -> Reading | None:
    maths = _MATHS.fullmatch(cell)
    side = side_or_none(maths[1]) if maths else None
    return side.reading if side and not side.reading.letters else None
