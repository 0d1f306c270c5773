"""The conjugate beam: its supports, its equations of equilibrium, and the method that cuts it."""
