"""From bytes to a tree of text, with its keywords, limits and errors."""
