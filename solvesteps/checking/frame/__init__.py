"""`check` for a truss or a frame."""
