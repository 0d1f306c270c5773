"""Reads the settings that some methods have for a beam: `redundants`, `stations` and `roots`."""

import re

from solvesteps.errors import ProblemError
from solvesteps.model.beam import BeamProblem, Support
from solvesteps.reading.common.method_options import listed_texts, look_up_redundant
from solvesteps.reading.document.error_collector import ErrorCollector, listed
from solvesteps.reading.document.fields import Fields, is_empty
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Text

FEWEST_STATIONS = 2
MOST_STATIONS = 200
# The first word is the default.
ROOTS = Words("needed", "all")


def read_redundants(top: Fields, supports: tuple[Support, ...], faults: ErrorCollector) -> tuple[tuple[str, bool], ...]:
    """Read the redundants, each as a support's name and whether it is that support's couple."""
    if not supports:
        return ()
    with faults.at(top.line_of("redundants")):
        redundants = [_read_redundant(text, supports) for text in listed_texts(top, "redundants")]
        return tuple(dict.fromkeys(redundants))
    return ()


def _read_redundant(node: Text, supports: tuple[Support, ...]) -> tuple[str, bool]:
    """Read `B`, `B_y`, `R_B` or `reaction at B` as a force, and `M_A` or `reaction moment at A` as a couple."""
    spellings: dict[str, tuple[str, bool]] = {}
    for support in supports:
        name = support.name
        if support.resists_moment:
            for spelling in (f"M{name}", f"reactionmomentat{name}", f"momentat{name}", name):
                spellings[spelling] = (name, True)
        if support.resists_force:  # second, so that the bare name is the force where there are both
            for spelling in (f"{name}y", f"R{name}", f"reactionat{name}", name):
                spellings[spelling] = (name, False)
    if redundant := look_up_redundant(node, spellings):
        return redundant

    phrases = []
    for name, is_couple in dict.fromkeys(spellings.values()):
        phrases.append(f"reaction moment at {name}" if is_couple else f"reaction at {name}")
    raise ProblemError(f"{node} is not one of the reactions.", f"Use {listed(phrases)}.", node.line)


def read_stations(top: Fields, faults: ErrorCollector) -> int:
    """Read the number of intervals of the numerical method."""
    if is_empty(top.get("stations")):
        return BeamProblem.stations
    with faults.at(top.line_of("stations")):
        node = top.text("stations")
        if re.fullmatch("[0-9]{1,3}", node.text) and FEWEST_STATIONS <= int(node.text) <= MOST_STATIONS:
            return int(node.text)
        raise ProblemError(f"There cannot be {node} stations.", f"Ask for {FEWEST_STATIONS} to {MOST_STATIONS}.")
    return BeamProblem.stations
