"""Superposition: a table of standard cases, and a beam split into them."""
