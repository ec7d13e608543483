"""Limits on input, far above real use: 10,000 footings take some 3 MB and 400,000 values."""

FILE_BYTES = 50_000_000
NESTING = 50
VALUES_FROM_ALIASES = 1_000_000
# For a submission with all that it includes.
FILES = 200
TOTAL_BYTES = 100_000_000
INCLUDE_DEPTH = 10
# For one table: its rows times its columns, and a workbook's size once unzipped.
CELLS = 5_000_000
UNZIPPED_BYTES = 200_000_000
PROBLEMS_OF_A_TABLE = 50
