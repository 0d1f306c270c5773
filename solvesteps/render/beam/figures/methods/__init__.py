"""The figures that belong to one method."""
