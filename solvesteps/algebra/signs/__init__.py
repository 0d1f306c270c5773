"""Proofs of the sign of a quantity, from what is assumed of its symbols."""
