"""The two energy methods."""

from solvesteps.methods.beam.displacement.castigliano import Castigliano
from solvesteps.methods.beam.displacement.virtual_work import VirtualWork

__all__ = ["Castigliano", "VirtualWork"]
