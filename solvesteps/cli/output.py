"""Documents on standard output."""

import sys


def print_document(text: str) -> None:
    """Print a document as UTF-8, whatever the terminal's encoding, so that it can be redirected to a file."""
    sys.stdout.buffer.write(text.encode())
    sys.stdout.buffer.flush()
