"""The records of the solution of a truss or a frame."""
