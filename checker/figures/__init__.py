"""Figures as data: drawings to scale and charts. The report turns them into SVG. Its modules are public API."""
