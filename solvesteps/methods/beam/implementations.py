"""The one place where a method of the registry is joined to the code that carries it out."""

from typing import assert_never

from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.displacement.conjugate.method import ConjugateBeam
from solvesteps.methods.beam.displacement.energy.castigliano import Castigliano
from solvesteps.methods.beam.displacement.energy.virtual_work import VirtualWork
from solvesteps.methods.beam.displacement.moment_area import MomentArea
from solvesteps.methods.beam.displacement.numerical import Numerical
from solvesteps.methods.beam.displacement.superposition.method import Superposition
from solvesteps.methods.beam.integration import load_deflection, piecewise, singularity
from solvesteps.model.methods import Method


def apply_method(sheet: BeamWorksheet, method: Method, *, curve: bool) -> None:
    """Work a beam by one method, as far as the point where requests can be answered.

    A method that integrates always finds the reactions and the whole curve. One that finds a displacement at a time
    finds the reactions, and prepares for slopes and deflections only if the `curve` is asked about.
    """
    match method:
        case Method.DOUBLE_INTEGRATION:
            piecewise.derive_from_the_left(sheet)
        case Method.SINGULARITY:
            singularity.derive(sheet)
        case Method.LOAD_DEFLECTION:
            load_deflection.derive(sheet)
        case Method.PIECEWISE:
            piecewise.derive(sheet)
        case Method.SUPERPOSITION:
            Superposition().derive(sheet, curve)
        case Method.MOMENT_AREA:
            MomentArea().derive(sheet, curve)
        case Method.CONJUGATE_BEAM:
            ConjugateBeam().derive(sheet, curve)
        case Method.VIRTUAL_WORK:
            VirtualWork().derive(sheet, curve)
        case Method.CASTIGLIANO:
            Castigliano().derive(sheet, curve)
        case Method.NUMERICAL:
            Numerical().derive(sheet, curve)
        case Method.AUTO:
            raise ValueError("`auto` has no implementation: `choose_methods` puts a method in its place")
        case _:
            assert_never(method)
