"""The modulus that a soil's stated stiffness amounts to between two stresses, as an oedometer would measure it."""

from collections.abc import Iterator

from checker.api import Context, Sheet, _
from checker.model import Soil


def stress_range(soil: Soil, context: Context) -> tuple[float, float]:
    low, high = soil.Es_range or context.standard.value("soil.Es_range")
    return low, high


def write_stated_modulus(soil: Soil, stresses: tuple[float, float], sheet: Sheet) -> float | None:
    """As X. Below the preload the stated reloading stiffness holds, and of several laws the softest."""
    low, high = stresses
    preload = min(max(soil.preload or 0.0, low), high)
    if soil.Es and not (soil.ohde or soil.bendel or soil.Cc or (soil.Es_reload and preload > low)):
        return float(sheet.given("X", soil.Es, "kPa", _("Stated for the design")))
    sheet.know(sigma_1=low, sigma_2=high, sigma_p=preload)
    branches = {"sigma_1": ("sigma_p", preload > low), "sigma_p": ("sigma_2", preload < high)}
    strains: list[str] = []
    for key, term, first, again in _laws(soil, sheet, preloaded=preload > low):
        sheet.know(k_r=again, k=first)
        terms = (
            term.format(a=start, b=end, k=coefficient)
            for (start, (end, occurs)), coefficient in zip(branches.items(), ("k_r", "k"), strict=True)
            if occurs
        )
        strains.append(f"epsilon_{len(strains) + 1}")
        about = _("Strain by the stated `{key}`, from {low:g} to {high:g} kPa", key=key, low=low, high=high)
        sheet.let(strains[-1], " + ".join(terms), "", about)
    if not strains:
        return None
    strain = f"max({', '.join(strains)})" if len(strains) > 1 else strains[0]
    return float(sheet.let("X", f"(sigma_2 - sigma_1) / {strain}", "kPa", _("Modulus of the stated law")))


def _laws(soil: Soil, sheet: Sheet, *, preloaded: bool) -> Iterator[tuple[str, str, float, float]]:
    """Each law's key, its strain from {a} to {b}, and its coefficient {k} on first loading and on reloading."""
    if soil.Es:
        yield "Es", "({b} - {a}) / {k}", soil.Es, soil.Es_reload or soil.Es
    if ohde := soil.ohde:
        sheet.know(w=ohde.w)
        power = "(({b} / 100)**(1 - w) - ({a} / 100)**(1 - w)) / ({k} * (1 - w))"
        yield "ohde", "ln({b} / {a}) / {k}" if ohde.w == 1 else power, ohde.v, ohde.v_reload or ohde.v
    if bendel := soil.bendel:
        sheet.know(sigma_0=bendel.sigma_0)
        yield "bendel", "{k} * log10((sigma_0 + {b}) / (sigma_0 + {a}))", bendel.K, bendel.K_reload or bendel.K
    if soil.Cc:
        sheet.know(e_0=soil.need("e0"))
        yield "Cc", "{k} / (1 + e_0) * log10({b} / {a})", soil.Cc, soil.need("Cr") if preloaded else soil.Cc
