"""Settlement of footings, alone and in a foundation plan."""

from checker.api import Rule, hookimpl
from geocheck_settlement.rules import total

API_VERSION = 1


@hookimpl
def register_rules() -> list[Rule]:
    return [total.total]
