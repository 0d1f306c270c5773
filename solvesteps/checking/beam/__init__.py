"""`check` for a beam."""
