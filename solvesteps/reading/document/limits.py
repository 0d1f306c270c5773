"""How large a problem may be. Each limit is far above any homework, and keeps a refusal quick."""

import sys
from time import thread_time

from solvesteps.algebra.exact.work_limit import TooLargeError

FILE_BYTES = 256_000
NESTING = 20
ENTRIES = 20_000  # keys and values, with every alias written out
ALIASES = 1_000
ERRORS = 30
NAME_LENGTH = 40
NAME_CHAIN = 30  # names or values that are defined through each other
TITLE_LENGTH = 300
STATEMENT_LENGTH = 10_000

EXPRESSION_LENGTH = 400
ALL_EXPRESSIONS = 30_000
BRACKETS = 12
DIGITS = 60  # of a numerator or a denominator, and so the largest power of ten
DEGREE = 12
TERMS = 60
DIVISOR_TERMS = 12
FUNCTIONS = 4  # different roots, sines, cosines and exponentials in one expression
EXP_ARGUMENT = 100
EXP_STEPS = 2_000  # exp(p/q) is held as the pth power of exp(1/q)
NONLINEAR_TERMS = 10  # of a position or an assumption that is not linear in its symbols
NONLINEAR_DEGREE = 6
NONLINEAR_RANGE = 10**18  # from its smallest coefficient to its largest
READINGS = 16
SYMBOLS = 30
ORDERED_SYMBOLS = 14  # those that inequalities tie together
SYMBOLIC_SECONDS = 1.0
REDUNDANTS = 24  # of a truss or a frame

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
        if not self._has_sympy and "sympy" in sys.modules:  # factoring imports it, which takes seconds the first time
            self._end, self._has_sympy = thread_time() + SYMBOLIC_SECONDS / 2, True
        if thread_time() > self._end:
            raise TooLargeError
