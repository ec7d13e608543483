"""Everything that is drawn from a Result: terminal, JUnit, HTML and PDF. Nothing here computes a check."""
