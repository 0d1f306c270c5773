"""The answers to `find` and `solve_for`, from what a method has derived."""
