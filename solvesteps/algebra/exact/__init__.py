"""Exact quantities, and their values as numbers."""
