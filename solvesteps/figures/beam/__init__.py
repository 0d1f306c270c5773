"""The figures of a level beam, whose axis runs from the origin to the right.

A `position` or an `at` is in the problem's own unit; an `x` is on the page, in points.
"""
