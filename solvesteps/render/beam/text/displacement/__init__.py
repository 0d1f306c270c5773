"""The working of the methods that find one displacement at a time."""
