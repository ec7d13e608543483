"""Signing a PDF report, and showing later who signed, that nothing changed, and that it follows from its input."""

import logging
import warnings

# These log each defect of a file with a traceback, where we report it in a sentence.
for _library in ("pypdf", "pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_library).addHandler(logging.NullHandler())
# pyHanko imports DSA whatever the key is, and a signer can do nothing about the warning.
warnings.filterwarnings("ignore", message="DSA is deprecated", module="pyhanko")
