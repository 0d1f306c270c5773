"""Trusses and frames, by virtual work or Castigliano's theorem."""
