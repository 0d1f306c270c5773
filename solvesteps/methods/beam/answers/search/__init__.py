"""Where a function is greatest, and where it changes sign."""
