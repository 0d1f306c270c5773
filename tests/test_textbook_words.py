"""Pages, messages and docs say "segment" and "fix", as a textbook does."""

import ast
import re

from helpers import ROOT

# As a verb, "stretch" is what a bar does.
UNUSUAL_WORD = re.compile(
    r"\b(?:an?|the|each|every|its|one|two|this|these|which|first|last|same|of|\d) stretch(?:es)?\b"
    r"|(?:^|[}*|.] ?)stretch(?:es)?\b(?!\()"
    r"|\bmend(?:s|ed|ing)?\b",
    re.IGNORECASE,
)
RELEASED_IN_JSON = {"in its stretch", "outside its stretch", "stretches"}


def files(*patterns):
    return {str(path.relative_to(ROOT)): path.read_text("utf-8") for pattern in patterns for path in ROOT.glob(pattern)}


def test_the_wording_the_docs_and_the_samples():
    texts = files("templates/wording/**/*.j2", "templates/starters/*", "samples/**/*.yaml", "docs/*.md", "*.md")
    for reason in RELEASED_IN_JSON:
        texts = {name: text.replace(f"`{reason}`", "") for name, text in texts.items()}
    assert [
        (name, line) for name, text in texts.items() for line in text.split("\n") if UNUSUAL_WORD.search(line)
    ] == []


def test_the_messages():
    unusual = []
    for name, source in files("solvesteps/**/*.py").items():
        if not re.search("(?i)stretch|mend", source):
            continue
        strings = [node.value for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Constant)]
        messages = [text for text in strings if isinstance(text, str) and text not in RELEASED_IN_JSON]
        unusual += [(name, message) for message in messages if UNUSUAL_WORD.search(message)]
    assert unusual == []
