"""Rule sets, their cases, and load combinations."""
