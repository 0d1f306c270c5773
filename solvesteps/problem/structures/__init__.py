"""Reading trusses and frames."""
