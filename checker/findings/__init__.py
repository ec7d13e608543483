"""Findings, their steps, and the result that holds them."""
