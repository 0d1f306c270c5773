"""What all the work on a truss or a frame rests on: the worksheet, the free bodies, and systems of forces."""
