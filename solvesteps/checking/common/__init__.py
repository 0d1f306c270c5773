"""Answer files and verdicts, for beams and frames alike."""
