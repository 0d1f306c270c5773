"""The registries of requests and of beam loads are whole, and agree with the reader."""

from typing import get_args

import pytest

from solvesteps.model.beam_requests import BEAM_REQUESTS, BeamRequestKind
from solvesteps.model.frame_requests import FRAME_REQUESTS, FrameRequestKind
from solvesteps.reading.beam.loads import BEAM_LOAD_TYPES
from solvesteps.reading.common.find_grammar import is_request, parse_phrase, parse_side
from solvesteps.reading.common.phrase_patterns import UnknownRequestError, compile_pattern
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.json_schema import schema
from solvesteps.reading.problem_source import ProblemSource

FRAME = {
    "frame": {"joints": {"A": [0, 0], "B": [0, 3], "C": [4, 3]}, "members": ["AB", "BC"]},
    "supports": [{"type": "fixed", "at": "A"}],
}


def wordings(entry):
    return entry.phrases + entry.examples + entry.more_examples


@pytest.mark.parametrize(("registry", "kinds"), [(BEAM_REQUESTS, BeamRequestKind), (FRAME_REQUESTS, FrameRequestKind)])
def test_every_kind_of_request_has_an_entry_with_an_example(registry, kinds):
    assert set(registry) == set(get_args(kinds))
    assert all(entry.examples or entry.more_examples for entry in registry.values())


@pytest.mark.parametrize("kind", BEAM_REQUESTS)
def test_each_beam_example_is_read_as_its_kind(kind):
    for wording in wordings(BEAM_REQUESTS[kind]):
        assert parse_phrase(Text(wording)).request.kind == kind
        if BEAM_REQUESTS[kind].single_value:
            side = parse_side(Text(f"2 {wording}"))
            assert (side.factor.text, side.asked.request.kind) == ("2", kind)


@pytest.mark.parametrize("kind", FRAME_REQUESTS)
def test_each_frame_example_is_read_as_its_kind(kind):
    problem = ProblemSource.of(FRAME | {"find": wordings(FRAME_REQUESTS[kind])}).read()
    assert {request.kind for request in problem.find} == {kind}


def test_an_unknown_phrase_is_told_from_an_unknown_position():
    with pytest.raises(UnknownRequestError):
        parse_phrase(Text("colour at B"))
    assert not is_request("colour at B")
    assert not is_request("slope at A, colour at B")
    assert is_request("slope at nowhere")


def test_a_pattern_has_choices_optional_words_and_blanks():
    pattern = compile_pattern("[total ](strain|elastic) energy at {place}", {"{place}": "(?P<place>.+)"})
    assert pattern.fullmatch("Total strain energy at C")["place"] == "C"
    assert pattern.fullmatch("elastic energy at 2 m")["place"] == "2 m"
    assert not pattern.fullmatch("total energy at C")
    with pytest.raises(ValueError, match="blank"):
        compile_pattern("energy at {plaec}", {"{place}": ".+"})


def test_the_schema_has_every_beam_load_and_its_keys():
    described = schema()["properties"]["loads"]["anyOf"][1]["properties"]
    for keyword, load_type in BEAM_LOAD_TYPES.items():
        assert keyword in described["type"]["anyOf"][0]["enum"]
        assert all(described[key.name]["description"] for key in load_type.keys)
