"""From a trace to a page. Nothing here computes mechanics."""
