"""Running the Jinja templates: the built-in ones, and those in a user's folder."""
