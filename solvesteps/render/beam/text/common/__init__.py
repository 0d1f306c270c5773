"""What every part of a beam's page uses: its parts, its common phrases, and the names of requests."""
