"""A JSON Schema for editors, built from the words of the reader: it takes their synonyms and any letter case."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from solvesteps.model.notation import PRESETS
from solvesteps.reading import assignments
from solvesteps.reading.common import method_options
from solvesteps.reading.document import keywords
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.typography import folded
from solvesteps.reading.frame import keywords as plane

Schema = dict[str, Any]
TEXT = ["string", "number"]
FINDS = (
    *("reactions", "elastic curve", "shear function", "moment function", "inflection points"),
    *("max deflection", "max slope", "max shear", "max moment", "deflection at C", "slope at A", "shear at C"),
    *("moment at C", "member forces", "horizontal displacement at C", "vertical displacement at C", "rotation at C"),
)


def _pattern(tables: Iterable[Words]) -> str:
    """JSON Schema's patterns have no flag for letter case."""
    spellings = dict.fromkeys(folded(word) for table in tables for entry in table.entries for word in entry.split("|"))

    def letter(found: re.Match[str]) -> str:
        return "[ _-]" if found[0] == " " else f"[{found[0]}{found[0].upper()}]"

    return "^(" + "|".join(re.sub(r"[^\W\d]| ", letter, word) for word in spellings) + ")$"


def _text(description: str, *examples: object) -> Schema:
    return {"description": description, "type": [*TEXT, "null"]} | ({"examples": list(examples)} if examples else {})


def _word(description: str, *tables: Words) -> Schema:
    standard = list(dict.fromkeys(word for table in tables for word in table.standard))
    return {"description": description, "anyOf": [{"enum": standard}, {"type": "string", "pattern": _pattern(tables)}]}


def _several(description: str, item: Schema) -> Schema:
    """One item may stand for a list of one."""
    return {"description": description, "anyOf": [{"type": "array", "items": item}, item, {"type": "null"}]}


def _named(description: str, value: Schema) -> Schema:
    return _several(description, {"type": "object", "additionalProperties": value})


def _mapping(description: str, tables: Iterable[Words], keys: Mapping[str, Schema]) -> Schema:
    """`keys` describes at least every standard key of the tables."""
    tables = list(tables)
    properties = {key: keys[key] for table in tables for key in table.standard}
    shape = {"type": "object", "properties": properties, "propertyNames": {"pattern": _pattern(tables)}}
    return {"description": description, **shape}


def _stiffness() -> dict[str, Schema]:
    sizes = dict.fromkeys(("width", "height", "diameter", "thickness", "flange", "web"), _text("A size.", "200 mm"))
    section = {"shape": _word("The section's shape.", keywords.SHAPES), **sizes}
    return {
        "E": _text("Young's modulus.", "200 GPa", "29000 ksi"),
        "I": _text("The second moment of area.", "65e6 mm^4", "2 I"),
        "EI": _text("The flexural rigidity, in place of E and I.", "13000 kN*m^2"),
        "section": _mapping("The cross-section, in place of I.", keywords.SECTION_KEYS.values(), section),
        "A": _text("The area.", "400 mm^2", "2 A"),
        "EA": _text("The axial rigidity, in place of E and A.", "80000 kN"),
        "G": _text("The shear modulus.", "77 GPa"),
        "shear_factor": _text("The form factor for shear.", 1.2),
    }


def _stretch() -> dict[str, Schema]:
    return {"from": _text("Where it begins.", "A", "2 m"), "to": _text("Where it ends.", "B", "5 m")}


def _beam() -> Schema:
    segment = _mapping("A stretch with its own rigidity.", [keywords.SEGMENT_KEYS], _stretch() | _stiffness())
    keys = {
        "length": _text("The beam's length.", "6 m", "L"),
        "hinges": _several("The positions of hinges.", {"type": [*TEXT, "object"]}),
        "segments": _several("Stretches with their own rigidity.", segment),
    }
    return _mapping("A straight beam.", [keywords.BEAM_KEYS], keys | _stiffness())


def _structure(kind: str) -> Schema:
    joints: Schema = {"type": [*TEXT, "array"], "items": {"type": TEXT}}
    own = {
        "between": {"description": "The member's joints.", "examples": [["A", "B"]], **joints},
        "type": _word("A bar is pin-ended, and only stretches.", plane.MEMBER_TYPES[kind]),
        "release": {"description": "The joint at which this member is pinned.", **joints},
    }
    member = {"anyOf": [joints, _mapping("A member.", [plane.MEMBER_KEYS[kind]], own | _stiffness())]}
    keys = {
        "joints": _named("Each joint's name and [x, y].", {"type": ["array", "object", "string"]}),
        "members": _several("The members, such as AB.", member),
        "hinges": {"description": "The joints at which every member is pinned.", **joints},
        "effects": _several("What deforms the members.", _word("An effect.", plane.EFFECTS)),
    }
    return _mapping(f"A plane {kind}.", [plane.BODY_KEYS[kind]], keys | _stiffness())


