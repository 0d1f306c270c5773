"""The JSON Schema takes what the reader takes, and marks the usual slips."""

import json

import pytest
import yaml
from helpers import ROOT, SAMPLES, sample
from jsonschema import Draft7Validator
from typer.testing import CliRunner

from solvesteps.cli import app

FILES = [*SAMPLES, *sorted(ROOT.glob("samples/assignments/*.yaml")), *sorted(ROOT.glob("templates/starters/*.yaml"))]
SPAN, TRUSS = (sample(name).read_text() for name in ("point-and-triangular-load", "truss-load-heat-and-misfit"))


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(CliRunner().invoke(app, ["schema"]).stdout)
    Draft7Validator.check_schema(schema)
    return Draft7Validator(schema)


def loaded(text):
    return json.loads(json.dumps(yaml.safe_load(text), default=str))


def test_every_sample_and_starter_is_valid(validator):
    assert [path.name for path in FILES if not validator.is_valid(loaded(path.read_text("utf-8")))] == []


@pytest.mark.parametrize(
    ("text", "old", "new", "valid"),
    [
        (SPAN, "beam:", "Beam:", True),
        (SPAN, "type: pin", "type: Built-In", True),
        (SPAN, "supports:", "suports:", False),
        (SPAN, "length:", "lenght:", False),
        (SPAN, "type: pin", "type: pen", False),
        (SPAN, "value: 20 kN", "value: [20 kN]", False),
        (SPAN, "beam:", "values:", False),
        (TRUSS, "direction: right", "direction: 30 deg", True),
        (TRUSS, "direction: right", "direction: sideways", False),
        (TRUSS, "A: 1200", "I: 1200", False),
    ],
)
def test_slips_and_synonyms(validator, text, old, new, valid):
    assert old in text
    assert validator.is_valid(loaded(text.replace(old, new))) == valid
