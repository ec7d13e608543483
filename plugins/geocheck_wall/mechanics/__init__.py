"""Geometry and statics on plain numbers."""
