"""The Jinja environment: where templates are found, and what a layout may use to set text and maths."""

from collections.abc import Callable, Iterable
from functools import cache, partial
from itertools import groupby
from typing import Literal

from jinja2 import FileSystemLoader, StrictUndefined
from jinja2.sandbox import SandboxedEnvironment

from solvesteps.algebra.scalars import symbols_in
from solvesteps.files import TEMPLATES
from solvesteps.render import escaping
from solvesteps.render.blocks import Runs
from solvesteps.render.typst_maths import string, to_typst

Layout = Literal["md", "tex", "typ"]


def _set(
    forms: dict[str, str],
    text: Callable[[str], str],
    maths: Callable[[str], str],
    runs: Runs,
    maths_form: str | None = None,
) -> str:
    parts = []
    for run in runs:
        form = maths_form if run.kind == "maths" and maths_form else forms[run.kind]
        parts.append(form.replace("…", (maths if run.kind == "maths" else text)(run.text)))
    return "".join(parts)


def _runs(numbers: Iterable[int]) -> list[list[int]]:
    """Consecutive numbers together."""
    ranked = enumerate(sorted(set(numbers)))
    return [[number for _, number in run] for _, run in groupby(ranked, key=lambda pair: pair[1] - pair[0])]


@cache
def environment() -> SandboxedEnvironment:
    """A filter named for a format sets a line of runs. Its argument wraps each run of maths, in place of `…`."""
    jinja = SandboxedEnvironment(
        loader=FileSystemLoader(TEMPLATES),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        extensions=["jinja2.ext.do"],
    )
    jinja.filters |= {
        "tex": partial(_set, {"text": "…", "bold": r"\textbf{…}", "maths": "$…$"}, escaping.latex_text, str),
        "md": partial(_set, {"text": "…", "bold": "**…**", "maths": "$…$"}, escaping.markdown_text, str),
        "typ": partial(_set, {"text": "#…;", "bold": "#strong(…);", "maths": "$…$"}, string, to_typst),
        "maths": lambda latex: f"${latex}$" if latex else "",
        "cited": "({})".format,
        "runs": _runs,
        "is_number": lambda value: not symbols_in(value),
        "md_line": escaping.markdown_line,
        "md_text": escaping.markdown_text,
        "typ_maths": to_typst,
        "typ_string": string,
    }
    return jinja
