"""A JSON Schema for editors. It is built from the reader's own words, so it takes their synonyms and any letter case.

The methods, shapes, `find` phrases and beam loads come from their registries. The other keys are described here.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from solvesteps.model.beam_requests import BEAM_REQUESTS
from solvesteps.model.frame_requests import FRAME_REQUESTS
from solvesteps.model.notation import PRESETS
from solvesteps.model.sections import SHAPES
from solvesteps.reading import assignments
from solvesteps.reading.beam import keywords as beam_keywords
from solvesteps.reading.beam import method_settings
from solvesteps.reading.beam.loads import BEAM_LOAD_TYPES, LOAD_TYPE_WORDS
from solvesteps.reading.common import method_options
from solvesteps.reading.document import keywords
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.frame import keywords as frame_keywords

Schema: TypeAlias = dict[str, Any]  # JSON
_TEXT = ["string", "number"]


def schema() -> Schema:
    """Build the schema of a problem file or an assignment."""
    tables = [keywords.PROBLEM_KEYS, frame_keywords.PROBLEM_KEYS, assignments.KEYS, Words("file")]
    keys = _problem_keys() | _assignment_keys()
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "solvesteps problem file",
        **_mapping("One beam, truss or frame, or an assignment of several.", tables, keys),
        **_has_one_of(Words("beam", "truss", "frame", "problems|questions", "file")),
    }


def _problem_keys() -> dict[str, Schema]:
    return {
        "title": _text("Plain text."),
        "statement": _text("Plain text. One is written for you if it is left out."),
        "beam": _beam(),
        "truss": _structure("truss"),
        "frame": _structure("frame"),
        "points": _named("Names for positions.", {"type": _TEXT}),
        "supports": _several("The supports.", _support()),
        "loads": _several("The loads.", _load()),
        "find": _several("What to find.", {"type": "string", "examples": _find_examples()}),
        "method": _several("The method, or several.", _method()),
        "coordinates": _several("x₁, x₂, … in order.", _coordinate()),
        "redundants": _several("The reactions or bars to release.", {"type": _TEXT}),
        "integrals": _word("How virtual work integrates.", method_options.INTEGRALS),
        "stations": _text("The number of intervals of the numerical method.", 20),
        "symmetry": _or_else(
            _word("Whether half of a symmetric structure is solved.", method_options.SYMMETRY), {"type": "boolean"}
        ),
        "roots": _word("Whether a maximum is sought only where it can lie.", method_settings.ROOTS),
        "assume": _several("Inequalities between symbols.", {"type": "string", "examples": ["a < L/2"]}),
        "values": _named("Each symbol's quantity.", {"type": _TEXT}),
        "symbols": _several("Symbols that stay symbols in a problem with units.", {"type": "string"}),
        "solve_for": _solve_for(),
        "units": _units(),
        "notation": _notation(),
        "marks": _text("What the problem is worth.", 10),
        "vary": _named("Each symbol's choices, or {from, to, step}.", {"type": [*_TEXT, "array", "object"]}),
        "require": _several("What a draw must meet.", {"type": "string", "examples": ["abs(max deflection) < L/300"]}),
    }


def _assignment_keys() -> dict[str, Schema]:
    file_or_problem = {"anyOf": [{"type": "string"}, {"$ref": "#"}]}
    return {
        "course": _text("Plain text."),
        "instructor": _text("Plain text."),
        "date": _text("Plain text."),
        "instructions": _text("Plain text."),
        "paper": _word("The size of the paper.", assignments.PAPERS),
        "file": _text("In an assignment: a problem's file, whose keys those beside it replace."),
        "problems": _several("An assignment's problems, or their files.", file_or_problem),
    }


def _beam() -> Schema:
    segment_keys = _from_and_to() | _stiffness_keys()
    segment = _mapping("A segment with its own rigidity.", [beam_keywords.SEGMENT_KEYS], segment_keys)
    keys = {
        "length": _text("The beam's length.", "6 m", "L"),
        "hinges": _several("The positions of hinges.", {"type": [*_TEXT, "object"]}),
        "segments": _several("Segments with their own rigidity.", segment),
    }
    return _mapping("A straight beam.", [beam_keywords.BEAM_KEYS], keys | _stiffness_keys())


def _structure(kind: str) -> Schema:
    joints: Schema = {"type": [*_TEXT, "array"], "items": {"type": _TEXT}}
    member_keys = {
        "between": {"description": "The member's joints.", "examples": [["A", "B"]], **joints},
        "type": _word("A bar is pin-ended, and carries only axial force.", frame_keywords.MEMBER_TYPES[kind]),
        "release": {"description": "The joint at which this member is pinned.", **joints},
    }
    member = _mapping("A member.", [frame_keywords.MEMBER_KEYS[kind]], member_keys | _stiffness_keys())
    keys = {
        "joints": _named("Each joint's name and [x, y].", {"type": ["array", "object", "string"]}),
        "members": _several("The members, such as AB.", {"anyOf": [joints, member]}),
        "hinges": {"description": "The joints at which every member is pinned.", **joints},
        "effects": _several("What deforms the members.", _word("An effect.", frame_keywords.EFFECTS)),
    }
    return _mapping(f"A plane {kind}.", [frame_keywords.BODY_KEYS[kind]], keys | _stiffness_keys())


def _stiffness_keys() -> dict[str, Schema]:
    return {
        "E": _text("Young's modulus.", "200 GPa", "29000 ksi"),
        "I": _text("The second moment of area.", "65e6 mm^4", "2 I"),
        "EI": _text("The flexural rigidity, in place of E and I.", "13000 kN*m^2"),
        "section": _section(),
        "A": _text("The area.", "400 mm^2", "2 A"),
        "EA": _text("The axial rigidity, in place of E and A.", "80000 kN"),
        "G": _text("The shear modulus.", "77 GPa"),
        "shear_factor": _text("The form factor for shear.", 1.2),
    }


def _section() -> Schema:
    keys = {"shape": _word("The section's shape.", beam_keywords.SHAPE_WORDS)}
    for shape in SHAPES.values():
        for size in shape.measured_by:
            keys[size.key] = _text("A size.", "200 mm")
    return _mapping("The cross-section, in place of I.", list(beam_keywords.SECTION_KEYS.values()), keys)


def _from_and_to() -> dict[str, Schema]:
    return {"from": _text("Where it begins.", "A", "2 m"), "to": _text("Where it ends.", "B", "5 m")}


def _support() -> Schema:
    keys = {
        "name": _text("The support's name.", "A"),
        "type": _word("The kind of support.", beam_keywords.SUPPORT_TYPES, frame_keywords.SUPPORT_TYPES),
        "at": _text("Its position, or its joint.", 0, "6 m", "A"),
        "k": _text("A spring's force per length.", "400 kN/m"),
        "k_rotation": _text("A spring's moment per radian.", "2000 kN*m"),
        "settlement": _text("How far it settles, positive down.", "10 mm"),
        "restrains": _word("The axis that the roller of a truss or a frame holds.", frame_keywords.AXES),
    }
    return _mapping("A support.", [beam_keywords.SUPPORT_KEYS, frame_keywords.SUPPORT_KEYS], keys)


def _load() -> Schema:
    direction = _word(
        "Forces act down by default. A couple needs cw or ccw.", frame_keywords.DIRECTIONS, keywords.TURNING
    )
    angle = {"type": _TEXT, "pattern": "[0-9]|pi|π|eta|alpha|phi|[θαβφ]", "examples": ["30 deg"]}
    keys = {
        **_beam_loads_own_keys(),
        **_from_and_to(),
        "type": _word("The kind of load.", LOAD_TYPE_WORDS, frame_keywords.LOAD_TYPES),
        "at": _text("Its position, or its joint.", "1.5 m", "C"),
        "value": _text("Its size. On a beam, a distributed load may be a function of x.", "20 kN", "15 kN/m", "w0 x/L"),
        "start": _text("A linear load's intensity where it begins.", "15 kN/m"),
        "end": _text("A linear load's intensity where it ends.", 0),
        "direction": _or_else(direction, angle),
        "member": {"description": "The member that it acts on.", "type": [*_TEXT, "array"]},
        "change": _text("The change of temperature.", "40 K"),
        "alpha": _text("The coefficient of thermal expansion.", "12e-6 /K"),
    }
    beam_tables = [load_type.key_words for load_type in BEAM_LOAD_TYPES.values()]
    return _mapping("A load.", [*beam_tables, *frame_keywords.LOAD_KEYS.values()], keys)


def _beam_loads_own_keys() -> dict[str, Schema]:
    """Describe the keys that bring their own description, since no frame's load has them."""
    keys = {}
    for load_type in BEAM_LOAD_TYPES.values():
        for key in load_type.keys:
            if key.choices:
                keys[key.name] = _word(key.description, key.choices)
            elif key.description:
                keys[key.name] = _text(key.description, *key.examples)
    return keys


