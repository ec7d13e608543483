"""What governs a failing footing, and the smallest width that would pass."""

import math
from collections.abc import Callable

from checker.api import Context, Finding, Outcome, _, join, rule, worst
from checker.model import Footing

CHECKS = (
    "bearing.eccentricity",
    "bearing.uplift",
    "bearing.sliding",
    "bearing.sliding_undrained",
    "bearing.overturning",
    "bearing.undrained",
    "bearing.drained",
    "bearing.punching",
)
_GROWTH = 1.25
_WIDEST = 10  # times the stated width


@rule("bearing.width", element="footing", title=_("Width that would pass"), clause="", reads=CHECKS, advisory=True)
def width(footing: Footing, context: Context) -> Outcome | None:
    """For a footing that fails, name the check that governs and find the smallest width that passes them all.

    The width grows in whole centimetres, while length, depth and stated loads stay. Only this plugin's checks count.
    """
    findings = context.findings(*CHECKS)
    failures = [finding for finding in findings if finding.status == "fail"]
    if not failures or context.derived_from:
        return None
    # The rules that fail now are the likeliest to fail again, and one failure ends a trial.
    rules = list(dict.fromkeys([*(finding.rule for finding in failures), *CHECKS]))

    def trial(centimetres: int) -> list[Finding] | None:
        found = []
        for finding in context.check_variant(footing.model_copy(update={"width": centimetres / 100}), rules):
            if finding.status in ("fail", "error"):
                return None
            found.append(finding)
        return found

    governs = worst(failures)
    message = _("{rule} in {case} governs.", rule=governs.rule, case=governs.case)
    values: dict[str, float | str] = {"governs": governs.rule}
    least = _least(math.floor(footing.width * 100 + 1e-6), lambda centimetres: trial(centimetres) is not None)
    unchecked = {(f.rule, f.variant) for f in findings if f.status == "not_checked"}
    if least is None:
        advice = _(
            "No width up to {width:g} m passes: change the length, depth or loads.", width=_WIDEST * footing.width
        )
    elif new := [f for f in trial(least) or () if f.status == "not_checked" and (f.rule, f.variant) not in unchecked]:
        advice = join(
            [_("It needs at least {width:.2f} m, which cannot be checked.", width=least / 100), new[0].message]
        )
    else:
        values["width"] = least / 100
        advice = _("The smallest width that passes the bearing checks made here is {width:.2f} m.", width=least / 100)
    return Outcome(status="warning", message=join([message, advice]), values=values)


def _least(failing: int, passes: Callable[[int], bool]) -> int | None:
    widest = _WIDEST * failing
    while not passes(passing := min(math.ceil(failing * _GROWTH), widest)):
        if passing == widest:
            return None
        failing = passing
    while passing - failing > 1:
        middle = (failing + passing) // 2
        failing, passing = (failing, middle) if passes(middle) else (middle, passing)
    return passing
