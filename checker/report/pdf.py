"""From the report's HTML to PDF."""

import contextlib
import hashlib
import io
import platform
import sys
import zlib
from importlib.metadata import version
from itertools import count
from pathlib import Path
from typing import Any

from checker.errors import InputError

_INSTALL = (
    "a PDF needs the Pango library, which could not be loaded. On Debian or Ubuntu run: sudo apt-get install "
    "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core fonts-dejavu-extra. "
    "On Windows (these steps are untried): install MSYS2, run pacman -S mingw-w64-ucrt-x86_64-pango in its shell, "
    "set WEASYPRINT_DLL_DIRECTORIES to C:\\msys64\\ucrt64\\bin, and install the DejaVu fonts. "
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
    """What decides the bytes of a painted document, besides its HTML."""
    from weasyprint.text.ffi import harfbuzz, harfbuzz_subset, pango

    # WeasyPrint declares only this way to ask HarfBuzz for its version.
    major = next(number for number in count() if not harfbuzz.hb_version_atleast(number + 1, 0, 0))
    minor = next(number for number in count() if not harfbuzz.hb_version_atleast(major, number + 1, 0))
    fonts = hashlib.sha256(b"".join(sorted({font.file_content for font in document.fonts.values()}))).hexdigest()
    parts = [
        *(f"{name} {version(name)}" for name in ("WeasyPrint", "pydyf", "fontTools", "Pillow")),
        f"Pango {pango.pango_version()}",
        f"HarfBuzz {major}.{minor}{'' if harfbuzz_subset else ' without subsetting'}",
        f"zlib {zlib.ZLIB_RUNTIME_VERSION}",
        f"{sys.platform} {platform.machine()}",
        f"fonts {fonts[:12]}",
    ]
    return ", ".join(parts)
