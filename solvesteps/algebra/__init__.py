"""Exact algebra. Nothing here knows of beams or words.

Each folder builds on those above it:

- `exact`: quantities such as wL²/8 or 2 + √3, their arithmetic, and their values as numbers.
- `signs`: proofs that one quantity is greater than another, from what is assumed of the symbols.
- `expressions`: formulas as they are written on a page, and functions of x as series of terms.
- `roots`: the solutions of an equation, case by case where the symbols leave them open.
"""
