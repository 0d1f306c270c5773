"""The M/EI diagram: its ordinates from statics, and the shapes that it is cut into."""
