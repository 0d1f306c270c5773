"""The audit of a finished page, which redoes each line from its printed numbers as a student's calculator would.

It reads the page's Markdown, and knows nothing of the trace or of how the figures were chosen.
"""
