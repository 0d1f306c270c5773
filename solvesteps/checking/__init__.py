"""`solvesteps check`: where a student's work first leaves the road, and why."""
