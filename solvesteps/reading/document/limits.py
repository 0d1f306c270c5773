"""How large a problem may be. Each limit is far above any homework, and keeps a refusal quick."""

import sys
from time import thread_time

from solvesteps.algebra.exact.work_limit import TooLargeError

# Of a file.
FILE_BYTES = 256_000
NESTING = 20  # lists and mappings inside each other
ENTRIES = 20_000  # keys and values, with every alias written out
ALIASES = 1_000
ERRORS = 30  # reading stops at this many
NAME_LENGTH = 40
NAME_CHAIN = 30  # names or values that are defined through each other
TITLE_LENGTH = 300
STATEMENT_LENGTH = 10_000

# Of expressions.
EXPRESSION_LENGTH = 400  # characters in one
ALL_EXPRESSIONS = 30_000  # characters in all of them together
BRACKETS = 12  # brackets and powers inside each other
DIGITS = 60  # of a numerator or a denominator, and so the largest power of ten
DEGREE = 12  # the highest power of a symbol
TERMS = 60
DIVISOR_TERMS = 12  # in a divisor or under a root
FUNCTIONS = 4  # different roots, sines, cosines and exponentials in one expression
EXP_ARGUMENT = 100
EXP_STEPS = 2_000  # exp(p/q) is held as the pth power of exp(1/q)
NONLINEAR_TERMS = 10  # of a position or an assumption that is not linear in its symbols
NONLINEAR_DEGREE = 6
NONLINEAR_RANGE = 10**18  # from its smallest coefficient to its largest
READINGS = 16  # ways to read one ambiguous quantity

# Of the whole problem.
SYMBOLS = 30
ORDERED_SYMBOLS = 14  # those that inequalities tie together
SYMBOLIC_SECONDS = 1.0
REDUNDANTS = 24  # of a truss or a frame

# The most entries that each key may have.
ITEMS = {
    "problems": 100,
    "method": 10,
    "redundants": 100,
    "loads": 500,
    "supports": 100,
    "hinges": 100,
    "joints": 300,
    "members": 600,
    "effects": 10,
    "member": 600,
    "release": 2,
    "segments": 100,
    "points": 500,
    "coordinates": 200,
    "find": 200,
    "assume": 50,
    "values": SYMBOLS,
    "symbols": SYMBOLS,
}


class Clock:
    """Stops work on expressions that is within every other limit and still too slow. It counts processor time only."""

    def __init__(self) -> None:
        self._end = thread_time() + SYMBOLIC_SECONDS
        self._has_sympy = "sympy" in sys.modules

    def check(self) -> None:
        """Raise `TooLargeError` if the time is up."""
        if not self._has_sympy and "sympy" in sys.modules:
            # Factoring imports SymPy, which takes seconds the first time. That is not the problem's fault.
            self._has_sympy = True
            self._end = thread_time() + SYMBOLIC_SECONDS / 2
        if thread_time() > self._end:
            raise TooLargeError
