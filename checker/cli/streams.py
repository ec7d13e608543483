"""Standard output is for results."""

import sys
from contextlib import AbstractContextManager, redirect_stdout


def prints_diverted() -> AbstractContextManager[object]:
    """Around any work that runs plugins: what they print goes to standard error."""
    return redirect_stdout(sys.stderr)
