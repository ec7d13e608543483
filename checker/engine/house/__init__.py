"""Making rules like any other of the statements in a rule set, and checking them."""
