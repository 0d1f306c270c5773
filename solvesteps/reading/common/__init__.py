"""The keys that beams, trusses and frames share."""
