"""`solvesteps variants`: a different sheet and key for every student."""
