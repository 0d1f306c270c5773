"""The methods that integrate the beam's equation."""
