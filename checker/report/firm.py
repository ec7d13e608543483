"""A firm's logo and colour, made fit for the page."""

import base64
import io

from checker.errors import InputError
from checker.model.submission import Submission
from checker.reading.folder import Folder, settled

_COLOUR = "#17405f"
_MOST_BYTES, _MOST_PIXELS = 2_000_000, 16_000_000
# A contrast of 4.5 against white paper.
_LIGHTEST_TEXT = 1.05 / 4.5 - 0.05


def read_logo(name: str, folder: Folder) -> dict[str, bytes]:
    """As an included file, or ValueError with the cause. The report shows these bytes, and never opens the file."""
    from PIL import Image

    try:
        path, source = folder.read(name)
        content = source.content
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image:
            if len(content) > _MOST_BYTES or image.width * image.height > _MOST_PIXELS:
                raise ValueError(f"'{name}' is larger than 2 MB or 16 million pixels. Scale it down")
            if image.mode == "CMYK":
                raise ValueError(f"'{name}' has CMYK colours, which an archival report cannot hold. Save it as RGB")
            image.load()
    except (InputError, OSError, SyntaxError, Image.DecompressionBombError):
        raise ValueError(f"'{name}' cannot be read as a PNG or JPEG image. Save it as one") from None
    return {path: content}


def logo_address(submission: Submission) -> str | None:
    name = submission.project.firm.logo
    if name is None:
        return None
    if settled(name) not in submission.included:
        raise InputError.at(name, None, "this logo was not read with the submission. Name it before `load` or `parse`")
    content = submission.included[settled(name)]
    kind = "png" if content.startswith(b"\x89PNG") else "jpeg"
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def colours(submission: Submission) -> dict[str, str]:
    """The firm's colour for the cover's band, and the same for headings, darkened until it can be read."""
    band = submission.project.firm.colour or _COLOUR
    channels = bytes.fromhex(band[1:])
    while _luminance(channels) > _LIGHTEST_TEXT:
        channels = bytes(int(0.95 * channel) for channel in channels)
    return {"band": band, "text": f"#{channels.hex()}"}


def _luminance(channels: bytes) -> float:
    linear = (((channel / 255 + 0.055) / 1.055) ** 2.4 for channel in channels)
    return float(sum(weight * value for weight, value in zip((0.2126, 0.7152, 0.0722), linear, strict=True)))
