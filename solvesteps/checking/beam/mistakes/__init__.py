"""The classic mistakes on a beam. One is named only if making it gives the value that the student has."""
