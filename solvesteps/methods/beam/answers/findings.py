"""What the answers to the different kinds of request share."""

from typing import Literal

from solvesteps.algebra.roots.closed_form import NoClosedFormError
from solvesteps.algebra.signs.assumptions import UndecidedError
from solvesteps.errors import ProblemError
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.findings import BeamFinding, Finding, Outcome
from solvesteps.trace.steps import Piece


def is_displacement(quantity: Quantity) -> bool:
    """Tell a slope or a deflection from the quantities that statics gives."""
    return quantity in ("slope", "deflection")


def is_approximate(sheet: BeamWorksheet, quantity: Quantity) -> bool:
    """Tell whether a quantity comes from an inexact method. Shear and moment never do."""
    return sheet.method is not None and not sheet.method.is_exact and is_displacement(quantity)


def finding_for(
    sheet: BeamWorksheet,
    request: BeamRequest,
    kind: Literal["value", "max", "function"],
    *,
    outcomes: tuple[Outcome, ...] = (),
    pieces: tuple[Piece, ...] = (),
) -> BeamFinding:
    """Make the finding that answers a request for a quantity. The `kind` is the shape of the result."""
    return Finding(
        request.key,
        kind,
        request.quantity,
        request.dimension,
        outcomes,
        pieces,
        request=request,
        approximate=is_approximate(sheet, request.quantity),
    )


def search_refusal(
    sheet: BeamWorksheet, request: BeamRequest, failure: NoClosedFormError | UndecidedError
) -> ProblemError:
    """Make the error that tells a user why a search could not be done in symbols."""
    if isinstance(failure, UndecidedError):
        return error_messages.undecided(sheet, request, failure.quantity)
    return error_messages.undecided(sheet, request, None)
