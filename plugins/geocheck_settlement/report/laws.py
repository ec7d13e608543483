"""Each soil's law in print, so that a strain in the tables can be worked out again."""

from collections.abc import Iterator

from checker.api import Table, _, join
from checker.model import Soil
from geocheck_settlement.analysis import Analysis


def table(analysis: Analysis) -> Table:
    column = analysis.ground.column
    soils = {part.layer.name: column.soil_below(part.top) for part in analysis.counted}
    notes = [_("The stress rises from σ_1, the overburden, to σ_2, with all that is added.")]
    if analysis.stresses.relief:
        notes.append(_("The excavation first lowers σ_1 by I · σ_r, and the way back to the overburden is reloading."))
    if analysis.stresses.relief or any(soil.preload for soil in soils.values()):
        notes.append(_("Reloading, up to the `preload`, takes the soil's value for it (`Cr` in place of `Cc`)."))
    if any(len(part.layer.law.laws) > 1 for part in analysis.counted):
        notes.append(_("Of several laws, the one with the most strain holds."))
    rows = tuple((name, law) for name, soil in soils.items() for law in _laws(soil))
    return Table(title=_("Strain from stress"), columns=(_("Soil"), _("Law")), rows=rows, note=join(notes))


def _laws(soil: Soil) -> Iterator[str]:
    if soil.Es:
        yield _("ε = (σ_2 − σ_1) / {Es:.10g}", Es=soil.Es)
    if (ohde := soil.ohde) and ohde.w == 1:
        yield _("Ohde: ε = ln(σ_2 / σ_1) / {v:g}", v=ohde.v)
    elif ohde:
        yield _("Ohde: ε = ((σ_2 / 100)^{m:g} − (σ_1 / 100)^{m:g}) / ({v:g} · {m:g})", v=ohde.v, m=1 - ohde.w)
    if bendel := soil.bendel:
        yield _("Bendel: ε = {K:g} · log₁₀(({s:g} + σ_2) / ({s:g} + σ_1))", K=bendel.K, s=bendel.sigma_0)
    if soil.Cc:
        yield _("Compression index: ε = {Cc:g} / (1 + {e0:g}) · log₁₀(σ_2 / σ_1)", Cc=soil.Cc, e0=soil.e0)
