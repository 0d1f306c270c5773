"""From expressions to typeset mathematics."""
