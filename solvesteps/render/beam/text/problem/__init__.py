"""The top of the page: the problem as it was read, and the conventions."""
