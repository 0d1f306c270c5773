"""A limit on symbolic work. It counts operations, not seconds, so a problem fares the same on every computer."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

WHOLE_PROBLEM = 1_500_000  # products of two terms; roughly ten seconds' work
ONE_SEARCH = 300_000
ONE_OPERATION = 150_000

_left: ContextVar[tuple[list[int], ...]] = ContextVar("effort", default=())


class TooLargeError(ArithmeticError):
    """Symbolic work has grown past what a page could show."""


@contextmanager
def allowance(products: int) -> Iterator[None]:
    """What is spent inside counts against any enclosing allowance too."""
    token = _left.set((*_left.get(), [products]))
    try:
        yield
    finally:
        _left.reset(token)


def spend(products: int) -> None:
    if products > ONE_OPERATION:
        raise TooLargeError
    for left in _left.get():
        left[0] -= products
        if left[0] < 0:
            raise TooLargeError
