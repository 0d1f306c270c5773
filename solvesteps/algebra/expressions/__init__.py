"""Expressions as they are written by hand, and the series that a beam's functions are."""
