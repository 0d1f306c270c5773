"""The audit, which evaluates every line of a trace as it is written."""
