"""Matplotlib's own defaults for as long as a figure is drawn, whatever the user's matplotlibrc says."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib

_GROUPS = ("figure", "font", "hatch", "lines", "mathtext", "patch", "path", "pdf", "savefig", "svg", "text")
_DEFAULTS = {key: matplotlib.rcParamsDefault[key] for key in matplotlib.rcParamsDefault if key.startswith(_GROUPS)}
# Without a fixed salt, the ids in an SVG would differ from run to run.
_SETTINGS: dict[Any, Any] = _DEFAULTS | {"svg.hashsalt": "solvesteps", "path.simplify": False}

# rcParams and the mathtext parser are shared by all threads.
_LOCK = threading.RLock()


@contextmanager
def default_settings() -> Iterator[None]:
    """Put Matplotlib's defaults in force, for one thread at a time, and restore the user's settings afterwards."""
    with _LOCK, matplotlib.rc_context(_SETTINGS):
        yield
