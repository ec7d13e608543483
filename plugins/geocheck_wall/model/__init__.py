"""The element types: what a submission says of a wall."""
