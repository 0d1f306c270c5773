"""A problem as frozen data: exact, in working units, and with one sign convention."""
