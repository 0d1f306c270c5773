"""Which equations of a system can be solved without the others."""

from collections.abc import Hashable, Mapping
from typing import TypeVar

from solvesteps.algebra.expressions.tree import Name

E = TypeVar("E", bound=Hashable)  # whatever stands for an equation


def smallest_solvable_set(unknowns_in: Mapping[E, list[Name]]) -> set[E]:
    """Find the fewest equations that hold no more unknowns than there are of them.

    Each unknown is paired with an equation that is to give it. An equation then needs those that give its unknowns.
    """
    giver_of = _pair_unknowns_with_equations(unknowns_in)
    needs = {}
    for equation, unknowns in unknowns_in.items():
        needs[equation] = {giver_of[unknown] for unknown in unknowns}
    return min((_with_all_it_needs(equation, needs) for equation in unknowns_in), key=len)


def _pair_unknowns_with_equations(unknowns_in: Mapping[E, list[Name]]) -> dict[Name, E]:
    """Find a maximum matching, by augmenting paths."""
    giver_of: dict[Name, E] = {}

    def assign(equation: E, tried: set[Name]) -> bool:
        """Give the equation a free unknown, or else one whose equation can take another."""
        free_first = sorted(unknowns_in[equation], key=lambda unknown: unknown in giver_of)
        for unknown in free_first:
            if unknown in tried:
                continue
            tried.add(unknown)
            if unknown not in giver_of or assign(giver_of[unknown], tried):
                giver_of[unknown] = equation
                return True
        return False

    for equation in unknowns_in:
        assign(equation, set())
    return giver_of


def _with_all_it_needs(equation: E, needs: Mapping[E, set[E]]) -> set[E]:
    block = {equation}
    waiting = [equation]
    while waiting:
        missing = needs[waiting.pop()] - block
        block |= missing
        waiting.extend(missing)
    return block
