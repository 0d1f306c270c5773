"""The files: their size on the page, and that nothing but the scene decides their bytes."""

import hashlib
import os
import subprocess
import sys
from io import BytesIO
from xml.etree import ElementTree

import matplotlib
import pytest
from pypdf import PdfReader

from solvesteps.figures.draw import draw
from solvesteps.figures.specs.beam import (
    BeamSpec,
    ConventionSpec,
    CutSpec,
    DiagramsSpec,
    DistributedLoadSpec,
    ForceSpec,
    GraphPoint,
    LabelAt,
    MarkSpec,
    PanelSpec,
    SpanSpec,
    SupportSpec,
)

BEAM = BeamSpec(
    0,
    1,
    (SupportSpec("pin", 0), SupportSpec("roller", 1)),
    (ForceSpec(0.5, False, r"20\ \mathrm{kN}"),),
    distributed_loads=(DistributedLoadSpec((GraphPoint(0, -1), GraphPoint(1, -1)), (LabelAt(0.5, "w"),)),),
    dimensions=(SpanSpec(0, 1, r"\frac{L}{2}"),),
)
PANEL = PanelSpec(
    r"EI\,\theta\ (\mathrm{kN\,m^{2}})",
    (GraphPoint(0, -1), GraphPoint(1, 1)),
    (MarkSpec(0, -1, r"-\frac{wL^{3}}{24EI}"), MarkSpec(1, 1, r"\frac{wL^{3}}{24EI}")),
)


def diagrams(count):
    return DiagramsSpec(BEAM, (PANEL,) * count, (LabelAt(0, "0"), LabelAt(1, "L")), "x")


@pytest.mark.parametrize(
    ("scene", "widths", "heights"),
    [
        (BEAM, (11.5, 13), (2, 4.5)),
        (
            BeamSpec(0, 1, forces=(ForceSpec(0, True, "A_y", "reaction"),), cut=CutSpec(1, False, "V", "M")),
            (5.5, 7),
            (1.5, 3),
        ),
        (diagrams(2), (12, 15.5), (7, 11)),
        (diagrams(3), (12, 15.5), (8, 11.5)),
        (ConventionSpec("v", "q", "V", "M"), (5, 7), (1.2, 1.7)),
    ],
)
def test_natural_size_in_centimetres(scene, widths, heights):
    [page] = PdfReader(BytesIO(draw(scene, "pdf"))).pages
    assert widths[0] < page.mediabox.width * 2.54 / 72 < widths[1]
    assert heights[0] < page.mediabox.height * 2.54 / 72 < heights[1]


def test_svg_has_a_white_background_and_needs_no_fonts():
    root = ElementTree.fromstring(draw(BEAM, "svg"))
    assert not root.findall(".//{*}text")
    assert "fill: #ffffff" in root.find(".//{*}path").get("style")


def test_drawing_leaves_the_settings_as_they_were():
    with matplotlib.rc_context({"mathtext.default": "bf", "savefig.transparent": True}):
        before = matplotlib.rcParams.copy()
        draw(BEAM, "svg")
        assert dict.__eq__(matplotlib.rcParams, before)


def test_another_process_with_its_own_matplotlibrc_gives_the_same_bytes(tmp_path):
    settings = [
        *("text.usetex: True", "mathtext.default: bf", "font.size: 30", "font.weight: bold", "font.style: italic"),
        *("savefig.bbox: tight", "savefig.facecolor: red", "figure.autolayout: True", "path.sketch: 1, 100, 2"),
        *("lines.scale_dashes: False", "patch.antialiased: False", "pdf.compression: 0"),
    ]
    (tmp_path / "matplotlibrc").write_text("\n".join(settings))
    program = f"""
import hashlib, sys
from solvesteps.figures.draw import draw
from solvesteps.figures.specs.beam import *
print(*(hashlib.sha256(draw({diagrams(1)!r}, format)).hexdigest() for format in ("svg", "pdf")))
assert "matplotlib.pyplot" not in sys.modules
"""
    environment = os.environ | {"MATPLOTLIBRC": str(tmp_path), "PYTHONHASHSEED": "7"}
    printed = subprocess.check_output([sys.executable, "-c", program], env=environment, text=True)
    assert printed.split() == [hashlib.sha256(draw(diagrams(1), format)).hexdigest() for format in ("svg", "pdf")]


@pytest.mark.parametrize("name", [r"\nosuchcommand", "a_b_c", "{", "$5", "50%", r"\,", " ", "Ж"])
def test_a_label_that_mathtext_cannot_read_does_not_stop_the_figure(name):
    assert draw(BeamSpec(0, 1, names=(LabelAt(0, name),), dimensions=(SpanSpec(0, 1, name),)), "pdf").startswith(
        b"%PDF"
    )
