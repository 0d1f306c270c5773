"""What the page of a truss or a frame says. Each module has its sentences in `templates/wording/frame/`."""
