"""Geometry of the failure figure, and means over it. Numbers and arrays only."""
