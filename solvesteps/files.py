"""Where the templates are, and output files that appear whole or not at all."""

import secrets
from collections.abc import Iterable, Mapping
from pathlib import Path

from solvesteps.errors import ProblemError

_PACKAGE = Path(__file__).parent
# A wheel has the templates inside the package, and a checkout beside it.
TEMPLATES = next(folder for folder in (_PACKAGE / "templates", _PACKAGE.parent / "templates") if folder.is_dir())


def write_all(files: Mapping[Path, bytes], inputs: Iterable[str | None] = ()) -> None:
    """Write one file or more, and refuse to overwrite any of the `inputs`.

    Everything is written under temporary names first, so that a failure leaves earlier files as they were.
    """
    input_paths = [Path(name) for name in inputs if name]
    temporaries: dict[Path, Path] = {}
    path = next(iter(files))  # an error names the file that the loops had reached
    try:
        for path, content in files.items():
            _check_replaceable(path, input_paths)
            path.parent.mkdir(parents=True, exist_ok=True)
            temporaries[path] = path.with_name(f".solvesteps-{secrets.token_hex(6)}")
            temporaries[path].write_bytes(content)
        for path, temporary in temporaries.items():
            temporary.replace(path)
    except OSError as error:
        hint = "Check that the folder can be written to, that the disk has room, and that the file is not open."
        raise ProblemError(f"Cannot write {path}: {error.strerror}.", hint) from None
    finally:
        for temporary in temporaries.values():
            temporary.unlink(missing_ok=True)


def write_new_file(path: Path, text: str) -> None:
    """Write a file for the user to edit. One that is already there may hold their work, so it is refused."""
    if path.exists():
        raise ProblemError(f"{path} already exists.", "Choose another name, or remove it first.")
    write_all({path: text.encode()})


def _check_replaceable(path: Path, inputs: list[Path]) -> None:
    if not path.exists():
        return
    if any(source.exists() and path.samefile(source) for source in inputs):
        raise ProblemError(f"The output {path} is one of the input files.", "Choose another name for it.")
    if not path.is_file():
        raise ProblemError(f"The output {path} exists, and is not a file.", "Choose another name for it.")
