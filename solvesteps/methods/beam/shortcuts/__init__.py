"""What a teacher sees in a beam before starting on it."""
