"""Limits on input, far above real use: 10,000 footings take some 3 MB and 400,000 values."""

FILE_BYTES = 50_000_000
NESTING = 50
VALUES_FROM_ALIASES = 1_000_000
