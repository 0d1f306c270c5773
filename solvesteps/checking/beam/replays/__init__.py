"""The solution of a beam worked again, with the values of a student or a classic mistake put in."""
