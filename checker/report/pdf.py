"""From the report's HTML to PDF."""

import contextlib
import hashlib
import io
import sys
from pathlib import Path
from typing import Any

from checker.errors import InputError

_INSTALL = (
    "a PDF needs the Pango library, which could not be loaded. On Debian or Ubuntu run: sudo apt-get install "
    "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core fonts-dejavu-extra. "
    "An HTML report needs none of these"
)


def render_pdf(html: str, target: Path) -> bytes:
    pdf: bytes = lay_out(html, target).write_pdf()
    return pdf


def lay_out(html: str, target: Path) -> Any:
    """WeasyPrint's document of pages."""
    try:
        # Without its libraries, WeasyPrint prints advice of its own to standard output.
        with contextlib.redirect_stdout(io.StringIO()):
            from weasyprint import HTML
            from weasyprint.urls import URLFetcher
    except OSError as error:
        raise InputError.at(str(target), None, _INSTALL) from error
    # The default fetcher would read local files and the network.
    fetcher = URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    return HTML(string=html, url_fetcher=fetcher).render()


def renderer_of(document: Any) -> str:
    """What decides how a painted document looks, besides its HTML."""
    from weasyprint import __version__
    from weasyprint.text.ffi import pango

    fonts = hashlib.sha256(b"".join(sorted({font.file_content for font in document.fonts.values()}))).hexdigest()
    return f"WeasyPrint {__version__}, Pango {pango.pango_version()}, {sys.platform}, fonts {fonts[:12]}"
