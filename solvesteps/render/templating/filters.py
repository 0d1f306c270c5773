"""The filters that templates may use, beside Jinja's own."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import cycle
from typing import assert_never

from solvesteps.render.page.blocks import Run, Runs
from solvesteps.render.page.page_breaks import with_lead_ins
from solvesteps.render.typeset import escaping
from solvesteps.render.typeset.typst_maths import string, to_typst

LONGEST_UNBROKEN = 8  # em of maths in a sentence; longer maths may break after a relation
LONGEST_UNBROKEN_IN_A_CELL = 18  # a cell is not justified, so a short line does no harm

_NUMBER_WITH_UNIT = re.compile(
    r"""(
        (?<![\w.]) \d+ (?:[.,]\d+)? (?:[ ]\d{3})*
        (?: [ ][×x][ ]10 \S{1,4} )?
        [ ] (?: [cm]?m | [kM]?N[m]? | [kMG]?Pa | in | ft | lb | kips? | [kp]si | rad | deg | % | marks? )
        (?: [/·*^-] \w{1,3} | [²³⁴] ){0,3} (?!\w)
    )""",
    re.VERBOSE,
)
_TIMES_TEN = re.compile(r"\\times(?= ?10)")


@dataclass(frozen=True)
class RunSetter:
    """Sets a line of runs in one markup. In each form, `…` stands for the run."""

    escape_text: Callable[[str], str]
    convert_maths: Callable[[str], str]
    text_form: str
    bold_form: str
    maths_form: str
    line_break: str
    # For a number with its unit, and for short maths, if the markup would break them across lines.
    unbroken_text_form: str = ""
    unbroken_maths_form: str = ""

    def set_line(self, runs: Runs, maths_form: str = "") -> str:
        """Set a line. A layout may give a form of its own for the maths."""
        return "".join(self._set_run(run, maths_form) for run in runs)

    def _set_run(self, run: Run, maths_form: str) -> str:
        match run.kind:
            case "text":
                return self._set_text(run.text)
            case "bold":
                return self.bold_form.replace("…", self.escape_text(run.text))
            case "maths":
                return self._maths_form(run, maths_form).replace("…", self.convert_maths(run.text))
            case "break":
                return self.line_break
            case _:
                assert_never(run.kind)

    def _set_text(self, text: str) -> str:
        pieces = _NUMBER_WITH_UNIT.split(text) if self.unbroken_text_form else [text]
        forms = cycle((self.text_form, self.unbroken_text_form))
        return "".join(
            form.replace("…", self.escape_text(piece)) for piece, form in zip(pieces, forms, strict=False) if piece
        )

    def _maths_form(self, run: Run, layouts_own: str) -> str:
        if layouts_own and self.unbroken_text_form and run.width < LONGEST_UNBROKEN_IN_A_CELL:
            return self.unbroken_text_form.replace("…", layouts_own)
        if layouts_own:
            return layouts_own
        if self.unbroken_maths_form and run.width < LONGEST_UNBROKEN:
            return self.unbroken_maths_form
        return self.maths_form


def _with_numbers_unbroken(latex: str) -> str:
    """Keep TeX from ending a line inside 65 × 10⁶."""
    return _TIMES_TEN.sub(r"\\times\\nobreak", latex)


_LATEX = RunSetter(
    escaping.latex_text,
    _with_numbers_unbroken,
    text_form="…",
    bold_form=r"\textbf{…}",
    maths_form="$…$",
    line_break="\\newline\n",
    unbroken_text_form=r"\mbox{…}",
    unbroken_maths_form="${…}$",
)
_MARKDOWN = RunSetter(
    escaping.markdown_text, str, text_form="…", bold_form="**…**", maths_form="$…$", line_break="  \n"
)
_TYPST = RunSetter(
    string,
    to_typst,
    text_form="#…;",
    bold_form="#strong(…);",
    maths_form="$…$",
    line_break="#linebreak();",
    unbroken_text_form="#box(…);",
    unbroken_maths_form="#box($…$);",
)

FILTERS: dict[str, Callable[..., object]] = {
    "tex": _LATEX.set_line,
    "md": _MARKDOWN.set_line,
    "typ": _TYPST.set_line,
    "md_line": escaping.markdown_line,
    "md_text": escaping.markdown_text,
    "typ_maths": to_typst,
    "typ_string": string,
    "with_lead_ins": with_lead_ins,
    # A letterhead that was copied from the first release may use these.
    "maths": lambda latex: f"${latex}$" if latex else "",
    "cited": "({})".format,
}
