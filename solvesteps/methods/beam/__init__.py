"""Solving a beam."""
