"""The figures of a truss or a frame."""
