"""From the tree of a file to a `FrameProblem`, or to all of its errors."""

from dataclasses import replace
from fractions import Fraction
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import Scalar, atoms_in, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.frame import FrameProblem
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce, FrameLoad, Misfit, TemperatureChange
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.model.methods import FRAME_METHODS, Method
from solvesteps.reading.common.method_options import SYMMETRY, listed_texts, read_choice
from solvesteps.reading.common.phrase_patterns import UnknownRequestError
from solvesteps.reading.common.quantity_reader import NO_NAMES
from solvesteps.reading.common.shared_keys import SharedKeysReader
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import ErrorCollector, Reported, listed, past_limit
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Node
from solvesteps.reading.frame import keywords
from solvesteps.reading.frame.find_grammar import FrameRequestReader
from solvesteps.reading.frame.loads import FrameLoadReader
from solvesteps.reading.frame.members import JointsAndMembers
from solvesteps.reading.frame.raw_frame import FrameKind, RawFrame
from solvesteps.reading.frame.supports import read_frame_supports

_BENDING_ALONE = ("bending",)
MOST_EXACT_SURDS = 2  # different ones, on a page whose lengths are numbers


def read_frame(root: Node, faults: ErrorCollector, kind: FrameKind) -> FrameProblem:
    """Read a truss or a frame. The result is sound only if `faults` stays empty."""
    raw = RawFrame(root, faults, kind)
    shared = SharedKeysReader(raw, None)
    if raw.body is None:
        raise Reported

    structure = JointsAndMembers(raw, shared)
    structure.read_joints()
    symbols_in_positions = set(shared.quantities.used)
    shared.assume_reader.read(raw.assume, NO_NAMES, faults)
    structure.read_members(raw.body)
    supports = read_frame_supports(raw, structure.naming)
    loads = FrameLoadReader(structure).read()
    shared.assume_reader.take_the_rest(faults)

    find, redundants = _read_requests(raw, FrameRequestReader(structure.naming, structure.members, supports))
    effects: tuple[str, ...] = _BENDING_ALONE
    with faults.at(raw.body.line_of("effects")):
        effects = _read_effects(raw.body)

    for stiffness in {member.stiffness for member in structure.members.values()}:
        shared.quantities.used |= symbols_in(stiffness.EA, stiffness.EI, stiffness.GA)
    shared_fields = shared.finish(symbols_in_positions, in_numbers=not symbols_in_positions)
    _check_methods(shared_fields.get("methods", ()), raw)
    problem = FrameProblem(
        kind=kind,
        joints=structure.joints,
        members=structure.members,
        supports=supports,
        loads=loads,
        find=find,
        effects=effects,
        redundants=redundants,
        uses_symmetry=read_choice(raw.top, "symmetry", SYMMETRY, faults) == "auto",
        **shared_fields,
    )
    return replace(problem, decimal=False) if _stays_exact(problem) else problem


def _stays_exact(problem: FrameProblem) -> bool:
    """Whether every load is in symbols, on a structure whose lengths are plain enough to keep their surds."""
    sizes = [_size_of(load) for load in problem.loads]
    if problem.assumptions.values or not sizes or not all(symbols_in(size) for size in sizes):
        return False
    members = problem.members.values()
    if not all(symbols_in(member.stiffness.EA if member.bar else member.stiffness.EI) for member in members):
        return False
    coordinates = [coordinate for point in problem.joints.values() for coordinate in point]
    if any(isinstance(size, Fraction) and size.denominator > 2 for size in coordinates):
        return False
    slopes = [part for load in problem.loads if isinstance(load, FrameForce | DistributedLoad) for part in load.toward]
    atoms = {atom for size in (*slopes, *(member.length for member in members)) for atom in atoms_in(size)}
    return len(atoms) <= MOST_EXACT_SURDS and all(atom.kind == "sqrt" for atom in atoms)


def _size_of(load: FrameLoad) -> Scalar:
    match load:
        case FrameForce():
            return load.size
        case FrameCouple():
            return load.moment
        case DistributedLoad():
            return load.at_start or load.at_end
        case TemperatureChange():
            return load.alpha * load.change
        case Misfit():
            return load.excess
        case _:
            assert_never(load)


def _read_requests(
    raw: RawFrame, phrasebook: FrameRequestReader
) -> tuple[tuple[FrameRequest, ...], tuple[FrameRequest, ...]]:
    """Read `find` and `redundants`."""
    if len(raw.find) > limits.ITEMS["find"]:
        raise past_limit("`find` has too many phrases", limits.ITEMS["find"], "Ask for less.")
    if raw.faults:
        # After another error a member or a support may be missing, and to say that it is would mislead.
        _check_wording_of_find(raw, phrasebook)
        return (), ()
    return _read_find(raw, phrasebook), _read_redundants(raw, phrasebook)


def _read_find(raw: RawFrame, phrasebook: FrameRequestReader) -> tuple[FrameRequest, ...]:
    requests: dict[str, FrameRequest] = {}
    for text in raw.find:
        with raw.faults.at(text.line):
            for request in phrasebook.asks(text):
                requests[request.key] = request
    return tuple(requests.values())


def _check_wording_of_find(raw: RawFrame, phrasebook: FrameRequestReader) -> None:
    """Report the phrases that no structure could answer, and say nothing of the joints and members that they name."""
    for text in raw.find:
        with raw.faults.at(text.line):
            try:
                phrasebook.asks(text)
            except UnknownRequestError:
                raise
            except ProblemError:
                pass  # it may follow from the earlier error


def _read_redundants(raw: RawFrame, phrasebook: FrameRequestReader) -> tuple[FrameRequest, ...]:
    redundants = []
    with raw.faults.at(raw.top.line_of("redundants")):
        redundants = [phrasebook.redundant(text) for text in listed_texts(raw.top, "redundants")]
    return tuple(dict.fromkeys(redundants))


def _read_effects(body: Fields) -> tuple[str, ...]:
    """The effects that count in the work of bending members, in their standard order."""
    named = {keywords.EFFECTS.read(text, "an effect") for text in listed_texts(body, "effects")}
    if not named:
        return _BENDING_ALONE
    if "bending" not in named:
        raise ProblemError("`effects` leaves out `bending`.", "Add it; the page gives each effect's share by itself.")
    return tuple(effect for effect in keywords.EFFECTS.standard if effect in named)


def _check_methods(methods: tuple[Method, ...], raw: RawFrame) -> None:
    for method in methods:
        if method not in FRAME_METHODS:
            choices = listed(choice.value for choice in FRAME_METHODS if choice is not Method.AUTO)
            cause = f"The method {method} is for beams only."
            raw.faults.add(cause, f"Solve a {raw.kind} by {choices}.", raw.top.line_of("method"))
