"""A plugin that a submission or rule set needs. It is only ever looked up among those installed, never loaded."""

import re
from typing import Annotated

from pydantic import AfterValidator

from checker.model.base import Name

_REQUIREMENT = re.compile(r"([A-Za-z0-9][\w.-]*)\s*(?:>=\s*(\d{1,9}(?:\.\d{1,9})*))?", re.ASCII)
_VERSION = re.compile(r"(\d+(?:\.\d+)*)([-._]?(?:a|b|c|rc|dev))?")


def _well_formed(text: str) -> str:
    if not _REQUIREMENT.fullmatch(text):
        raise ValueError("needs a plugin's name as 'geocheck plugins' lists it, alone or as in 'vibration>=1.2'")
    return text


Requirement = Annotated[Name, AfterValidator(_well_formed)]


def plugin_of(requirement: str) -> str:
    return requirement.partition(">=")[0].strip()


def is_met(requirement: str, version: str) -> bool:
    """A pre-release comes before its release, and a version that cannot be read meets no minimum."""
    least = requirement.partition(">=")[2].strip()
    if not least:
        return True
    if not (stated := _VERSION.match(version)):
        return False
    return _release(stated[1]) > _release(least) if stated[2] else _release(stated[1]) >= _release(least)


def _release(version: str) -> list[int]:
    return [int(part) for part in re.sub(r"(\.0+)+$", "", version).split(".")]
