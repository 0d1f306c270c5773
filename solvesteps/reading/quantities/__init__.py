"""From the text of a quantity to its value and dimension."""
