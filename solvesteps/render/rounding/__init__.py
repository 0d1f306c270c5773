"""How many figures each number has, so that a calculator gets from each printed line to the next.

A page is written twice. The first time, a `PrintLog` notes all that is printed, and turns it into `claims`: this side
gives that one, this number is a root of that equation. `choose_figures` then gives numbers more figures, or their
fractions, until every claim holds to within one in the last place. Nothing here knows any kind of step.
"""
