"""The rules, a module for each question."""
