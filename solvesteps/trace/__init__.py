"""The records of a solution: its steps, its names and its findings. They hold mathematics, and no sentence."""
