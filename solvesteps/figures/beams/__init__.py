"""The layout of a level beam, whose axis runs from the origin to the right."""
