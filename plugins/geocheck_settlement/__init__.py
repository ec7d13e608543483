from checker.api import Rule, hookimpl

API_VERSION = 1


@hookimpl
def register_rules() -> list[Rule]:
    return []