def _find_examples() -> list[str]:
    examples: list[str] = []
    for beam_request in BEAM_REQUESTS.values():
        examples += beam_request.examples
    for frame_request in FRAME_REQUESTS.values():
        examples += frame_request.examples
    return list(dict.fromkeys(examples))


def _method() -> Schema:
    several_with_commas = {"type": "string", "pattern": ","}
    return _or_else(_word("A method.", method_options.METHODS), several_with_commas)


def _coordinate() -> Schema:
    keys = _from_and_to() | {"origin": _text("Where it is zero; by default, `from`.")}
    return _mapping("A coordinate.", [beam_keywords.COORDINATE_KEYS], keys)


def _solve_for() -> Schema:
    keys = {"symbol": _text("The unknown.", "P"), "such_that": _text("Its condition.", "slope at B = 0")}
    return _mapping("An unknown, and the condition that fixes it.", [beam_keywords.SOLVE_FOR_KEYS], keys)


def _units() -> Schema:
    keys = {
        "length": _text("The unit of length.", "m", "ft"),
        "force": _text("The unit of force.", "kN", "kip"),
        "deflection": _text("The unit of deflections.", "mm", "in"),
        "slope": _text("The unit of slopes and rotations.", "rad", "deg"),
        "stress": _text("The unit of stresses and moduli.", "GPa", "ksi"),
        "size": _text("The unit of a section's sizes, and so of its A and I.", "mm", "in"),
    }
    return _mapping("The working units, and those of bare numbers.", [keywords.UNITS_KEYS], keys)


