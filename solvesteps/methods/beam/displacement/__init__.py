"""The methods that find one displacement at a time."""
