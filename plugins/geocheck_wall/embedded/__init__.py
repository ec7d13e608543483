"""Embedded walls: their equilibrium, and the checks that follow from it."""
