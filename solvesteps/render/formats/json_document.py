"""The JSON document of `solve`: each problem's title, method, answers and steps."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict

from solvesteps.model.methods import keywords_of
from solvesteps.render.formats.json_output import SCHEMA, Answer, TraceData
from solvesteps.render.page.options import Detail
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.frame.trace import FrameTrace


def json_text(fields: Mapping[str, object]) -> str:
    """Write the fields as a JSON document, under the number of its schema."""
    return json.dumps({"schema": SCHEMA, **fields}, indent=2) + "\n"


def solutions_as_json(traces: Sequence[BeamTrace | FrameTrace], detail: Detail) -> str:
    """Write solved problems as a JSON document."""
    return json_text({"problems": [_problem_fields(trace, detail) for trace in traces]})


def _problem_fields(trace: BeamTrace | FrameTrace, detail: Detail) -> dict[str, object]:
    answers = {}
    steps = []
    if detail != "sheet":  # a sheet goes to the student
        trace_data = TraceData(trace)
        answers = {key: _answer_fields(answer) for key, answer in trace_data.answers()}
        steps = [asdict(trace_data.step(step)) for step in trace.steps]
    return {
        "title": trace.problem.title or "",
        "method": keywords_of(trace.methods),
        "answers": answers,
        "steps": steps,
    }


def _answer_fields(answer: Answer) -> dict[str, object]:
    fields = asdict(answer)
    if not answer.approximate:
        del fields["approximate"]
    return fields
