"""The step records, and their audit."""
