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


def medians(rounds: int, *works: Callable[[], object], before: Callable[[], object] = lambda: None) -> list[float]:
    """In seconds, after one round to warm up."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(rounds + 1):
        for work, own in zip(works, times, strict=True):
            before()
            start = time.perf_counter()
            work()
            own.append(time.perf_counter() - start)
    return [statistics.median(own[1:]) for own in times]


def run(*command: object, status: int = 0) -> float:
    """Run a process, for the most megabytes that it or any child of it held."""
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
    _, ending, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(ending)
    if process.returncode != status:
        raise SystemExit(f"{command} failed")
    return usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def prepare() -> str:
    """Compile the package, as installing it does, and describe the machine."""
    compileall.compile_dir(Path(solvesteps.__file__).parent, quiet=1)
    return f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
