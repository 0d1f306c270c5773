"""The filters that templates may use, beside Jinja's own."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import assert_never

from solvesteps.render.page.blocks import Run, Runs
from solvesteps.render.typeset import escaping
from solvesteps.render.typeset.typst_maths import string, to_typst

LONGEST_UNBROKEN = 8  # em of maths in a sentence, so that a number stays with its unit


@dataclass(frozen=True)
class RunSetter:
    """Sets a line of runs in one markup. In each form, `…` stands for the run."""

    escape_text: Callable[[str], str]
    convert_maths: Callable[[str], str]
    text_form: str
    bold_form: str
    maths_form: str
    unbroken_maths_form: str = ""  # for short maths, if the markup would break it across lines

    def set_line(self, runs: Runs, maths_form: str = "") -> str:
        """Set a line. A layout may give a form of its own for the maths."""
        return "".join(self._set_run(run, maths_form) for run in runs)

    def _set_run(self, run: Run, maths_form: str) -> str:
        match run.kind:
            case "text":
                return self.text_form.replace("…", self.escape_text(run.text))
            case "bold":
                return self.bold_form.replace("…", self.escape_text(run.text))
            case "maths":
                form = maths_form or self._usual_maths_form(run)
                return form.replace("…", self.convert_maths(run.text))
            case _:
                assert_never(run.kind)

    def _usual_maths_form(self, run: Run) -> str:
        if self.unbroken_maths_form and run.width < LONGEST_UNBROKEN:
            return self.unbroken_maths_form
        return self.maths_form


_LATEX = RunSetter(
    escaping.latex_text, str, text_form="…", bold_form=r"\textbf{…}", maths_form="$…$", unbroken_maths_form="${…}$"
)
_MARKDOWN = RunSetter(escaping.markdown_text, str, text_form="…", bold_form="**…**", maths_form="$…$")
_TYPST = RunSetter(
    string, to_typst, text_form="#…;", bold_form="#strong(…);", maths_form="$…$", unbroken_maths_form="#box($…$);"
)

FILTERS: dict[str, Callable[..., object]] = {
    "tex": _LATEX.set_line,
    "md": _MARKDOWN.set_line,
    "typ": _TYPST.set_line,
    "md_line": escaping.markdown_line,
    "md_text": escaping.markdown_text,
    "typ_maths": to_typst,
    "typ_string": string,
    # A letterhead that was copied from the first release may use these.
    "maths": lambda latex: f"${latex}$" if latex else "",
    "cited": "({})".format,
}
