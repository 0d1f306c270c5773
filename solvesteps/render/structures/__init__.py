"""The letters, phrases and scenes of trusses and frames."""
