"""One module for each mode of failure."""
