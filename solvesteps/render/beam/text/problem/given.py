"""The data of a problem in words: all of them, or all but the dimensions and the plain loads that a sketch shows."""

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.figures.specs.beam import MOST_LABELLED
from solvesteps.model.dimensions import LENGTH
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.problem.loads import load_phrase, needs_words
from solvesteps.render.beam.text.problem.rigidity import rigidity_words
from solvesteps.render.beam.text.problem.supports import (
    springs_and_settlements,
    supports_and_hinges,
    unusual_connections,
)
from solvesteps.render.page.wording import maths


def write_given(page: BeamPage) -> None:
    """List the beam, its supports and points, its loads, and what is known of the symbols."""
    say = page.out.wording("beam/problem/given")
    rigidity = rigidity_words(page)
    length = maths(page.tex.given(page.problem.length, LENGTH))
    if rigidity.values:
        beam = say.length_and_values(length=length, values=rigidity.values)
    elif page.trace.bends and not rigidity.sentences:
        beam = say.length_and_constant_rigidity(length=length)
    else:
        beam = say.length(length=length)

    entries = [
        [beam, *rigidity.sentences],
        [supports_and_hinges(page), *springs_and_settlements(page), _points(page)],
        [_loads(page)],
        page.known_of_symbols(),
    ]
    page.out.items([" ".join(sentences) for sentences in entries if sentences])


def sketch_shows_the_data(page: BeamPage) -> bool:
    """Tell whether there is a sketch, and it has room for its labels."""
    crowd = max(len(page.problem.loads), len(page.trace.stations), len(page.problem.points))
    return page.out.has_figures and crowd <= MOST_LABELLED


def data_beside_sketch(page: BeamPage) -> list[str]:
    """Give a sentence for every datum that is not a dimension or a plain load."""
    say = page.out.wording("beam/problem/given")
    problem = page.problem
    rigidity = rigidity_words(page)
    sentences = [*rigidity.sentences, *unusual_connections(page), *springs_and_settlements(page)]
    loads = [load_phrase(page, load) for load in problem.loads if needs_words(load)]
    if loads:
        sentences.append(say.beam_carries(loads=loads))
    if page.trace.bends and not rigidity.values and not rigidity.sentences and not problem.statement:
        sentences.append(say.rigidity_is_constant())
    return sentences + page.known_of_symbols(rigidity.values)


def _points(page: BeamPage) -> str:
    """List the named points that are neither supports nor hinges, if there are any."""
    say = page.out.wording("beam/problem/given")
    problem = page.problem
    placed = {page.tex.label(at) for at in (*problem.hinges, *(support.at for support in problem.supports))}
    points = [
        say.point(point=maths(page.tex.point(name)), position=maths(f"x = {page.tex.given(at, LENGTH)}"))
        for name, at in sorted(problem.points.items(), key=lambda point: evaluate(point[1], page.tex.sample))
        if page.tex.point(name) not in placed
    ]
    return say.points(points=points) if points else ""


def _loads(page: BeamPage) -> str:
    say = page.out.wording("beam/problem/given")
    if not page.problem.loads:
        return say.no_load()
    return say.loads(loads=[load_phrase(page, load) for load in page.problem.loads])
