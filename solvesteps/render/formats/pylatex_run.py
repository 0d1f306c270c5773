"""A script that compiles the file `source` of the current folder: pylatex_run.py COMPILER NAME."""

import sys
from pathlib import Path

from pylatex import Document

COMPILER_OPTIONS = ["-no-shell-escape", "-halt-on-error"]


class RenderedDocument(Document):  # type: ignore[misc]
    """A document whose text is the templates' output."""

    def dumps(self) -> str:
        return Path("source").read_text("utf-8")


def compile_once(compiler: str, name: str) -> str:
    """Make NAME.pdf, and return the compiler's log."""
    RenderedDocument().generate_pdf(name, clean=False, compiler=compiler, compiler_args=COMPILER_OPTIONS)
    return Path(f"{name}.log").read_text("utf-8", "replace")


if __name__ == "__main__":
    compiler, name = sys.argv[1:]
    log = compile_once(compiler, name)
    if "Rerun" in log:  # a long table's columns settle on the second run
        compile_once(compiler, name)
