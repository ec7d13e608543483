"""From files to a Submission, or to every problem with its file and line."""
