"""PDF from LaTeX where TeX is installed, and from the embedded Typst where it is not."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

from solvesteps.errors import OutputError, ProblemError, SolveStepsWarning
from solvesteps.render import documents
from solvesteps.render.page import Page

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
        if run.returncode or complaint or not pdf.exists():
            raise OutputError(f"LaTeX failed: {complaint[1].rstrip('. ') if complaint else 'it made no PDF'}.")
        return pdf.read_bytes(), log


def _stop(run: subprocess.Popen[bytes]) -> None:
    if run.poll() is None:
        if hasattr(os, "killpg"):
            os.killpg(run.pid, 9)  # TeX too
        run.kill()


def run_typst(page: Page) -> bytes:
    import typst

    from solvesteps.render.fonts import unusual_characters, without_a_font

    text = documents.source(page, "typ", lambda figure: f"{figure}.svg")
    # The system's fonts are slow to scan and differ between machines, so they are used only when they are needed.
    unusual = unusual_characters(text)
    if missing := without_a_font(unusual):
        message = f"No font on this computer has the characters {missing}, so the PDF lacks them."
        warnings.warn(message, SolveStepsWarning, stacklevel=2)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _with_files(folder, documents.drawings(page, "svg") | {f"{NAME}.typ": text.encode()})
        try:
            return typst.compile(str(folder / f"{NAME}.typ"), root=name, ignore_system_fonts=not unusual, timestamp=0)
        except typst.TypstError as error:
            raise OutputError(f"Typst failed: {error}") from None


def pdf(page: Page, engine: str) -> bytes:
    has_tex = shutil.which(COMPILER) is not None
    if engine == "latex" and not has_tex:
        raise ProblemError(f"The latex engine needs {COMPILER}, which is not installed.", "Use the typst engine.")
    if engine != "typst" and has_tex:
        try:
            return run_latex(page)[0]
        except OutputError as error:
            if engine == "latex":
                raise
            warnings.warn(f"{error} Typst made the PDF instead.", SolveStepsWarning, stacklevel=2)
    return run_typst(page)
