"""`check` for a beam.

`lines/` reads what the student has typed, `replays/` works the solution again with changes put in, and `mistakes/`
lists the changes that are worth trying. The judge compares each line with those replays.
"""
