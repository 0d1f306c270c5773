"""How a method fails when it is run again with a student's values or a mistake put in."""

from solvesteps.errors import ProblemError

# A solver may raise any of these, if the changes leave equations that have no solution.
UNWORKABLE = (ArithmeticError, LookupError, TypeError, ValueError, ProblemError)
