"""From a file to a validated problem, or to all of its errors."""
