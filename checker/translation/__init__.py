"""Languages. A Result is always English; its words are translated only when a report is drawn from it."""
