"""What the page of a beam says. Each module has its sentences in `templates/wording/beam/`."""
