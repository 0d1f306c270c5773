"""Reading a beam."""
