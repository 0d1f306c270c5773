"""A student's lines, marked."""

from solvesteps.checking.markers import marker_for
from solvesteps.checking.sheet import entries_in
from solvesteps.problem.sources import Source


def marked(given, *lines, reveal=False, **keys):
    entries = entries_in("\n".join(lines))
    source = Source.of(given | keys if keys else given)
    return marker_for(source, [entry.name for entry in entries], 0.01).mark(entries, reveal)


def verdicts(given, *lines, **keys):
    return {result.name: result.verdict for result in marked(given, *lines, **keys).results}