def _support() -> Schema:
    keys = {
        "name": _text("The support's name.", "A"),
        "type": _word("The kind of support.", keywords.SUPPORT_TYPES),
        "at": _text("Its position, or its joint.", 0, "6 m", "A"),
        "k": _text("A spring's force per length.", "400 kN/m"),
        "k_rotation": _text("A spring's moment per radian.", "2000 kN*m"),
        "settlement": _text("How far it settles, positive down.", "10 mm"),
        "restrains": _word("The axis that the roller of a truss or a frame holds.", plane.AXES),
    }
    return _mapping("A support.", [keywords.SUPPORT_KEYS, plane.SUPPORT_KEYS], keys)


def _load() -> Schema:
    direction = _word("Forces act down by default. A couple needs cw or ccw.", plane.WAYS, keywords.TURNING)
    direction["anyOf"].append({"type": TEXT, "pattern": "[0-9]|pi|π|eta|alpha|phi|[θαβφ]", "examples": ["30 deg"]})
    keys = _stretch() | {
        "type": _word("The kind of load.", plane.LOAD_TYPES),
        "at": _text("Its position, or its joint.", "1.5 m", "C"),
        "value": _text("Its size. On a beam, a distributed load may be a function of x.", "20 kN", "15 kN/m", "w0 x/L"),
        "start": _text("A linear load's intensity where it begins.", "15 kN/m"),
        "end": _text("A linear load's intensity where it ends.", 0),
        "direction": direction,
        "side": _word("The side of a beam's hinge that a couple turns.", keywords.SIDES),
        "member": {"description": "The member that it acts on.", "type": [*TEXT, "array"]},
        "change": _text("The change of temperature.", "40 K"),
        "alpha": _text("The coefficient of expansion.", "12e-6 /K"),
    }
    return _mapping("A load.", [*keywords.LOAD_KEYS.values(), *plane.LOAD_KEYS.values()], keys)


def _problem_keys() -> dict[str, Schema]:
    units = {key: _text(f"The unit of {key}.") for key in keywords.UNITS_KEYS.standard}
    unknown = {"symbol": _text("The unknown.", "P"), "such_that": _text("Its condition.", "slope at B = 0")}
    coordinate = _stretch() | {"origin": _text("Where it is zero; by default, `from`.")}
    method = _word("A method.", keywords.METHODS)
    method["anyOf"].append({"type": "string", "pattern": ","})
    notation = _word("A book's letters and signs, or a mapping of your own.", Words(*PRESETS))
    notation["anyOf"].append({"type": "object"})
    return {
        "title": _text("Plain text."),
        "statement": _text("Plain text. One is written for you if it is left out."),
        "beam": _beam(),
        **{kind: _structure(kind) for kind in plane.KINDS.standard},
        "points": _named("Names for positions.", {"type": TEXT}),
        "supports": _several("The supports.", _support()),
        "loads": _several("The loads.", _load()),
        "find": _several("What to find.", {"type": "string", "examples": list(FINDS)}),
        "method": _several("The method, or several.", method),
        "coordinates": _several(
            "x₁, x₂, … in order.", _mapping("A coordinate.", [keywords.COORDINATE_KEYS], coordinate)
        ),
        "redundants": _several("The reactions or bars to release.", {"type": TEXT}),
        "integrals": _word("How virtual work integrates.", method_options.INTEGRALS),
        "stations": _text("The number of intervals of the numerical method.", 20),
        "assume": _several("Inequalities between symbols.", {"type": "string", "examples": ["a < L/2"]}),
        "values": _named("Each symbol's quantity.", {"type": TEXT}),
        "symbols": _several("Symbols that stay symbols in a problem with units.", {"type": "string"}),
        "solve_for": _mapping("An unknown, and the condition that fixes it.", [keywords.SOLVE_FOR_KEYS], unknown),
        "units": _mapping("The working units, and those of bare numbers.", [keywords.UNITS_KEYS], units),
        "notation": notation,
        "marks": _text("What the problem is worth.", 10),
        "vary": _named("Each symbol's choices, or {from, to, step}.", {"type": [*TEXT, "array", "object"]}),
        "require": _several("What a draw must meet.", {"type": "string", "examples": ["abs(max deflection) < L/300"]}),
    }


def _has_a_key(*keys: str) -> Schema:
    return {"not": {"propertyNames": {"not": {"pattern": _pattern([Words(*keys)])}}}}


def schema() -> Schema:
    keys = _problem_keys() | {key: _text("Plain text.") for key in ("course", "instructor", "date", "instructions")}
    keys["paper"] = _word("The size of the paper.", assignments.PAPERS)
    keys["file"] = _text("In an assignment: a problem's file, whose keys those beside it replace.")
    keys["problems"] = _several(
        "An assignment's problems, or their files.", {"anyOf": [{"type": "string"}, {"$ref": "#"}]}
    )
    tables = [keywords.PROBLEM_KEYS, plane.PROBLEM_KEYS, assignments.KEYS, Words("file")]
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "solvesteps problem file",
        **_mapping("One beam, truss or frame, or an assignment of several.", tables, keys),
        **_has_a_key("beam", "truss", "frame", "problems|questions", "file"),
    }
