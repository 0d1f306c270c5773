"""What explains a figure of a truss or a frame: the slopes of its lines, and the key to its long labels."""
