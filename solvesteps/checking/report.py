"""A marked sheet for the terminal, and as JSON."""

import json
from collections import Counter

from solvesteps.checking.common.verdicts import CheckedSheet, Result
from solvesteps.render.formats.json_output import SCHEMA

COLOURS = {"correct": "green", "wrong": "red", "carried": "yellow", "unreadable": "magenta"}


def as_json(marked: CheckedSheet) -> str:
    results = {
        each.name: {
            "verdict": each.verdict,
            "diagnosis": each.diagnosis,
            "message": " ".join(_remarks(each)),
            "read_as": each.read_as,
        }
        for each in marked.results
    }
    return json.dumps({"schema": SCHEMA, "first_wrong": marked.first_wrong, "results": results}, indent=2) + "\n"


def _remarks(result: Result) -> list[str]:
    remarks = [result.message, result.right and f"Right: {result.right}.", result.step and f"From {result.step}."]
    return [remark for remark in remarks if remark]


def _closing(marked: CheckedSheet) -> str:
    counts = Counter[str](result.verdict for result in marked.results)
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in COLOURS if verdict in counts)
    return f"{tally}." + (f" The first wrong line is {marked.first_wrong}." if marked.first_wrong else "")


def as_plain_text(marked: CheckedSheet) -> str:
    room = min(max(len(result.name) for result in marked.results), 40)
    lines = []
    for result in marked.results:
        arrow = "->" if result.name == marked.first_wrong else "  "
        shown = f"read as {result.read_as}" if result.read_as else result.typed
        lines.append(f"{arrow} {result.verdict:<10}  {result.name:<{room}}  {shown}")
        lines += [f"{'':15}{remark}" for remark in _remarks(result)]
    return "\n".join([*lines, "", _closing(marked), ""])


def show_in_colour(marked: CheckedSheet) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, leading=1, pad_edge=False)
    for heading in ("", "line", "read as", "verdict", "comment"):
        table.add_column(heading, overflow="fold", no_wrap=heading in ("", "verdict"))
    for result in marked.results:
        first = result.name == marked.first_wrong
        cells = (
            Text("→" if first else "", "bold red"),
            Text(result.name, "bold" if first else ""),
            Text(result.read_as or result.typed),
            Text(result.verdict, f"bold {COLOURS[result.verdict]}"),
            Text("\n".join(_remarks(result))),
        )
        table.add_row(*cells)
    Console().print(table, Text(_closing(marked)))
