"""The page of a truss or a frame."""
