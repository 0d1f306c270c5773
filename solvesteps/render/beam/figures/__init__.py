"""What each figure of a beam shows, as a specification for `figures/` to draw."""
