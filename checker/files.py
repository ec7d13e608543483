"""Writing files whole or not at all."""

import os
import secrets
from pathlib import Path

from checker.errors import InputError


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
