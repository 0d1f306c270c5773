"""The keys and words of a truss or a frame."""

from solvesteps.model.dimensions import AREA, FORCE, INERTIA, MODULUS, PURE, RIGIDITY
from solvesteps.reading.document import keywords
from solvesteps.reading.document.keywords import AT, DIRECTION, TYPE, VALUE, Words

KINDS = Words("truss", "frame")
PROBLEM_KEYS = Words(
    *(*KINDS.standard, *keywords.SHARED_KEYS),
    hints=dict.fromkeys(
        ("joints", "members", "e", "a", "i", "effects", "hinges"), "Indent it under `truss` or `frame`."
    )
    | dict.fromkeys(("points", "coordinates", "solve for", "stations"), "It is for beams only.")
    | keywords.OF_AN_ASSIGNMENT,
)

STIFFNESS = {"E": MODULUS, "A": AREA, "I": INERTIA, "G": MODULUS, "EA": FORCE, "EI": RIGIDITY, "shear_factor": PURE}
_AXIAL = (keywords.RIGIDITY_WORDS[0], "A|area", "EA|AE|axial rigidity|axial stiffness")
_BENDING = (*keywords.RIGIDITY_WORDS[1:3], "G|shear modulus", "shear_factor|form factor")
_PARTS = ("joints|nodes", "members|bars|elements")
_MOVED = dict.fromkeys(("supports", "loads", "find", "units"), "Move it to the left margin.")
_NO_BENDING = dict.fromkeys(
    ("i", "ei", "g", "shear factor", "effects", "hinges", "release"),
    "The members of a truss only stretch. Remove it, or write `frame` for `truss`.",
)
_BETWEEN = "between|joints|ends|member"
BODY_KEYS = {
    "truss": Words(*_PARTS, *_AXIAL, hints=_MOVED | _NO_BENDING),
    "frame": Words(*_PARTS, *_AXIAL, *_BENDING, "hinges|hinge", "effects", hints=_MOVED),
}
MEMBER_KEYS = {
    "truss": Words(_BETWEEN, TYPE, *_AXIAL, hints=_NO_BENDING),
    "frame": Words(_BETWEEN, TYPE, *_AXIAL, *_BENDING, "release|releases"),
}
MEMBER_TYPES = {"truss": Words("bar|truss|tie|strut"), "frame": Words("bar|truss|tie|strut|rod|link", "beam|column")}
EFFECTS = Words("bending|flexure|moment", "axial|normal", "shear")

_JOINT = "at|joint|node|position|location"
SUPPORT_KEYS = Words(
    *("name|label", TYPE, _JOINT, "restrains|holds"),
    hints=dict.fromkeys(("k", "k rotation", "settlement"), "Only a beam's supports may yield."),
)
SUPPORT_TYPES = Words(*keywords.SUPPORT_TYPES.entries[:3], hints={"hinge": "Write `pin`, or list it under `hinges`."})
AXES = Words("x|horizontal", "y|vertical")

LOAD_TYPES = Words(
    *keywords.LOAD_TYPES.entries, "temperature|thermal|heat|temperature change", "misfit|fabrication error|lack of fit"
)
_MEMBER = "member|on|members"
_PROJECTED = dict.fromkeys(
    ("per", "projected", "projection"), "A load is per length of its member: multiply one on plan by cos(slope)."
)
_SPREAD = Words(
    *keywords.LOAD_KEYS["distributed"].entries, _MEMBER, hints=keywords.LOAD_KEYS["distributed"].hints | _PROJECTED
)
LOAD_KEYS = {
    "point": Words(TYPE, AT + "|joint|node", VALUE, DIRECTION + "|angle", _MEMBER),
    "moment": Words(TYPE, AT + "|joint|node", VALUE, DIRECTION, _MEMBER, hints={"side": "Name the `member` it turns."}),
    "temperature": Words(TYPE, _MEMBER, "change|value|dT|ΔT|delta T", "alpha|α|coefficient"),
    "misfit": Words(TYPE, _MEMBER, VALUE),
} | dict.fromkeys(("distributed", "uniform", "linear"), _SPREAD)

WAYS = Words(
    *keywords.VERTICAL.entries, "right|rightward|rightwards|→", "left|leftward|leftwards|←", "normal|perpendicular"
)
HORIZONTAL = Words(*WAYS.entries[2:4])
