"""The built-in templates, kept compiled between runs. Compiling them takes longer than all the rest of a run."""

import zlib
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket, FileSystemBytecodeCache


class _ForgivingCache(FileSystemBytecodeCache):
    """A full disk or a damaged file costs only time."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(Exception):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def compiled_cache(configured_by: Iterable[Path]) -> FileSystemBytecodeCache | None:
    """Open the cache, in Jinja's own temporary folder, which only this user can write to.

    Jinja notices a changed template, but not changed settings or filters. So the names of the cached files hold a
    checksum of the source files that Jinja is `configured_by`.
    """
    try:
        checksum = zlib.crc32(b"".join(path.read_bytes() for path in configured_by))
        return _ForgivingCache(pattern=f"solvesteps-{jinja2.__version__}-{checksum:08x}-%s.cache")
    except (OSError, RuntimeError, ValueError):
        return None
