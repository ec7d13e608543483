"""The frost-safe thickness of a road, and its frost protection layer."""

from collections.abc import Iterable, Iterator
from typing import Annotated, Literal

from pydantic import Field

from checker.api import CannotCheck, Context, Exhibit, Outcome, Sheet, _, join, rule, worst
from checker.figures.drawing import Drawing, soil_style
from checker.figures.shapes import CONCRETE, GREY, LOAD, Style
from checker.ground.cohesive import is_cohesive
from checker.ground.grading import Grading, settled
from checker.model import Element, Fault, Flag, Quantity, Soil, SoilName, Submission
from geocheck_frost.susceptibility import SAFE, WORST, class_of, is_unlisted


class Pavement(Element):
    """A road to RStO 12. A local condition that is left out counts at its least favourable."""

    type: Literal["pavement"] = "pavement"
    subgrade: SoilName = Field(description="Soil under the formation")
    thickness: Annotated[float, Quantity("m", 0.05, 3, likely=("cm", "mm"))] = Field(
        description="Thickness of the whole frost-safe construction"
    )
    load_class: Literal["Bk0.3", "Bk1.0", "Bk1.8", "Bk3.2", "Bk10", "Bk32", "Bk100"] = Field(description="Load class")
    frost_zone: Annotated[int, Field(strict=True, ge=1, le=3)] = Field(description="Frost zone")
    exposure: Literal["favourable", "normal", "unfavourable"] = Field("unfavourable", description="Local climate")
    high_water: Flag = Field(True, description="Water at times within 1.5 m of the formation")
    alignment: Literal["cutting", "level", "embankment"] = Field(
        "cutting", description="Alignment; an embankment is higher than 2 m"
    )
    drainage: Literal["ditches", "piped"] = Field("ditches", description="Drainage of the road and its verges")
    frost_layer: SoilName | None = Field(None, description="Soil of the frost protection layer")
    frost_layer_sampled: Literal["delivered", "placed"] | None = Field(
        None, description="State in which that soil was sampled; by default as delivered"
    )

    def faults(self) -> Iterable[Fault]:
        if self.frost_exposed is False:
            yield ("frost_exposed",), "a pavement is checked for frost alone, so it must be exposed. Remove this"
        if self.frost_layer_sampled and not self.frost_layer:
            yield ("frost_layer_sampled",), "there is no 'frost_layer'. Add that, or remove this"

    def easings(self, submission: Submission) -> Iterable[str]:
        if self.frost_layer_sampled == "placed":
            yield _("`frost_layer_sampled`: the milder limit on fines holds, that for a layer as placed.")


@rule(
    "frost.pavement",
    element="pavement",
    title=_("Frost-safe pavement"),
    clause="RStO 12 Tables 6 and 7",
    reads=["frost.class"],
    limits=_(
        "A pavement is not checked for traffic. The fines of the frost protection layer are checked only "
        "where `frost_layer` names its soil."
    ),
)
def thickness(pavement: Pavement, context: Context) -> Iterator[Outcome]:
    """The construction must be as thick as its subgrade, load class and local conditions ask.

    A subgrade of unknown class counts as F3. The frost protection layer must hold few fines.
    """
    yield from _thickness(pavement, context)
    if pavement.frost_layer:
        yield _fines(context.submission.soils[pavement.frost_layer], pavement, context)


def _thickness(pavement: Pavement, context: Context) -> Iterator[Outcome]:
    soil = context.submission.soils[pavement.subgrade]
    if is_unlisted(soil, context):
        raise CannotCheck(_("Soil '{soil}' is peat or mud, for which RStO 12 gives no thickness.", soil=soil.name))
    known = class_of(soil, context)
    name, provided = known or WORST, settled(pavement.thickness)
    sheet = context.sheet()
    if name == SAFE:
        required = sheet.given("d_req", 0.0, "m", _("Frost-safe thickness"))
    else:
        required = _required(pavement, name, context, sheet)
    sheet.know(d_req=required)
    sheet.given("d", provided, "m", _("Thickness provided"))
    utilisation = sheet.let("mu", "d_req / d", "", _("Utilisation"))
    values = {"required": required, "provided": provided, "class": name}
    if name == SAFE:
        message = _("The subgrade is F1, so frost asks for no thickness. Traffic alone decides it.")
        yield Outcome.by_utilisation(utilisation, message, values=values, steps=sheet.steps)
        return
    sentences = [
        _("On {name} it needs {need:g} cm, and has {has:g} cm.", name=name, need=100 * required, has=100 * provided),
        "" if known else _("Soil '{soil}' has no known frost class, and counts as F3.", soil=soil.name),
    ]
    if unstated := [
        k for k in ("exposure", "high_water", "alignment", "drainage") if k not in pavement.model_fields_set
    ]:
        sentences.append(_("Not given, and taken at its least favourable: {keys}.", keys=", ".join(unstated)))
    yield Outcome.by_utilisation(utilisation, join(sentences), values=values, steps=sheet.steps)
    if (least := context.standard.find("frost.pavement.national_least")) and provided < least.value:
        message = _("This country's practice asks for {least:g} cm over susceptible soil.", least=100 * least.value)
        yield Outcome(status="warning", variant=_("national practice"), message=message)


