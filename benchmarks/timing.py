"""What the benchmarks share: contenders are timed in turn, and the median of each is reported."""

import compileall
import os
import platform
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import solvesteps

SAMPLES = Path(__file__).parent.parent / "samples"
COMMAND = [sys.executable, "-m", "solvesteps"]
MAXRSS_PER_MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10  # macOS counts bytes, and Linux kilobytes


def medians(rounds: int, *contenders: Callable[[], object], before: Callable[[], object] = lambda: None) -> list[float]:
    """Time each contender, in seconds, after one round to warm up. `before` is run, untimed, ahead of every call."""
    all_times: list[list[float]] = [[] for _ in contenders]
    for _ in range(rounds + 1):
        for contender, times in zip(contenders, all_times, strict=True):
            before()
            start = time.perf_counter()
            contender()
            times.append(time.perf_counter() - start)
    return [statistics.median(times[1:]) for times in all_times]


def run(*command: object, status: int = 0) -> float:
    """Run a process that must exit with `status`, and return the most megabytes that it or any child of it held."""
    process = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL)
    _, wait_status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(wait_status)
    if process.returncode != status:
        raise SystemExit(f"{command} failed")
    return usage.ru_maxrss / MAXRSS_PER_MEGABYTE


def prepare() -> str:
    """Compile the package, as installing it does, and describe the machine."""
    compileall.compile_dir(Path(solvesteps.__file__).parent, quiet=1)
    return f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