def _notation() -> Schema:
    preset = _word("A book's letters and signs, or a mapping of your own.", Words(*PRESETS))
    return _or_else(preset, {"type": "object"})


# The shapes that a value may have.


def _text(description: str, *examples: object) -> Schema:
    """Describe a single value, such as a quantity or a name."""
    text: Schema = {"description": description, "type": [*_TEXT, "null"]}
    if examples:
        text["examples"] = list(examples)
    return text


def _word(description: str, *tables: Words) -> Schema:
    """Describe one of the tables' words. An editor offers the standard ones, and takes any spelling."""
    any_spelling = {"type": "string", "pattern": _pattern(tables)}
    return {"description": description, "anyOf": [{"enum": _standard_words(tables)}, any_spelling]}


def _or_else(word: Schema, alternative: Schema) -> Schema:
    """Let something else stand in place of a word."""
    return word | {"anyOf": [*word["anyOf"], alternative]}


def _several(description: str, item: Schema) -> Schema:
    """Describe a list. One item may stand for a list of one."""
    return {"description": description, "anyOf": [{"type": "array", "items": item}, item, {"type": "null"}]}


def _named(description: str, value: Schema) -> Schema:
    """Describe a mapping whose keys are the user's own."""
    return _several(description, {"type": "object", "additionalProperties": value})


def _mapping(description: str, tables: Sequence[Words], keys: Mapping[str, Schema]) -> Schema:
    """Describe a mapping whose keys are the tables' words. `keys` describes at least every standard one."""
    return {
        "description": description,
        "type": "object",
        "properties": {key: keys[key] for key in _standard_words(tables)},
        "propertyNames": {"pattern": _pattern(tables)},
    }


def _has_one_of(keys: Words) -> Schema:
    """Require one of the keys, in any spelling. JSON Schema can say only that not all keys are others."""
    return {"not": {"propertyNames": {"not": {"pattern": _pattern([keys])}}}}


def _standard_words(tables: Iterable[Words]) -> list[str]:
    words = []
    for table in tables:
        words += table.standard
    return list(dict.fromkeys(words))


def _pattern(tables: Iterable[Words]) -> str:
    """Write a pattern for every spelling in the tables. JSON Schema's patterns have no flag for letter case."""
    spellings = []
    for table in tables:
        spellings += table.spellings
    alternatives = [re.sub(r"[^\W\d]| ", _any_form, spelling) for spelling in dict.fromkeys(spellings)]
    return "^(" + "|".join(alternatives) + ")$"


def _any_form(match: re.Match[str]) -> str:
    character = match[0]
    if character == " ":
        return "[ _-]"
    return f"[{character}{character.upper()}]"
