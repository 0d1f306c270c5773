"""The methods of solution. They record mathematics, and know no English and no LaTeX."""
