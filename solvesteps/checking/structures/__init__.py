"""`check` for trusses and frames."""
