"""A page or a trace, written in each format."""
