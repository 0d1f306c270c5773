"""The keys and words of a beam, each with its synonyms. Those of its loads are in `loads.py`."""

from solvesteps.model.dimensions import INERTIA, INTENSITY, MODULUS, MOMENT, RIGIDITY
from solvesteps.model.sections import SHAPES, Section
from solvesteps.reading.document import keywords
from solvesteps.reading.document.keywords import Words

RIGIDITY_DIMENSIONS = {"E": MODULUS, "I": INERTIA, "EI": RIGIDITY}
_RIGIDITY_KEYS = (keywords.YOUNGS_MODULUS, keywords.SECOND_MOMENT, keywords.FLEXURAL_RIGIDITY, "section|cross section")
BEAM_KEYS = Words(
    "length|span|L",
    *_RIGIDITY_KEYS,
    "hinges|hinge",
    "segments",
    hints=dict.fromkeys(("supports", "loads", "points", "find", "units"), "Move it to the left margin."),
)
SEGMENT_KEYS = Words("from", "to", *_RIGIDITY_KEYS)
COORDINATE_KEYS = Words("from", "to", "origin")
SOLVE_FOR_KEYS = Words("symbol|unknown", "such_that|so that|condition")

SPRING_DIMENSIONS = {"k": INTENSITY, "k_rotation": MOMENT}
SUPPORT_KEYS = Words(
    keywords.NAME, keywords.TYPE, keywords.AT, "k|stiffness", "k_rotation|k rot|rotational stiffness", "settlement"
)
SUPPORT_TYPES = Words(
    keywords.PIN,
    keywords.ROLLER,
    keywords.FIXED,
    "guided|guide|slider",
    "spring|elastic",
    hints={
        "hinge": "Write `pin` for a support, or list a joint in the beam under `beam: hinges`.",
        "free": "A free end needs no support: leave it out.",
    },
)


def _section_keys(shape: type[Section]) -> Words:
    sizes = ["|".join((size.key, *size.synonyms)) for size in shape.measured_by]
    return Words(keywords.SHAPE, *sizes)


SHAPE_WORDS = Words(*("|".join((keyword, *shape.synonyms)) for keyword, shape in SHAPES.items()))
SECTION_KEYS = {keyword: _section_keys(shape) for keyword, shape in SHAPES.items()}
