"""What a figure shows, in plain numbers and labels."""