def _required(pavement: Pavement, name: str, context: Context, sheet: Sheet) -> float:
    standard = context.standard
    bands = ("heavy", "medium", "light")
    traffic = next((b for b in bands if pavement.load_class in standard.value(f"frost.pavement.traffic.{b}")), bands[0])
    water = "high" if pavement.high_water else "low"
    rows = {
        "d_0": (
            f"base.{name}.{traffic}",
            _("Starting value for {name} and {load}", name=name, load=pavement.load_class),
        ),
        "A": (f"zone.{'I' * pavement.frost_zone}", _("Frost zone {zone}", zone="I" * pavement.frost_zone)),
        "B": (f"exposure.{pavement.exposure}", _("Local climate: {choice}", choice=_(pavement.exposure))),
        "C": (f"water.{water}", _("Water near the formation") if pavement.high_water else _("No water near it")),
        "D": (f"alignment.{pavement.alignment}", _("Alignment: {choice}", choice=_(pavement.alignment))),
        "E": (f"drainage.{pavement.drainage}", _("Drainage: {choice}", choice=_(pavement.drainage))),
    }
    for symbol, (key, about) in rows.items():
        entry = standard.entry(f"frost.pavement.{key}")
        sheet.given(symbol, entry.value, "cm", about, entry.clause)
    return settled(sheet.let("d_req", f"({' + '.join(rows)}) / 100", "m", _("Frost-safe thickness")))


def _fines(soil: Soil, pavement: Pavement, context: Context) -> Outcome:
    state = pavement.frost_layer_sampled or "delivered"
    limit, size = context.standard.entry(f"frost.layer_fines.{state}"), context.standard.number("cohesive.fines_size")
    variant = _("frost protection layer")
    reason = _("Soil '{soil}' needs a `grading` that gives the share finer than {d:g} mm.", soil=soil.name, d=size)
    unknown = Outcome(status="not_checked", variant=variant, message=reason)
    outcomes = []
    for readings in (readings for readings in soil.tested if readings.grading):
        sheet = context.sheet()
        least, most = Grading(readings.grading or ()).passing(size, sheet, "fines", _("Fines"))
        if least <= limit.value < most:
            outcomes.append(unknown)
            continue
        if least != most:
            bound = (most, _("Fines, at most")) if most <= limit.value else (least, _("Fines, at least"))
            sheet.given("fines", bound[0], "%", bound[1])
        sheet.given("fines_max", limit.value, "%", _("Limit on fines"), limit.clause)
        utilisation = settled(sheet.let("mu", "fines / fines_max", "", _("Utilisation")))
        message = _(
            "'{name}' has {fines:.4g} % of fines, against {limit:g} %.",
            name=readings.label or soil.name,
            fines=sheet["fines"],
            limit=limit.value,
        )
        values = sheet.pick("fines", "fines_max")
        outcomes.append(Outcome.by_utilisation(utilisation, message, variant=variant, values=values, steps=sheet.steps))
    return worst(outcomes or [unknown])


def draw(pavement: Pavement, context: Context) -> Iterator[Exhibit]:
    found = (finding.values.get("required") for finding in context.findings("frost.pavement"))
    required = next((value for value in found if isinstance(value, float)), 0.0)
    bottom = max(required, pavement.thickness) + 0.25
    drawing = Drawing((0, 2.5), (-bottom, 0), max_height=55, margins=(4, 20, 4, 20))
    soil = context.submission.soils[pavement.subgrade]
    ground = soil_style(context.submission, soil.name, cohesive=is_cohesive(soil, context.standard))
    road, frost = Style(GREY, fill=CONCRETE), Style(LOAD, 0.35, dashed=True)
    drawing.box((0, -pavement.thickness), (2.5, -bottom), ground)
    drawing.box((0, 0), (2.5, -pavement.thickness), road)
    drawing.dimension((0, 0), (0, -pavement.thickness), _("{d:g} cm", d=100 * pavement.thickness), -6)
    entries = [(_("Frost-safe construction"), road), (soil.name, ground)]
    if required:
        drawing.line([(0, -required), (2.5, -required)], frost)
        drawing.dimension((2.5, 0), (2.5, -required), _("{d:g} cm", d=100 * required), 6)
        entries.append((_("Thickness required"), frost))
    drawing.legend(entries)
    yield drawing.figure(_("The pavement on its subgrade."))
