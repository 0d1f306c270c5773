"""PDF from LaTeX where TeX is installed, and from the embedded Typst where it is not."""

import io
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple, assert_never, cast

from solvesteps.errors import OutputError, ProblemError, SolveStepsWarning
from solvesteps.render.formats.compose import Page
from solvesteps.render.formats.fonts import unusual_characters, without_a_font
from solvesteps.render.formats.markup import source_for_pdf
from solvesteps.render.formats.registry import LATEX, TYPST, Markup
from solvesteps.render.page.options import Engine

COMPILER = "pdflatex"
TEX_SECONDS = 120
JOB_NAME = "solution"


class LatexOutput(NamedTuple):
    """What a run of LaTeX leaves."""

    pdf: bytes
    log: str


def make_pdf(page: Page, engine: Engine) -> bytes:
    """Typeset a page. A layout of the user's own decides what `auto` means, and is never dropped without a word."""
    latex_layout = _user_layout(page, LATEX)
    typst_layout = _user_layout(page, TYPST)
    match engine:
        case "latex":
            if typst_layout and not latex_layout:
                _warn(f"{typst_layout} is not used by the latex engine.")
            return _pdf_by_latex(page)
        case "typst":
            if latex_layout and not typst_layout:
                _warn(f"{latex_layout} is not used by the typst engine.")
            return _pdf_by_typst(page)
        case "auto" | None:  # a caller of the API may pass None for the default
            return _pdf_by_either(page, latex_layout=latex_layout, typst_layout=typst_layout)
        case _:
            assert_never(engine)


def _pdf_by_either(page: Page, *, latex_layout: Path | None, typst_layout: Path | None) -> bytes:
    """Use the engine of the user's only layout, or else LaTeX if it works, or else Typst."""
    if latex_layout and not typst_layout:
        return _pdf_by_latex(page)
    if typst_layout and not latex_layout:
        return _pdf_by_typst(page)
    if shutil.which(COMPILER):
        try:
            return _pdf_by_latex(page)
        except OutputError as error:
            _warn(f"{error} Typst made the PDF instead.")
    elif latex_layout:
        _warn(f"{COMPILER} is not installed, so the PDF has the layout {typst_layout}, not {latex_layout}.")
    return _pdf_by_typst(page)


def _pdf_by_latex(page: Page) -> bytes:
    layout = _user_layout(page, LATEX)
    if not shutil.which(COMPILER):
        subject = f"The layout {layout}" if layout else "The latex engine"
        hint = "Install it, or use the typst engine."
        raise ProblemError(f"{subject} needs {COMPILER}, which is not installed.", hint)
    with _failure_blamed_on(layout):
        return run_latex(page).pdf


def _pdf_by_typst(page: Page) -> bytes:
    with _failure_blamed_on(_user_layout(page, TYPST)):
        return run_typst(page)


def _user_layout(page: Page, markup: Markup) -> Path | None:
    """Find the user's edited layout for a markup, if they have one."""
    return page.templates.overrides.get(f"layout.{markup.layout}.j2")


@contextmanager
def _failure_blamed_on(user_layout: Path | None) -> Iterator[None]:
    """Report an engine's failure as a fault in the user's layout, if they have one."""
    try:
        yield
    except OutputError as error:
        if user_layout is None:
            raise
        line = _line_with(error.stopped_at, user_layout)
        raise ProblemError(str(error), "Fix the layout, or remove it.", line, str(user_layout)) from None


def _line_with(text: str, file: Path) -> int | None:
    if not text:
        return None
    for number, line in enumerate(file.read_text("utf-8", "replace").split("\n"), start=1):
        if text in line:
            return number
    return None


