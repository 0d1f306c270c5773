"""Answer files, verdicts and tolerances, for beams and frames alike."""
