"""The Jinja environment: where templates are found, what they may use, and how a mistake in one is reported."""

import operator
import re
import traceback
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from itertools import groupby
from pathlib import Path
from typing import Any, Literal

from jinja2 import BytecodeCache, FunctionLoader, StrictUndefined, TemplateSyntaxError
from jinja2.sandbox import SandboxedEnvironment

from solvesteps.algebra.exact.rational_functions import symbols_in
from solvesteps.errors import OutputError, ProblemError, SolveStepsWarning
from solvesteps.files import TEMPLATES
from solvesteps.reading.document.text_encoding import decode
from solvesteps.render.formats.template_cache import template_cache
from solvesteps.render.page.blocks import Runs
from solvesteps.render.typeset import escaping
from solvesteps.render.typeset.typst_maths import string, to_typst

Layout = Literal["md", "tex", "typ"]
LONGEST_UNBROKEN = 8  # em of maths in a sentence, so that a number stays with its unit


def built_in() -> dict[str, Path]:
    return {path.relative_to(TEMPLATES).as_posix(): path for path in sorted(TEMPLATES.rglob("*.j2"))}


def _text(path: Path) -> str:
    return decode(path.read_bytes())


def _set(
    forms: dict[str, str], text: Callable[[str], str], maths: Callable[[str], str], runs: Runs, maths_form: str = ""
) -> str:
    parts = []
    for run in runs:
        short = run.kind == "maths" and "short" in forms and run.width < LONGEST_UNBROKEN
        form = maths_form if run.kind == "maths" and maths_form else forms["short" if short else run.kind]
        parts.append(form.replace("…", (maths if run.kind == "maths" else text)(run.text)))
    return "".join(parts)


def _runs(numbers: Iterable[int]) -> list[list[int]]:
    """Consecutive numbers together."""
    ranked = enumerate(sorted(set(numbers)))
    return [[number for _, number in run] for _, run in groupby(ranked, key=lambda pair: pair[1] - pair[0])]


# A filter named for a format sets a line of runs. Its argument wraps each run of maths, in place of `…`.
FILTERS: dict[str, Callable[..., Any]] = {
    "tex": partial(
        _set, {"text": "…", "bold": r"\textbf{…}", "maths": "$…$", "short": "${…}$"}, escaping.latex_text, str
    ),
    "md": partial(_set, {"text": "…", "bold": "**…**", "maths": "$…$"}, escaping.markdown_text, str),
    "typ": partial(
        _set, {"text": "#…;", "bold": "#strong(…);", "maths": "$…$", "short": "#box($…$);"}, string, to_typst
    ),
    "maths": lambda latex: f"${latex}$" if latex else "",
    "cited": "({})".format,
    "runs": _runs,
    "is_number": lambda value: not symbols_in(value),
    "md_line": escaping.markdown_line,
    "md_text": escaping.markdown_text,
    "typ_maths": to_typst,
    "typ_string": string,
}


def _environment(files: dict[str, Path], compiled: BytecodeCache | None = None) -> SandboxedEnvironment:
    def load(name: str) -> tuple[str, str, Callable[[], bool]] | None:
        return (_text(files[name]), str(files[name]), lambda: True) if name in files else None

    jinja = SandboxedEnvironment(
        loader=FunctionLoader(load),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        extensions=["jinja2.ext.do"],
        optimized=False,  # the optimiser costs far more than it saves
        bytecode_cache=compiled,
    )
    jinja.filters |= FILTERS
    jinja.tests |= {"has": operator.contains, "number_only": FILTERS["is_number"]}
    return jinja


@cache
def _own_environment() -> SandboxedEnvironment:
    return _environment(built_in(), template_cache())


class Templates:
    """The built-in templates, under those in a folder of the user's. A file that was copied but not changed is ours."""

    def __init__(self, folder: Path | None = None) -> None:
        self.overrides: dict[str, Path] = {}
        if folder is not None and not folder.is_dir():
            raise ProblemError(f"There is no folder {folder}.", f"`solvesteps templates {folder}` makes one.")
        own = built_in() if folder else {}
        for path in sorted([*folder.glob("*.j2"), *folder.glob("wording/*.j2")]) if folder else ():
            name = path.relative_to(folder or "").as_posix()
            if name not in own:
                warnings.warn(f"{path} is not used: no template has that name.", SolveStepsWarning, stacklevel=2)
            elif _text(path) != _text(own[name]):
                self.overrides[name] = path
        self._jinja = _environment(own | self.overrides) if self.overrides else _own_environment()

    def layout(self, layout: Layout, **context: object) -> str:
        with self.blamed():
            return self._jinja.get_template(f"layout.{layout}.j2").render(context)

    def macros(self, name: str, context: dict[str, Any]) -> dict[str, Any]:
        """Those of one wording file. Any that the user's version lacks are ours."""
        name, found = f"wording/{name}.j2", dict[str, Any]()
        for jinja in [_own_environment(), *[self._jinja] * (name in self.overrides)]:
            found |= vars(module := jinja.get_template(name).make_module(context))
        if name in self.overrides and (stray := str(module).strip()):
            line = _text(self.overrides[name]).partition(stray.split("\n")[0])[0].count("\n") + 1
            hint = "Move it between a `{% macro %}` and its `{% endmacro %}`."
            raise ProblemError("Text outside a macro would never be printed.", hint, line, str(self.overrides[name]))
        return {key: macro for key, macro in found.items() if not key.startswith("_")}

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """An error that comes out of the user's template is theirs to mend, at its line."""
        try:
            yield
        except Exception as error:
            if isinstance(error, ProblemError) or not (place := self._place(error)):
                raise
            cause = error.message if isinstance(error, TemplateSyntaxError) else error
            hint = "Mend it, or remove the file to use the built-in one."
            raise ProblemError(f"This template fails: {str(cause).rstrip('.')}.", hint, place[1], place[0]) from None

    def _place(self, error: Exception) -> tuple[str, int | None] | None:
        files = {str(path): name for name, path in self.overrides.items()}
        for frame in reversed(traceback.extract_tb(error.__traceback__)):
            if frame.filename in files and "template" in frame.name:  # Jinja has already found the line
                return frame.filename, frame.lineno
            if frame.filename in files:
                return frame.filename, self._jinja.get_template(files[frame.filename]).get_corresponding_lineno(
                    frame.lineno or 0
                )
        # Wording is set after it has been written, so by then only the text itself can show where it came from.
        quoted = re.search(r"'(.{1,12})", str(error), re.S) if isinstance(error, OutputError) else None
        for path in self.overrides.values() if quoted else ():
            lines = (
                number
                for number, line in enumerate(_text(path).split("\n"), 1)
                if quoted and quoted[1].strip(" '.") in line
            )
            if line := next(lines, None):
                return str(path), line
        return (next(iter(files)), None) if files else None
