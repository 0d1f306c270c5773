"""The stiffness method, as a second opinion. It shares no mechanics with the methods."""
