"""The problem in words: its title, its statement with the sketch, and what is to be found."""

from functools import partial
from itertools import groupby

from solvesteps.algebra.exact.rational_functions import symbols_in
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import Quantity
from solvesteps.model.methods import Method
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.requests import request_in_symbols, request_phrase
from solvesteps.render.beam.text.problem.coordinates import asks_for_a_function, coordinates_to_use, mentions_x
from solvesteps.render.beam.text.problem.given import data_beside_sketch, sketch_shows_the_data, write_given
from solvesteps.render.beam.text.problem.supports import kind_of_beam
from solvesteps.render.beam.text.problem.unknown import unknown_phrase
from solvesteps.render.page.wording import maths


def problem_title(page: BeamPage) -> str:
    """Give the problem's own title, or else the kind of beam."""
    say = page.out.wording("beam/problem/statement")
    if page.problem.title:
        return page.out.literal(page.problem.title)
    return say.title(beam=kind_of_beam(page))


def write_statement(page: BeamPage) -> None:
    """Write the problem's own statement, or else one made from its data, and then the sketch."""
    say = page.out.wording("beam/problem/statement")
    out = page.out
    if page.problem.statement:
        for paragraph in out.literal_paragraphs(page.problem.statement):
            out.paragraph(paragraph)
    else:
        task = page.task(_values_asked(page), _diagrams_asked(page))
        if out.has_figures:
            out.text(say.task_for_beam_shown(beam=kind_of_beam(page), task=task))
        else:
            out.text(say.task_for_beam_below(beam=kind_of_beam(page), task=task))
        if page.problem.methods[0] is not Method.AUTO and not page.needs_only_statics:
            out.text(say.use_method(method=page.method_phrase()))
    caption = proportions_caption(page) if out.style.detail == "full" else ""
    write_sketch(page, caption)


def write_sketch(page: BeamPage, caption: str = "") -> None:
    """Draw the beam. A page with no figure of its coordinates has them here, if it asks for them or uses them."""
    say = page.out.wording("beam/problem/statement")
    detail = page.out.style.detail
    shows_x = detail == "key" or bool(page.problem.coordinates) or (detail != "full" and asks_for_a_function(page))
    page.out.figure(
        "sketch", say.sketch_description(), partial(page.sketches.sketch, with_coordinates=shows_x), caption
    )


def write_sheet(page: BeamPage) -> None:
    """State the problem with every datum and coordinate that a student needs, and nothing of its solution."""
    write_statement(page)
    if sketch_shows_the_data(page):
        data = data_beside_sketch(page)
        with_x = mentions_x(*data) or (not page.problem.statement and mentions_x(_asked_in_words(page)))
        page.out.paragraph(*data, coordinates_to_use(page, with_x=with_x))
    else:
        write_given(page)
        page.out.paragraph(coordinates_to_use(page, with_x=True))


def write_given_and_find(page: BeamPage) -> None:
    """List the data, and say what is to be found."""
    say = page.out.wording("beam/problem/statement")
    page.out.paragraph(say.given())
    write_given(page)
    # A statement that was made from the data has just said it in words.
    asked = _asked_in_words(page) if page.problem.statement else _asked_in_symbols(page)
    page.out.paragraph(say.find(asked=asked))


def proportions_caption(page: BeamPage) -> str:
    """Say at which proportions a beam is drawn, if its symbols leave them open."""
    say = page.out.wording("beam/problem/statement")
    tex = page.tex
    stations = [page.trace.assumptions.put_in(at) for at in page.trace.stations]
    in_length = symbols_in(stations[-1])
    symbols = sorted(symbols_in(*stations), key=lambda name: (name not in in_length, name))
    if not in_length or len(symbols) < 2:
        return ""
    reference, *others = symbols
    proportions = []
    for name in others:
        ratio = float(tex.sample[name] / tex.sample[reference])
        proportions.append(maths(f"{tex.symbol(name)} = {ratio:.2g}{tex.symbol(reference)}"))
    return say.drawn_for(proportions=proportions)


def _values_asked(page: BeamPage) -> list[str]:
    """Name the values that are asked for. An unknown comes first, since the others depend on it."""
    say = page.out.wording("beam/problem/statement")
    requests = []
    undrawn = [request for request in page.problem.find if not request.is_drawn]
    for quantity, run in groupby(undrawn, key=_quantity_at_a_point):
        first, *others = run
        if quantity and others:
            places = [page.place(request.at) for request in (first, *others)]
            requests.append(say.value_at_places(quantity=page.noun(quantity), places=places))
        else:
            requests += [request_phrase(page, request) for request in (first, *others)]
    if page.problem.solve_for is None:
        return requests
    unknown = unknown_phrase(page, page.problem.solve_for)
    return [say.unknown_and_then(unknown=unknown, requests=requests) if requests else unknown]


def _quantity_at_a_point(request: BeamRequest) -> Quantity | None:
    return request.quantity if request.kind == "value" and not request.side else None


def _diagrams_asked(page: BeamPage) -> list[str]:
    return [request_phrase(page, request) for request in page.problem.find if request.is_drawn]


def _asked_in_words(page: BeamPage) -> str:
    asked = _values_asked(page) + _diagrams_asked(page)
    return page.listed(asked) if asked else ""


def _asked_in_symbols(page: BeamPage) -> str:
    symbols = []
    for finding in page.trace.findings:
        if finding.name:
            symbols.append(maths(page.tex.tex(finding.name)))
        else:
            assert finding.request is not None
            symbols.append(request_in_symbols(page, finding.request))
    if not symbols:
        return _asked_in_words(page)
    return page.listed(list(dict.fromkeys(symbols)))
