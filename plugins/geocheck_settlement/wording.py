"""Numbers as engineers say them."""

from checker.api import _, printed

YEAR = 365.25 * 86400  # s
_DAY = 86400
_FLAT = 1e-6


def one_in(rotation: float) -> str:
    if rotation < _FLAT:
        return "0"
    return _("1/{run}", run=printed(1 / rotation, 3))


def duration(seconds: float) -> str:
    if seconds < YEAR / 4:
        return _("{number:g} days", number=float(printed(seconds / _DAY, 3)))
    if printed(seconds / YEAR, 3) == "1":
        return _("one year")
    return _("{number:g} years", number=float(printed(seconds / YEAR, 3)))
