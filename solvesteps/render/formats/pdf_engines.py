"""PDF from LaTeX where TeX is installed, and from the embedded Typst where it is not."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path

from solvesteps.errors import OutputError, ProblemError, SolveStepsWarning
from solvesteps.render.formats import documents
from solvesteps.render.formats.compose import Page

COMPILER = "pdflatex"
TEX_SECONDS = 120
NAME = "solution"


def _with_files(folder: Path, files: dict[str, bytes]) -> None:
    for name, content in files.items():
        (folder / name).write_bytes(content)


def run_latex(page: Page) -> tuple[bytes, str]:
    """The PDF and the log. PyLaTeX has no time-out and prints on failure, so it runs in a process of its own."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        text = documents.source(page, "tex", lambda figure: f"{figure}.pdf")
        _with_files(folder, documents.drawings(page, "pdf") | {"source": text.encode()})
        command = [sys.executable, "-P", str(Path(__file__).with_name("pylatex_run.py")), COMPILER, NAME]
        quiet = subprocess.DEVNULL
        with subprocess.Popen(
            command, cwd=folder, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
        ) as run:
            try:
                run.wait(TEX_SECONDS)
            except subprocess.TimeoutExpired:
                raise OutputError(f"LaTeX did not finish in {TEX_SECONDS} seconds.") from None
            finally:
                _stop(run)
        log_file, pdf = folder / f"{NAME}.log", folder / f"{NAME}.pdf"
        log = log_file.read_text("utf-8", "replace") if log_file.exists() else ""
        complaint = re.search(r"^(?:! |(?=Missing character))(.*)", log, re.M)
        at = re.search(r"^l\.\d+ (?:\.\.\.)?(.*)", log, re.M)
        if run.returncode or complaint or not pdf.exists():
            raise OutputError(
                f"LaTeX failed: {complaint[1].rstrip('. ') if complaint else 'it made no PDF'}.",
                at[1].strip() if at else "",
            )
        return pdf.read_bytes(), log


def _stop(run: subprocess.Popen[bytes]) -> None:
    if run.poll() is None:
        if hasattr(os, "killpg"):
            os.killpg(run.pid, 9)  # TeX too
        run.kill()


def run_typst(page: Page) -> bytes:
    import typst

    from solvesteps.render.formats.fonts import unusual_characters, without_a_font

    text = documents.source(page, "typ", lambda figure: f"{figure}.svg")
    # The system's fonts are slow to scan and differ between machines, so they are used only when they are needed.
    unusual = unusual_characters(text)
    if missing := without_a_font(unusual):
        _warn(f"No font on this computer has the characters {missing}, so the PDF lacks them.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _with_files(folder, documents.drawings(page, "svg") | {f"{NAME}.typ": text.encode()})
        try:
            return typst.compile(str(folder / f"{NAME}.typ"), root=name, ignore_system_fonts=not unusual, timestamp=0)
        except typst.TypstError as error:
            at = re.search(r"^ *\d+ │ (.*)", str(getattr(error, "diagnostic", "")), re.M)
            raise OutputError(f"Typst failed: {str(error).rstrip('.')}.", at[1].strip() if at else "") from None


def _warn(message: str) -> None:
    warnings.warn(message, SolveStepsWarning, stacklevel=3)


def pdf(page: Page, engine: str) -> bytes:
    """A layout of the user's own decides what `auto` means, and is never dropped without a word."""
    has_tex = shutil.which(COMPILER) is not None
    tex, typst = (page.templates.overrides.get(f"layout.{kind}.j2") for kind in ("tex", "typ"))
    if engine == "auto" and bool(tex) != bool(typst):
        engine = "latex" if tex else "typst"
    elif engine != "auto" and (unused := (typst, tex)[engine == "typst"]) and not (tex and typst):
        _warn(f"{unused} is not used by the {engine} engine.")
    if engine == "latex" and not has_tex:
        what = f"The layout {tex}" if tex else "The latex engine"
        raise ProblemError(f"{what} needs {COMPILER}, which is not installed.", "Install it, or use the typst engine.")
    if engine != "typst" and has_tex:
        try:
            return _blamed(lambda: run_latex(page)[0], tex)
        except OutputError as error:
            if engine == "latex":
                raise
            _warn(f"{error} Typst made the PDF instead.")
    elif engine == "auto" and tex:
        _warn(f"{COMPILER} is not installed, so the PDF has the layout {typst}, not {tex}.")
    return _blamed(lambda: run_typst(page), typst)


def _blamed(run: Callable[[], bytes], layout: Path | None) -> bytes:
    try:
        return run()
    except OutputError as error:
        if layout is None:
            raise
        texts = layout.read_text("utf-8", "replace").split("\n")
        found = (i for clue in error.args[1:] for i, text in enumerate(texts, 1) if clue and clue in text)
        raise ProblemError(str(error), "Mend the layout, or remove it.", next(found, None), str(layout)) from None