def run_latex(page: Page) -> LatexOutput:
    """Compile a page with LaTeX. A character that it leaves out is a failure too."""
    text, figures = source_for_pdf(page, LATEX)
    with _folder_holding(figures | {"source": text.encode()}) as folder:
        exit_status = _run_pylatex(folder)
        pdf_file = folder / f"{JOB_NAME}.pdf"
        log_file = folder / f"{JOB_NAME}.log"
        log = log_file.read_text("utf-8", "replace") if log_file.exists() else ""
        complaint = re.search(r"^(?:! |(?=Missing character))(.*)", log, re.M)
        if exit_status or complaint or not pdf_file.exists():
            cause = complaint[1].rstrip(". ") if complaint else "it made no PDF"
            raise OutputError(f"LaTeX failed: {cause}.", _quoted_source(r"^l\.\d+ (?:\.\.\.)?(.*)", log))
        return LatexOutput(pdf_file.read_bytes(), log)


def _run_pylatex(folder: Path) -> int:
    """Compile the source in a folder, and return the exit status.

    PyLaTeX has no time-out and prints on failure, so it runs in a process of its own.
    """
    script = Path(__file__).with_name("pylatex_run.py")
    command = [sys.executable, "-P", str(script), COMPILER, JOB_NAME]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(
        command, cwd=folder, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
    ) as process:
        try:
            return process.wait(TEX_SECONDS)
        except subprocess.TimeoutExpired:
            raise OutputError(f"LaTeX did not finish in {TEX_SECONDS} seconds.") from None
        finally:
            _stop(process)


def _stop(process: subprocess.Popen[bytes]) -> None:
    if process.poll() is not None:
        return
    if hasattr(os, "killpg"):
        os.killpg(process.pid, signal.SIGKILL)  # TeX too
    process.kill()


def run_typst(page: Page) -> bytes:
    """Compile a page with Typst."""
    import typst

    text, figures = source_for_pdf(page, TYPST)
    # The system's fonts are slow to scan and differ between machines, so they are used only when they are needed.
    unusual = unusual_characters(text)
    if missing := without_a_font(unusual):
        _warn(f"No font on this computer has the characters {missing}, so the PDF lacks them.")
    source_name = f"{JOB_NAME}.typ"
    with _folder_holding(figures | {source_name: text.encode()}) as folder:
        source = str(folder / source_name)
        options: dict[str, Any] = {"root": str(folder), "ignore_system_fonts": not unusual, "timestamp": 0}
        try:
            pdf, cautions = typst.compile_with_warnings(source, **options)
            # Each figure is fitted to the room that those before it leave, which may not settle in Typst's few passes.
            if any("converge" in str(caution) for caution in cautions) and not _is_numbered_to_the_end(pdf):
                return cast(bytes, typst.compile(source, sys_inputs={"fit": "no"}, **options))
            return cast(bytes, pdf)
        except typst.TypstError as error:
            diagnostic = str(getattr(error, "diagnostic", ""))
            cause = str(error).rstrip(".")
            raise OutputError(f"Typst failed: {cause}.", _quoted_source(r"^ *\d+ │ (.*)", diagnostic)) from None


def _is_numbered_to_the_end(pdf: bytes) -> bool:
    """Tell whether the last page has its own number. One that Typst added in its last pass is numbered 1."""
    from pypdf import PdfReader

    pages = PdfReader(io.BytesIO(pdf)).pages
    return pages[-1].extract_text().rstrip().endswith(str(len(pages)))


@contextmanager
def _folder_holding(files: dict[str, bytes]) -> Iterator[Path]:
    """Make a temporary folder with these files in it."""
    with tempfile.TemporaryDirectory() as folder_name:
        folder = Path(folder_name)
        for name, content in files.items():
            (folder / name).write_bytes(content)
        yield folder


def _quoted_source(pattern: str, report: str) -> str:
    """Find the line of source that an engine quotes in its report of a failure."""
    match = re.search(pattern, report, re.M)
    return match[1].strip() if match else ""


def _warn(message: str) -> None:
    warnings.warn(message, SolveStepsWarning, stacklevel=3)
