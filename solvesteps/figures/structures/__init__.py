"""Trusses and frames."""
