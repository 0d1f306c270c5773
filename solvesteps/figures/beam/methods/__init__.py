"""The figures of the methods that work from a picture: areas, tangents and load cases."""
