"""The base width or the embedment with which a failing wall would pass."""

import math
from collections.abc import Callable, Sequence
from functools import cache

from checker.api import Context, Finding, Outcome, _, join, worst
from geocheck_wall.mechanics.search import least_passing
from geocheck_wall.model.wall import Wall

# Sizes are tried in steps of this many to the metre, up to the second figure times the wall's height.
_PER_METRE = 20
_LARGEST = 4


def size_that_passes(
    wall: Wall,
    context: Context,
    checks: Sequence[str],
    key: str,
    stated: float,
    resized: Callable[[float], Wall],
    also: Sequence[str] = (),
) -> Outcome | None:
    """`key` is the size's name among the values, and `resized` gives the wall with another size.

    The rules in `also` change with that size, but are mended by another.
    """
    findings = context.findings(*checks)
    failures = [finding for finding in findings if finding.status == "fail"]
    if not failures:
        return None
    # One failure ends a trial, so the rules that fail now go first. The slip search is slow, and waits.
    rules = list(dict.fromkeys(finding.rule for finding in (*failures, *findings)))
    quick, slow = (tuple(rule for rule in rules if rule.startswith("slope.") == late) for late in (False, True))

    @cache
    def trial(steps: int, rules: tuple[str, ...]) -> list[Finding] | None:
        kept = []
        for finding in context.check_variant(resized(steps / _PER_METRE), rules):
            kept.append(finding)
            if finding.status in ("fail", "error"):
                return None
        return kept

    def passes(steps: int, *stages: tuple[str, ...]) -> bool:
        return all(trial(steps, stage) is not None for stage in stages)

    largest = max(_LARGEST * wall.fill_depth, 2 * stated)
    most = math.ceil(largest * _PER_METRE)
    steps = least_passing(math.floor(stated * _PER_METRE + 1e-6), most, lambda steps: passes(steps, quick))
    if steps and not passes(steps, slow):
        steps = least_passing(steps, most, lambda steps: passes(steps, quick, slow))
    governs = worst(failures)
    values: dict[str, float | str] = {"governs": governs.rule}
    opening = _("{rule} in {case} governs.", rule=governs.rule, case=governs.case)
    name = _("a base width") if key == "width" else _("an embedment")
    if steps is None:
        advice = _("The wall does not pass with {name} of up to {size:.1f} m.", name=name, size=largest)
        return Outcome(status="warning", values=values, message=join([opening, advice]))
    size, known = steps / _PER_METRE, {f.rule for f in findings if f.status == "not_checked"}
    found = [*(trial(steps, quick) or ()), *(trial(steps, slow) or ())]
    if doubts := [f.message for f in found if f.status == "not_checked" and f.rule not in known]:
        advice = _("It needs {name} of at least {size:.2f} m, which cannot be checked.", name=name, size=size)
        return Outcome(status="warning", values=values, message=join([opening, advice, doubts[0]]))
    advice = _("With {name} of {size:.2f} m, no check that depends on it fails.", name=name, size=size)
    if left := [f for f in context.check_variant(resized(size), also) if f.status == "fail"]:
        advice = _("With {name} of {size:.2f} m, only {rule} is left to mend.", name=name, size=size, rule=left[0].rule)
        advice = join([advice, worst(left).message])
    return Outcome(status="warning", values=values | {key: size}, message=join([opening, advice]))
