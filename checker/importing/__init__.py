"""From ground investigation data to a submission that holds what was measured, and no design value."""
