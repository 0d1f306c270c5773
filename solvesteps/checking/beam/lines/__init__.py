"""The lines of an answer file for a beam: what each name refers to, and what each value is."""
