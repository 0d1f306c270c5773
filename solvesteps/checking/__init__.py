"""`solvesteps check`: the first wrong line of a student's work, and why it is wrong."""
