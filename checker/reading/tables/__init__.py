"""Schedules, loads and laboratory readings from CSV and XLSX."""
