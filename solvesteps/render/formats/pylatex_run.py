"""A script that compiles the file `source` of the current folder: pylatex_run.py COMPILER NAME."""

import sys
from pathlib import Path

from pylatex import Document


class Rendered(Document):  # type: ignore[misc]
    """A document whose text is the templates' output."""

    def dumps(self) -> str:
        return Path("source").read_text("utf-8")


if __name__ == "__main__":
    compiler, name = sys.argv[1:]
    options = ["-no-shell-escape", "-halt-on-error"]
    Rendered().generate_pdf(name, clean=False, compiler=compiler, compiler_args=options)
    if "Rerun" in Path(f"{name}.log").read_text("utf-8", "replace"):  # a long table's columns
        Rendered().generate_pdf(name, clean=False, compiler=compiler, compiler_args=options)
