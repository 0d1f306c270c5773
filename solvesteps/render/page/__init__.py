"""What a page is made of, whatever its problem and its format."""
