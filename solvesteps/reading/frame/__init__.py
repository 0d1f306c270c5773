"""Reading a truss or a frame."""
