"""The sums of work: their formulas, their tables and their lines."""
