"""Gravity and cantilever walls: the forces on them, and the footing that they stand on."""
