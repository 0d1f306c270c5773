"""The built-in templates, kept compiled between runs. Compiling them takes longer than all the rest of a run."""

from contextlib import suppress
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket, FileSystemBytecodeCache


class _Cache(FileSystemBytecodeCache):
    """A full disk or a damaged file costs only time."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(Exception):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def template_cache() -> FileSystemBytecodeCache | None:
    """In Jinja's own temporary folder, which only this user can write to."""
    try:
        # Jinja notices a changed template, but not changed settings or filters.
        stamp = max(path.stat().st_mtime_ns for path in Path(__file__).parent.glob("*.py"))
        return _Cache(pattern=f"solvesteps-{jinja2.__version__}-{stamp}-%s.cache")
    except (OSError, RuntimeError, ValueError):
        return None
