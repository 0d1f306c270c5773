"""The page of a beam."""
