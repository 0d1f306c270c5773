"""From the text of a quantity to its value and dimension.

`prescan` first looks over all the quantities of a problem. Then each goes through `tokens`, `parser` (which may give
several readings), `disambiguation` (which picks the one with the right dimension) and `evaluation`.
"""
