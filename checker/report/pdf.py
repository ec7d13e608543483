"""From the report's HTML to PDF."""

import contextlib
import io
from pathlib import Path

from checker.errors import InputError

_INSTALL = (
    "a PDF needs the Pango library, which could not be loaded. On Debian or Ubuntu run: sudo apt-get install "
    "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core fonts-dejavu-extra. "
    "An HTML report needs none of these"
)


def render_pdf(html: str, target: Path) -> bytes:
    try:
        # Without its libraries, WeasyPrint prints advice of its own to standard output.
        with contextlib.redirect_stdout(io.StringIO()):
            from weasyprint import HTML
            from weasyprint.urls import URLFetcher
    except OSError as error:
        raise InputError.at(str(target), None, _INSTALL) from error
    # The default fetcher would read local files and the network.
    fetcher = URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    pdf: bytes = HTML(string=html, url_fetcher=fetcher).write_pdf()
    return pdf
