"""Equilibrium: whether a structure is stable, and the forces that one set of loads causes in it."""
