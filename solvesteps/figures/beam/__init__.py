"""The figures of a level beam, whose axis runs from the origin to the right."""
