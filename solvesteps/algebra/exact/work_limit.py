"""A limit on symbolic work. It counts operations, not seconds, so a problem fares the same on every computer."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

# The unit of work is the product of two terms.
WHOLE_PROBLEM = 1_500_000  # roughly ten seconds
ONE_SEARCH = 300_000
ONE_OPERATION = 150_000


class TooLargeError(ArithmeticError):
    """Symbolic work has grown past what a page could show."""


@dataclass(slots=True)
class _Allowance:
    products_left: int


_open_allowances: ContextVar[tuple[_Allowance, ...]] = ContextVar("open_allowances", default=())


@contextmanager
def allowance(products: int) -> Iterator[None]:
    """Limit the work done inside a `with` block. What is spent there counts against any enclosing allowance too."""
    token = _open_allowances.set((*_open_allowances.get(), _Allowance(products)))
    try:
        yield
    finally:
        _open_allowances.reset(token)


def spend(products: int) -> None:
    """Count work that is about to be done, and raise `TooLargeError` if it is more than is allowed."""
    if products > ONE_OPERATION:
        raise TooLargeError
    for open_allowance in _open_allowances.get():
        open_allowance.products_left -= products
        if open_allowance.products_left < 0:
            raise TooLargeError
