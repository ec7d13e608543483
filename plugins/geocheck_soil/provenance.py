"""Where each soil's values come from."""

from collections.abc import Iterator

from checker.api import Context, Exhibit, Table, _, join
from checker.model import Soil, Submission
from geocheck_soil.usual import unusual_values

_DESIGN_VALUES = ("group", "gamma", "gamma_sat", "phi", "phi_cv", "c", "cu", "Es", "ohde", "bendel", "Cc", "Cr", "cv")


def describe(submission: Submission, context: Context) -> Iterator[Exhibit]:
    if submission.soils:
        yield _("Every check uses the stated values. A test can speak against one, but never replaces it.")
        yield Table(
            title=_("Soils"),
            columns=(_("Soil"), _("Source of its values")),
            rows=tuple((name, _source(soil, context)) for name, soil in submission.soils.items()),
        )


def _source(soil: Soil, context: Context) -> str:
    if not soil.tested:
        stated = _("Its values are as stated by the designer. No laboratory data were given.")
        return join([stated, *unusual_values(soil, context)])
    statuses = {finding.variant: finding.status for finding in context.findings("soil.supported", soil=soil.name)}
    statuses |= dict.fromkeys(("ohde", "bendel", "Cc"), statuses["Es"]) if "Es" in statuses else {}
    if classes := context.findings("soil.class", soil=soil.name):
        statuses["group"] = "fail" if any("stated_group" in finding.values for finding in classes) else "info"
    keys: dict[str | None, list[str]] = {}
    for key in (key for key in _DESIGN_VALUES if getattr(soil, key)):
        status = statuses.get(key)
        keys.setdefault(status if status in ("pass", "info", "fail", "warning") else None, []).append(key)
    listed = {status: ", ".join(names) for status, names in keys.items()}
    sentences = {
        "fail": _("Contradicted by its tests: {keys}.", keys=listed.get("fail")),
        "pass": _("Supported by its tests: {keys}.", keys=listed.get("pass")),
        "info": _("In keeping with its tests: {keys}.", keys=listed.get("info")),
        "warning": _("Tested too seldom to be confirmed: {keys}.", keys=listed.get("warning")),
        None: _("As stated by the designer: {keys}.", keys=listed.get(None)),
    }
    return join(text for status, text in sentences.items() if status in keys) or _(
        "It has tests, and no design values."
    )
