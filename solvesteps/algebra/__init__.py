"""Exact algebra. Nothing here knows of beams or words."""
