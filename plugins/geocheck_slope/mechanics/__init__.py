"""Limit equilibrium of slopes, on numbers and arrays. Units are kN, m and kPa, per metre run."""
