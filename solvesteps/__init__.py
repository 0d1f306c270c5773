"""Worked solutions to beam-deflection problems.

The names here are the whole public API. Every module of the package is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from solvesteps.errors import ProblemError, SolveStepsError

if TYPE_CHECKING:
    from solvesteps.api import Solution, solve

__all__ = ["ProblemError", "Solution", "SolveStepsError", "solve"]
__version__ = "0.1.0"


def __getattr__(name: str) -> object:
    """The solver is imported on first use, so that the command's help is quick."""
    if name in __all__:
        return getattr(import_module("solvesteps.api"), name)
    raise AttributeError(f"module 'solvesteps' has no attribute '{name}'")
