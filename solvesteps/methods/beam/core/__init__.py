"""The statics and the conditions that every method for a beam builds on."""
