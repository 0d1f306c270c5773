"""What a figure of a beam shows, in plain numbers and labels.

Positions are in any one unit, from the beam's left end. A label is maths in the subset of LaTeX that Matplotlib's
mathtext reads, without the dollar signs; an empty label is not drawn.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from solvesteps.figures.specs.frame import FrameFigureSpec

MOST_LABELLED = 50  # with more things of one kind than this along a beam, none of them is labelled
NEW_LINE = "\n"  # between the lines of a label, which are centred one under another


class GraphPoint(NamedTuple):
    """A point of a curve that is plotted along the beam."""

    at: float
    value: float


class LabelAt(NamedTuple):
    """A label that belongs to a position along the beam."""

    at: float
    label: str


@dataclass(frozen=True)
class SupportSpec:
    """A support, with the labels of any springs and settlement that it has."""

    type: Literal["pin", "roller", "fixed", "guided", "spring"]
    at: float
    spring: str = ""  # the label of its translational spring; a `spring` with none has only the rotational one
    rotational_spring: str = ""  # the label of its rotational spring, which is drawn only if it has a label
    settlement: str = ""  # likewise
    settles_down: bool = True


@dataclass(frozen=True)
class ForceSpec:
    """A force at a point.

    A reaction is drawn below the beam, a load above it, and a resultant dashed, over its distributed load.
    """

    at: float
    up: bool
    label: str
    role: Literal["load", "reaction", "resultant"] = "load"


@dataclass(frozen=True)
class CoupleSpec:
    """A couple at a point, drawn as a curved arrow."""

    at: float
    counter_clockwise: bool
    label: str
    side: int = 0  # on a hinge, the side that it turns: −1 for the left, +1 for the right


@dataclass(frozen=True)
class DistributedLoadSpec:
    """A distributed load. Loads may overlap, and one load may change sign."""

    profile: tuple[GraphPoint, ...]  # the intensity, positive up, from left to right
    labels: tuple[LabelAt, ...]
    rectangle: float = 0.0  # the intensity of a rectangle that is drawn dashed, to divide the load into two shapes


@dataclass(frozen=True)
class SpanSpec:
    """A dimension line, a coordinate's arrow (from `start` to `end`, either way), or a segment of the beam."""

    start: float
    end: float
    label: str


class StiffnessSpec(NamedTuple):
    """One segment of a stepped beam."""

    segment: SpanSpec
    relative_ei: float


@dataclass(frozen=True)
class CutSpec:
    """The cut face that ends a piece, with its shear force and bending moment drawn in their positive senses."""

    side: int  # +1 if the piece's right end is the cut, −1 if its left
    shear_up: bool
    shear: str  # the label of the shear force
    moment: str  # the label of the bending moment, which is always drawn sagging


class HingeForceSpec(NamedTuple):
    """The force on an end of a body that has been taken off its hinge."""

    side: int  # +1 on the right end, −1 on the left
    up: bool
    label: str


@dataclass(frozen=True)
class BeamSpec:
    """A sketch, a free body or a cut piece. It runs from `start` to `end`."""

    start: float
    end: float
    supports: tuple[SupportSpec, ...] = ()
    forces: tuple[ForceSpec, ...] = ()
    couples: tuple[CoupleSpec, ...] = ()
    distributed_loads: tuple[DistributedLoadSpec, ...] = ()
    hinges: tuple[float, ...] = ()
    names: tuple[LabelAt, ...] = ()  # of points
    stiffness: tuple[StiffnessSpec, ...] = ()  # if it is stepped: segments that tile the whole beam
    dimensions: tuple[SpanSpec, ...] = ()  # those that overlap go on separate rows
    arms: tuple[SpanSpec, ...] = ()  # more dimensions, which must not break up the chain of the others
    coordinates: tuple[SpanSpec, ...] = ()
    cut: CutSpec | None = None
    is_sliver: bool = False  # the piece has next to no length
    hinge_forces: tuple[HingeForceSpec, ...] = ()
    centre_line: float | None = None


@dataclass(frozen=True)
class BodiesSpec:
    """The free bodies of the parts of a beam between its hinges, from left to right."""

    bodies: tuple[BeamSpec, ...]


@dataclass(frozen=True)
class MarkSpec:
    """A key value on a graph. Where there is no room for all of them, those of lower `rank` go without a label."""

    at: float
    value: float
    label: str
    rank: int = 0


@dataclass(frozen=True)
class PanelSpec:
    """One graph along the beam, such as its shear force diagram."""

    title: str
    curve: tuple[GraphPoint, ...]  # from left to right; a jump is two at one position
    marks: tuple[MarkSpec, ...]
    filled: bool = True  # shear and moment are shaded down to the axis, slope and deflection are not
    positive_down: bool = False
    stations: tuple[GraphPoint, ...] = ()  # the rows of a table that the curve joins, each drawn as a dot
    exact: tuple[GraphPoint, ...] = ()  # the curve that such a table comes near to, drawn dashed


@dataclass(frozen=True)
class ShapeMarkSpec:
    """A point of the deflected shape. An answer is labelled before the others."""

    at: float
    label: str
    is_answer: bool = False
    is_measured: bool = False  # it has an arrow from the straight axis
    has_tangent: bool = False  # it is a slope


