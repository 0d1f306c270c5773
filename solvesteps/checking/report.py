"""The report of `check`: as a document in any format, and for the terminal."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING

from solvesteps.checking.common.verdicts import CheckedSheet, Result
from solvesteps.render.formats.json_document import json_text
from solvesteps.render.page.options import Style

if TYPE_CHECKING:
    from solvesteps.render.formats.compose import Page

# In the order in which the closing line counts them.
VERDICT_COLOURS = {"correct": "green", "wrong": "red", "carried": "yellow", "unreadable": "magenta"}
WIDEST_NAME_COLUMN = 40
REMARK_INDENT = " " * 15  # under the line's name


@dataclass(frozen=True)
class CheckReport:
    """The verdicts on a student's lines, as a document that `render.formats.documents` can write."""

    checked: CheckedSheet

    def page(self, style: Style, *, figures: bool) -> Page:
        """Put the verdicts into words. A report has no figures."""
        # JSON and the terminal need no Jinja.
        from solvesteps.checking.report_page import ReportPage
        from solvesteps.render.formats.compose import compose_page

        return compose_page(lambda out: ReportPage(self.checked, out), style, figures=False)

    def as_json(self, style: Style) -> str:
        """Return the verdicts as JSON, by the names of their lines."""
        results = {}
        for result in self.checked.results:
            results[result.name] = {
                "verdict": result.verdict,
                "diagnosis": result.diagnosis,
                "message": " ".join(_remarks(result)),
                "read_as": result.read_as,
            }
        return json_text({"first_wrong": self.checked.first_wrong, "results": results})

    def as_plain_text(self) -> str:
        """Return the verdicts in plain columns, for output that is piped."""
        longest_name = max(len(result.name) for result in self.checked.results)
        name_width = min(longest_name, WIDEST_NAME_COLUMN)
        lines = []
        for result in self.checked.results:
            arrow = "->" if result.name == self.checked.first_wrong else "  "
            shown = f"read as {result.read_as}" if result.read_as else result.typed
            lines.append(f"{arrow} {result.verdict:<10}  {result.name:<{name_width}}  {shown}")
            lines.extend(REMARK_INDENT + remark for remark in _remarks(result))
        return "\n".join([*lines, "", self._closing_line(), ""])

    def show_in_colour(self) -> None:
        """Print the verdicts to a terminal, as a table."""
        from rich import box
        from rich.console import Console
        from rich.table import Table
        from rich.text import Text

        table = Table(box=box.SIMPLE_HEAD, leading=1, pad_edge=False)
        for heading in ("", "line", "read as", "verdict", "comment"):
            table.add_column(heading, overflow="fold", no_wrap=heading in ("", "verdict"))
        for result in self.checked.results:
            is_first_wrong = result.name == self.checked.first_wrong
            table.add_row(
                Text("→" if is_first_wrong else "", "bold red"),
                Text(result.name, "bold" if is_first_wrong else ""),
                Text(result.read_as or result.typed),
                Text(result.verdict, f"bold {VERDICT_COLOURS[result.verdict]}"),
                Text("\n".join(_remarks(result))),
            )
        Console().print(table, Text(self._closing_line()))

    def _closing_line(self) -> str:
        counts = Counter[str](result.verdict for result in self.checked.results)
        tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICT_COLOURS if verdict in counts)
        if self.checked.first_wrong:
            return f"{tally}. The first wrong line is {self.checked.first_wrong}."
        return f"{tally}."


def _remarks(result: Result) -> list[str]:
    remarks = []
    if result.message:
        remarks.append(result.message)
    if result.right:
        remarks.append(f"Right: {result.right}.")
    if result.step:
        remarks.append(f"From {result.step}.")
    return remarks
