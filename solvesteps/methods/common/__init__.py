"""What the methods for beams and for frames share."""
