"""Reading and writing files, with an input error where the system refuses."""

import os
import re
import secrets
from pathlib import Path

from checker.errors import InputError

_DEVICE = re.compile(r"(con|prn|aux|nul|com[1-9]|lpt[1-9]) *(\..*)?", re.IGNORECASE)


def is_a_device_on_windows(name: str) -> bool:
    """No file or folder can have such a name there, whatever its ending."""
    return _DEVICE.fullmatch(name) is not None


def read_file(path: Path, at_most: int = -1) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(at_most)
    except OSError as error:
        raise InputError.at(str(path), None, f"cannot be read: {error.strerror}") from error


def write_whole(path: Path, content: bytes) -> None:
    """Write beside the target and rename, so that a failure leaves an earlier file as it was."""
    draft = path.with_name(f".geocheck-{secrets.token_hex(8)}.tmp")
    try:
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError.at(str(path), None, f"cannot be written: {error.strerror}") from error