@dataclass(frozen=True)
class DeflectedShapeSpec:
    """The elastic curve. Its heights are in any one unit, positive up."""

    curve: tuple[GraphPoint, ...]  # from left to right
    marks: tuple[ShapeMarkSpec, ...]
    stations: tuple[GraphPoint, ...] = ()  # these two are as in a panel
    exact: tuple[GraphPoint, ...] = ()


@dataclass(frozen=True)
class DiagramsSpec:
    """Any deflected shape, then the loaded beam, and then the panels, all on the same x axis."""

    beam: BeamSpec
    panels: tuple[PanelSpec, ...]
    ticks: tuple[LabelAt, ...]  # the most needed first; later ones give way where they would touch
    axis: str  # the label of the x axis
    deflected: DeflectedShapeSpec | None = None
    is_low: bool = False  # its panels are as low as can be read, to fit the foot of a page
    legend: tuple[str, str] | None = None  # the names of a table's curves and of the exact ones


@dataclass(frozen=True)
class ConventionSpec:
    """The positive senses: the axes, and an element of beam under load, shear and sagging moment."""

    deflection: str  # these four are labels; with none for it, the deflection or the load is not drawn
    load: str
    shear: str
    moment: str
    deflection_up: bool = True
    load_up: bool = True
    shear_up_on_left_face: bool = True


class LoadCaseSpec(NamedTuple):
    """One part of a superposition."""

    beam: BeamSpec
    caption: str
    shape: DeflectedShapeSpec | None = None  # drawn under the beam


@dataclass(frozen=True)
class SuperpositionSpec:
    """Small beams in rows, reading: the whole = the first part + the second + …. Each part has a caption."""

    whole: BeamSpec | None  # none if there is only one part
    parts: tuple[LoadCaseSpec, ...]


@dataclass(frozen=True)
class AreaSpec:
    """A shape above the axis or below it, with any centroid marked and its label beside that."""

    outline: tuple[GraphPoint, ...]  # the edge away from the axis, from left to right
    centroid: GraphPoint | None
    label: str
    floor: tuple[GraphPoint, ...] = ()  # its other edge, if that is not the axis


@dataclass(frozen=True)
class AreaRowSpec:
    """Shapes on one axis. Where they lie on both sides of it, a dashed curve among the `sums` shows their sum."""

    title: str
    shapes: tuple[AreaSpec, ...]
    ordinates: tuple[MarkSpec, ...]
    sums: tuple[tuple[GraphPoint, ...], ...] = ()


@dataclass(frozen=True)
class AreasSpec:
    """A diagram cut into shapes, with its parts one under another, over the names of its points and its lengths."""

    start: float
    end: float
    rows: tuple[AreaRowSpec, ...]
    names: tuple[LabelAt, ...] = ()
    lengths: tuple[SpanSpec, ...] = ()


@dataclass(frozen=True)
class ConjugateSpec:
    """The conjugate beam, or a free body of it, under the shapes of its load. With no resultants, they have arrows."""

    beam: BeamSpec
    shapes: tuple[AreaSpec, ...] = ()
    resultants: tuple[ForceSpec, ...] = ()
    ordinates: tuple[MarkSpec, ...] = ()
    ticks: tuple[LabelAt, ...] = ()  # places along an x axis, in place of dimensions; the most needed first
    axis: str = ""  # the label of that axis
    supported: BeamSpec | None = None  # the whole beam on its supports, to go above a free body


@dataclass(frozen=True)
class OffsetSpec:
    """A vertical distance at one position, between two heights."""

    at: float
    first: float
    second: float
    label: str


class TangentLineSpec(NamedTuple):
    """A tangent to the elastic curve, drawn from its point of contact."""

    contact: GraphPoint
    far_end: GraphPoint
    label: str


class AngleSpec(NamedTuple):
    """A slope, as the angle at a point of the curve between the horizontal and the tangent through `arm`."""

    vertex: GraphPoint
    arm: GraphPoint
    label: str


@dataclass(frozen=True)
class TangentsSpec:
    """The elastic curve, exaggerated, over the beam's straight axis. Heights are in any one unit, positive up."""

    beam: BeamSpec  # only its extent, supports, hinges and names are drawn
    curve: tuple[GraphPoint, ...]  # from left to right
    tangents: tuple[TangentLineSpec, ...]
    offsets: tuple[OffsetSpec, ...]
    angles: tuple[AngleSpec, ...] = ()


@dataclass(frozen=True)
class SideBySideSpec:
    """The real and the virtual beam, or a cut piece of each."""

    parts: tuple[LoadCaseSpec, ...]


@dataclass(frozen=True)
class ProductDiagramsSpec:
    """The two diagrams of a product integral, one over the other."""

    beam: BeamSpec  # only its extent, names and dimensions are drawn
    panels: tuple[PanelSpec, ...]


FigureSpec: TypeAlias = (
    BeamSpec
    | SideBySideSpec
    | ProductDiagramsSpec
    | BodiesSpec
    | DiagramsSpec
    | ConventionSpec
    | SuperpositionSpec
    | AreasSpec
    | ConjugateSpec
    | TangentsSpec
    | FrameFigureSpec
)
