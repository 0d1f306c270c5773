"""What each figure of a truss or a frame shows, as a specification for `figures/` to draw."""
