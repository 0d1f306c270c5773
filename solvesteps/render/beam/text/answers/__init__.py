"""The working that answers `find` and `solve_for`, and the table of answers."""
