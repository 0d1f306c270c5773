"""What follows from a beam's symmetry: the reactions, and the functions, of its right half."""

from collections.abc import Sequence
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.linear_forms import form_of, unknowns, with_known
from solvesteps.algebra.expressions.tree import Name, Num
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.model.beam import Coordinate
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.shortcuts import MirroredReactions
from solvesteps.trace.steps import Line, Piece


def side_of_middle(sheet: BeamWorksheet, station: Scalar) -> int:
    """Give −1 for a station in the left half of a symmetric beam, +1 for one in the right, and 0 for the middle."""
    stations_to_the_left = sheet.index[station]
    stations_to_the_right = len(sheet.stations) - 1 - stations_to_the_left
    if stations_to_the_left == stations_to_the_right:
        return 0
    return -1 if stations_to_the_left < stations_to_the_right else 1


def unmirrored_reactions(sheet: BeamWorksheet) -> list[Name]:
    """List the reactions that symmetry does not give."""
    assert sheet.symmetry is not None
    given = [line.sides[0] for line in sheet.symmetry.reactions]
    return [name for name in sheet.reaction_names if name not in given]


def hinges_to_balance(sheet: BeamWorksheet) -> list[Scalar]:
    """List the hinges that give an equation of their own. One in the middle gives none under antisymmetric loads."""
    assert sheet.symmetry is not None
    last_side = 0 if sheet.symmetry.sign > 0 else -1
    return [hinge for hinge in sheet.problem.hinges if side_of_middle(sheet, hinge) <= last_side]


def degree_left(sheet: BeamWorksheet) -> int:
    """Count the reactions that are beyond statics once any symmetry is used. It makes one equation an identity."""
    if sheet.symmetry is None:
        return sheet.degree
    return len(unmirrored_reactions(sheet)) - 1 - len(hinges_to_balance(sheet))


def in_terms_of_the_left(sheet: BeamWorksheet, action: Action) -> Action:
    """Write an unknown reaction that symmetry gives as the one that it mirrors, or as zero."""
    assert sheet.symmetry is not None
    for line in sheet.symmetry.reactions:
        if line.sides[0] == action.unknown:
            form = form_of(line.sides[1])
            for reaction in sheet.reaction_names:
                if reaction in form:
                    return replace(action, size=form[reaction], unknown=reaction)
            return replace(action, size=ZERO, unknown=None)
    return action


def mirror_reactions(sheet: BeamWorksheet) -> None:
    """Give the reactions that follow from symmetry their values, once the others are known."""
    if sheet.symmetry is None:
        return
    results = []
    for line in sheet.symmetry.reactions:
        name, mirrored = line.sides
        assert isinstance(name, Name)
        if name in sheet.known:
            continue
        form = form_of(mirrored)
        sheet.known[name] = with_known(form, sheet.known).get(None, ZERO)
        if unknowns(form):
            results.append(Line((name, mirrored, Num(sheet.known[name], name.unit))))
    if results and not sheet.hides_reactions:
        sheet.record(MirroredReactions(tuple(results)))


def within_reach(sheet: BeamWorksheet, pieces: Sequence[Piece]) -> tuple[Piece, ...]:
    """Keep the pieces that the page needs: on a symmetric beam, those that begin in the left half."""
    if sheet.symmetry is None:
        return tuple(pieces)
    return tuple(piece for piece in pieces if sheet.is_within_reach(piece.coordinate.start))


def over_whole_beam(sheet: BeamWorksheet, quantity: Quantity, pieces: Sequence[Piece]) -> tuple[Piece, ...]:
    """Add their mirror images to pieces that stop at the reach. Each image has its coordinate from the other end."""
    symmetry = sheet.symmetry
    if symmetry is None or any(piece.coordinate.end == sheet.problem.length for piece in pieces):
        return tuple(pieces)
    # A slope is a derivative in the piece's own coordinate, which is mirrored too.
    sign = symmetry.sign if quantity == "slope" else symmetry.sign_of(quantity)
    index = sheet.index
    images = []
    for piece in pieces:
        own = piece.coordinate
        for start, end in sheet.segments[index[own.start] : index[own.end]]:
            if side_of_middle(sheet, end) <= 0:
                series = piece.series.after(sheet.assumptions, own.local(start)).scaled(sign)
                image = Coordinate(
                    symmetry.image(end), symmetry.image(start), symmetry.image(own.origin), -own.direction
                )
                images.append(Piece(piece.name, image, series))
    return (*pieces, *reversed(images))
