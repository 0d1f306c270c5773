"""The records of a beam's solution."""
