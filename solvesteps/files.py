"""Where the templates are, and output files that appear whole or not at all."""

import os
import re
import secrets
import unicodedata
import zlib
from collections.abc import Iterable, Mapping
from pathlib import Path

from solvesteps.errors import ProblemError

_PACKAGE = Path(__file__).parent
# A wheel has the templates inside the package, and a checkout beside it.
TEMPLATES = next(folder for folder in (_PACKAGE / "templates", _PACKAGE.parent / "templates") if folder.is_dir())
EXTENSIONS = {".pdf": "pdf", ".tex": "tex", ".md": "md", ".markdown": "md", ".json": "json"}


def format_of(path: Path, asked: str | None) -> str:
    named = EXTENSIONS.get(path.suffix.lower())
    if asked and named and asked != named:
        raise ProblemError(f"--format {asked} disagrees with the name {path}.", "Leave one of them out.")
    if not (chosen := asked or named):
        raise ProblemError(
            f"The name {path} does not say which format to write.", "End it in .pdf, .tex, .md or .json."
        )
    return chosen


def figure_folder(document: Path) -> str:
    """A name beside the document that needs no escaping in LaTeX or in a link, and differs for each document."""
    plain = unicodedata.normalize("NFKD", document.stem).encode("ascii", "ignore").decode()
    safe = re.sub(r"[^A-Za-z0-9_-]+", "-", plain).strip("-")[:60]
    mark = "" if safe == document.stem else f"-{zlib.crc32(os.fsencode(document.stem)):08x}"
    return f"{safe}{mark}-figures".lstrip("-")


def write_all(files: Mapping[Path, bytes], inputs: Iterable[str | None] = ()) -> None:
    """Everything is written under temporary names first, so that a failure leaves earlier files as they were."""
    sources = [Path(each) for each in inputs if each]
    written: dict[Path, Path] = {}
    path = next(iter(files))
    try:
        for path, content in files.items():
            if path.exists() and any(source.exists() and path.samefile(source) for source in sources):
                raise ProblemError(f"The output {path} is one of the input files.", "Choose another name for it.")
            if path.exists() and not path.is_file():
                raise ProblemError(f"The output {path} exists, and is not a file.", "Choose another name for it.")
            path.parent.mkdir(parents=True, exist_ok=True)
            written[path] = path.with_name(f".solvesteps-{secrets.token_hex(6)}")
            written[path].write_bytes(content)
        for path, temporary in written.items():
            temporary.replace(path)
    except OSError as error:
        hint = "Check that the folder can be written to, that the disk has room, and that the file is not open."
        raise ProblemError(f"Cannot write {path}: {error.strerror}.", hint) from None
    finally:
        for temporary in written.values():
            temporary.unlink(missing_ok=True)
