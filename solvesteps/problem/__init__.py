"""From bytes to a validated, frozen problem."""
