"""A student's lines, marked."""

from solvesteps.checking.choose_checker import checker_for
from solvesteps.checking.common.answer_file import entries_in
from solvesteps.reading.problem_source import ProblemSource


def marked(given, *lines, reveal=False, **keys):
    entries = entries_in("\n".join(lines))
    source = ProblemSource.of(given | keys if keys else given)
    return checker_for(source, [entry.name for entry in entries], 0.01).mark(entries, reveal)


def verdicts(given, *lines, **keys):
    return {result.name: result.verdict for result in marked(given, *lines, **keys).results}
