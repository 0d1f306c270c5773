"""The keys and words of a truss or a frame."""

from solvesteps.model.dimensions import AREA, FORCE, INERTIA, MODULUS, PURE, RIGIDITY
from solvesteps.reading.document import keywords
from solvesteps.reading.document.keywords import AT, DIRECTION, TYPE, VALUE, Words

# The top level of a file.
KINDS = Words("truss", "frame")
PROBLEM_KEYS = Words(
    *KINDS.standard,
    *keywords.SHARED_KEYS,
    "symmetry",
    hints={
        **dict.fromkeys(
            ("joints", "members", "e", "a", "i", "effects", "hinges"), "Indent it under `truss` or `frame`."
        ),
        **dict.fromkeys(("points", "coordinates", "solve for", "stations", "roots"), "It is for beams only."),
        **keywords.ASSIGNMENT_KEY_HINTS,
    },
)

# The structure and its members.
STIFFNESS = {"E": MODULUS, "A": AREA, "I": INERTIA, "G": MODULUS, "EA": FORCE, "EI": RIGIDITY, "shear_factor": PURE}
_AXIAL_KEYS = (keywords.YOUNGS_MODULUS, "A|area", "EA|AE|axial rigidity|axial stiffness")
_BENDING_KEYS = (keywords.SECOND_MOMENT, keywords.FLEXURAL_RIGIDITY, "G|shear modulus", "shear_factor|form factor")
_JOINTS = "joints|nodes"
_MEMBERS = "members|bars|elements"
_BETWEEN = "between|joints|ends|member"
_TOP_LEVEL_HINTS = dict.fromkeys(("supports", "loads", "find", "units"), "Move it to the left margin.")
_NO_BENDING_HINTS = dict.fromkeys(
    ("i", "ei", "g", "shear factor", "effects", "hinges", "release"),
    "The members of a truss carry only axial force. Remove it, or write `frame` for `truss`.",
)
BODY_KEYS = {
    "truss": Words(_JOINTS, _MEMBERS, *_AXIAL_KEYS, hints=_TOP_LEVEL_HINTS | _NO_BENDING_HINTS),
    "frame": Words(_JOINTS, _MEMBERS, *_AXIAL_KEYS, *_BENDING_KEYS, "hinges|hinge", "effects", hints=_TOP_LEVEL_HINTS),
}
MEMBER_KEYS = {
    "truss": Words(_BETWEEN, TYPE, *_AXIAL_KEYS, hints=_NO_BENDING_HINTS),
    "frame": Words(_BETWEEN, TYPE, *_AXIAL_KEYS, *_BENDING_KEYS, "release|releases"),
}
MEMBER_TYPES = {
    "truss": Words("bar|truss|tie|strut"),
    "frame": Words("bar|truss|tie|strut|rod|link", "beam|column"),
}
EFFECTS = Words("bending|flexure|moment", "axial|normal", "shear")

# Supports.
SUPPORT_KEYS = Words(
    keywords.NAME,
    TYPE,
    "at|joint|node|position|location",
    "restrains|holds",
    hints=dict.fromkeys(("k", "k rotation", "settlement"), "Only a beam's supports may settle or have springs."),
)
SUPPORT_TYPES = Words(
    keywords.PIN, keywords.ROLLER, keywords.FIXED, hints={"hinge": "Write `pin`, or list it under `hinges`."}
)
AXES = Words("x|horizontal", "y|vertical")

# Loads.
LOAD_TYPES = Words(
    keywords.POINT_LOAD,
    keywords.COUPLE,
    keywords.DISTRIBUTED_LOAD,
    keywords.UNIFORM_LOAD,
    keywords.LINEAR_LOAD,
    "temperature|thermal|heat|temperature change",
    "misfit|fabrication error|lack of fit",
)
_MEMBER = "member|on|members"
_AT_OR_JOINT = AT + "|joint|node"
_PROJECTED_LOAD_HINTS = dict.fromkeys(
    ("per", "projected", "projection"),
    "A load is per unit length of its member: multiply a load on plan by cos(slope).",
)
_DISTRIBUTED_LOAD_KEYS = Words(
    TYPE,
    "from",
    "to",
    keywords.INTENSITY_VALUE,
    "start",
    "end",
    DIRECTION,
    _MEMBER,
    hints=keywords.DISTRIBUTED_LOAD_HINTS | _PROJECTED_LOAD_HINTS,
)
LOAD_KEYS = {
    "point": Words(TYPE, _AT_OR_JOINT, VALUE, DIRECTION + "|angle", _MEMBER),
    "moment": Words(TYPE, _AT_OR_JOINT, VALUE, DIRECTION, _MEMBER, hints={"side": "Name the `member` it turns."}),
    "temperature": Words(TYPE, _MEMBER, "change|value|dT|ΔT|delta T", "alpha|α|coefficient"),
    "misfit": Words(TYPE, _MEMBER, VALUE),
    "distributed": _DISTRIBUTED_LOAD_KEYS,
    "uniform": _DISTRIBUTED_LOAD_KEYS,
    "linear": _DISTRIBUTED_LOAD_KEYS,
}

# Directions.
_RIGHT = "right|rightward|rightwards|→"
_LEFT = "left|leftward|leftwards|←"
DIRECTIONS = Words(keywords.UP, keywords.DOWN, _RIGHT, _LEFT, "normal|perpendicular")
HORIZONTAL = Words(_RIGHT, _LEFT)
