"""What is usual for a soil's group."""

from collections.abc import Iterator

from checker.api import Context, _
from checker.ground.cohesive import is_cohesive
from checker.model import Soil

_UNITS = {"gamma": (" kN/m³", 1), "phi": ("°", 1), "c": (" kPa", 1), "cu": (" kPa", 1), "Es": (" MPa", 1000)}


def _kinds(soil: Soil, context: Context) -> tuple[set[str], list[str]]:
    """The soil's groups, by its tests or else as stated, and the kinds of soil whose usual values they share."""
    standard = context.standard
    found = context.findings("soil.class", soil=soil.name) or context.findings("soil.class")
    groups = {g for f in found for g in str(f.values.get("group", "")).split("/") if g} or {soil.group or ""}
    kinds = [k for k in standard.value("soil.usual.kinds") if groups & set(standard.value(f"soil.usual.{k}.groups"))]
    return groups, kinds


def _possible_kinds(soil: Soil, context: Context) -> list[str]:
    """Those of a soil without a group."""
    standard = context.standard
    kinds: list[str] = list(standard.value("soil.usual.kinds"))
    if not is_cohesive(soil, standard):
        return kinds
    return [k for k in kinds if set(standard.value("cohesive.groups")) & set(standard.value(f"soil.usual.{k}.groups"))]


def incredible_moduli(soil: Soil, context: Context) -> Iterator[str]:
    """Strains written as ratios give a hundred times the modulus, which would support any stated value."""
    standard = context.standard
    for finding in (finding for finding in context.findings("soil.oedometer") if "Es" in finding.values):
        kinds = _kinds(soil, context)[1] or _possible_kinds(soil, context)
        highest = max(standard.value(f"soil.usual.{kind}.Es")[1] for kind in kinds)
        if (modulus := float(finding.values["Es"])) > standard.number("soil.plausible.stiffer") * highest:
            yield _("A measured E_s of {E:.0f} MPa is far above the usual. Are strains in per cent?", E=modulus / 1000)


def unusual_values(soil: Soil, context: Context) -> Iterator[str]:
    """Stated values outside the range of the soil's group."""
    standard, (groups, kinds) = context.standard, _kinds(soil, context)
    stated = {key: getattr(soil, key) for key in ("gamma", "phi", "c", "cu", "Es")}
    stated |= {"v": soil.ohde.v, "w": soil.ohde.w} if soil.ohde else {}
    for key, value in stated.items():
        entries = [standard.find(f"soil.usual.{kind}.{key}") for kind in kinds] if value else []
        if not entries or None in entries:
            continue
        ends = [end for entry in entries if entry for end in entry.value]
        margin = standard.number("soil.plausible.margin")
        if not min(ends) * (1 - margin) <= value <= max(ends) * (1 + margin):
            unit, scale = _UNITS.get(key, ("", 1))
            yield _(
                "`{key}` is {value:g}{unit}, outside the {low:g} to {high:g} that is usual for {groups}.",
                key=f"ohde.{key}" if key in ("v", "w") else key,
                value=value / scale,
                unit=unit,
                low=min(ends) / scale,
                high=max(ends) / scale,
                groups=", ".join(sorted(groups)),
            )
