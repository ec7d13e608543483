"""Plugins, and running their rules on a submission."""
