"""The working from equilibrium to the elastic curve."""
