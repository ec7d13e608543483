"""The submission as it was read, in tables. They follow the model's fields, so they serve any element type."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from checker.findings.finding import Table
from checker.model.element import Element
from checker.model.loads import Action
from checker.model.profile import Profile
from checker.model.quantities import Quantity
from checker.model.soil import Soil
from checker.text import _, join, term

_SOILS_ACROSS = 5
_YEAR = 365.25 * 86400
# Shorter than the fields' descriptions.
_HEADINGS = {
    "id": _("Element"),
    "description": _("Description"),
    "profile": _("Profile"),
    "name": _("Name"),
    "kind": _("Kind"),
    "category": _("Category"),
    "exclusive": _("Exclusive group"),
    "source": _("Common source"),
    "soil": _("Soil"),
    "shape": _("Shape"),
    "width": _("Width"),
    "length": _("Length"),
    "depth": _("Depth"),
    "thickness": _("Thickness"),
    "position": _("Position"),
    "from": _("From"),
    "to": _("To"),
    "at": _("Position"),
}
Units = Callable[[str], str]


def _quantity(annotation: Any) -> Quantity | None:
    if isinstance(annotation, Quantity):
        return annotation
    inner = (*annotation.metadata, annotation.annotation) if isinstance(annotation, FieldInfo) else get_args(annotation)
    found = {quantity.unit: quantity for quantity in map(_quantity, inner) if quantity}
    return next(iter(found.values())) if len(found) == 1 else None


def _unit(field: FieldInfo, units: Units = str) -> str:
    quantity = _quantity(field)
    return "" if quantity is None else units(quantity.unit) if quantity.per_metre else quantity.unit


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, float):
        return _("{value:.10g}", value=value)
    if _is_list_of(value, tuple):
        return join(map(_shown, value))
    if isinstance(value, tuple):
        return _("({items})", items=join(map(_shown, value), "; "))
    if isinstance(value, BaseModel):
        pairs = (_("{key} = {value}", key=key, value=_shown(item)) for key, _field, item in _stated(value))
        return join(pairs, "; ")
    return "" if value is None else value if isinstance(value, str) else str(value)


def _stated(model: BaseModel) -> Iterator[tuple[str, FieldInfo, Any]]:
    """The fields that were given, and the defaults that are neither zero nor empty."""
    for name, field in type(model).model_fields.items():
        value = getattr(model, name)
        given = name in model.model_fields_set
        if value is not None and (given or (value and not isinstance(value, BaseModel))):
            is_choice = isinstance(value, str) and value in _choices(field.annotation) and name != "type"
            yield field.alias or name, field, term(value) if is_choice else value


def _choices(annotation: Any) -> tuple[Any, ...]:
    inner = get_args(annotation)
    return inner if get_origin(annotation) is Literal else tuple(choice for each in inner for choice in _choices(each))


def _is_list_of(value: Any, kind: type) -> bool:
    return isinstance(value, tuple) and bool(value) and all(isinstance(item, kind) for item in value)


def _about(key: str, field: FieldInfo) -> str:
    return _(field.description.rstrip(".")) if field.description else key


def _with_unit(value: Any, unit: str) -> str:
    value, unit = _customary(value, unit)
    return join([_shown(value), unit], "" if unit == "°" else " ")


def _customary(value: Any, unit: str) -> tuple[Any, str]:
    """In the unit that an engineer would have written, where the model's own makes the number hard to read."""
    if not isinstance(value, float):
        return value, unit
    if unit == "s" and value > _YEAR / 100:
        return float(f"{value / _YEAR:.6g}"), _("years")
    if unit == "m²/s":
        return float(f"{value * _YEAR:.6g}"), _("m²/year")
    if unit == "m" and 0 < value < 0.001:
        return value * 1000, "mm"
    return value, unit


def _rows(model: BaseModel, units: Units, prefix: str = "") -> Iterator[tuple[str, str, str]]:
    for key, field, value in _stated(model):
        if isinstance(value, BaseModel):
            yield from _rows(value, units, f"{prefix}{key}.")
        elif not _is_list_of(value, BaseModel) and prefix + key not in ("id", "type", "description"):
            yield _about(key, field), prefix + key, _with_unit(value, _unit(field, units))


def _list_table(title: str, items: Sequence[BaseModel], units: Units, without: Collection[str] = ()) -> Table:
    stated = [{key: value for key, _field, value in _stated(item) if key not in without} for item in items]
    fields = {field.alias or name: field for item in items for name, field in type(item).model_fields.items()}
    keys = [key for key in fields if any(key in row for row in stated)]
    return Table(
        title=title,
        columns=tuple(join([_heading(key, fields[key]), _unit(fields[key], units)], ", ") for key in keys),
        rows=tuple(tuple(_shown(row.get(key)) for key in keys) for row in stated),
    )


def _heading(key: str, field: FieldInfo) -> str:
    is_symbol = len(key.partition("_")[0]) == 1
    return _HEADINGS.get(key) or (key if is_symbol else _about(key, field))


def element_tables(element: Element) -> Iterator[Table]:
    """Everything but its loads."""
    yield Table(
        title=_("Input"), columns=(_("Quantity"), _("Key"), _("Value")), rows=tuple(_rows(element, element.unit))
    )
    for key, field, value in _stated(element):
        if _is_list_of(value, BaseModel) and not _is_list_of(value, Action):
            yield _list_table(_about(key, field), value, element.unit)


def _loads(element: Element) -> Iterator[tuple[str, tuple[Action, ...]]]:
    return ((key, value) for key, _field, value in _stated(element) if _is_list_of(value, Action))


def _loads_title(key: str) -> str:
    return {"loads": _("Loads"), "surcharges": _("Surcharges"), "line_loads": _("Line loads")}.get(key, key)


def load_tables(element: Element) -> Iterator[Table]:
    for key, loads in _loads(element):
        yield _list_table(_("{element}: {key}", element=element.id, key=_loads_title(key)), loads, element.unit)


def schedule_tables(elements: Sequence[Element]) -> Iterator[Table]:
    """The whole input of elements of one type, a row for each element and for each load."""
    # Strips are loaded per metre run, and so cannot share a table's units with pads.
    by_unit = defaultdict(list)
    for element in elements:
        by_unit[element.unit("kN")].append(element)
    for alike in by_unit.values():
        loads: dict[str, list[tuple[str, Action]]] = defaultdict(list)
        for element in alike:
            for key, actions in _loads(element):
                loads[key] += [(element.id, action) for action in actions]
        yield _list_table(_("Input of those without a chapter"), alike, alike[0].unit, without={"type", *loads})
        for key, owned in loads.items():
            table = _list_table(_loads_title(key), [action for _id, action in owned], alike[0].unit)
            rows = tuple((owner, *row) for (owner, _action), row in zip(owned, table.rows, strict=True))
            yield Table(title=table.title, columns=(_("Element"), *table.columns), rows=rows)


def soil_tables(soils: Mapping[str, Soil]) -> Iterator[Table]:
    stated = {name: {key: value for key, _field, value in _stated(soil)} for name, soil in soils.items()}
    names = list(soils)
    for start in range(0, len(names), _SOILS_ACROSS):
        across = names[start : start + _SOILS_ACROSS]
        rows = [
            _soil_row(key, field, [stated[name].get(key) for name in across])
            for key, field in Soil.model_fields.items()
            if any(isinstance(stated[name].get(key), float | str | bool) for name in across)
        ]
        columns = (_("Quantity"), _("Key"), _("Unit"), *across)
        yield Table(title=_("Characteristic values"), columns=columns, rows=tuple(rows))
    readings = [
        (name, *row)
        for name, soil in soils.items()
        for key, field, value in _stated(soil)
        if isinstance(value, tuple | BaseModel) and key != "samples"
        for row in _readings(key, field, value)
    ]
    if readings:
        yield Table(
            title=_("Laws and test readings"), columns=(_("Soil"), _("Quantity"), _("Value")), rows=tuple(readings)
        )
    yield from (_sample_table(name, soil) for name, soil in soils.items() if soil.samples)


def _soil_row(key: str, field: FieldInfo, values: Sequence[Any]) -> tuple[str, ...]:
    shown = [_customary(value, _unit(field)) for value in values]
    unit = next(unit for value, unit in shown if value is not None)
    return _about(key, field), key, unit, *(_shown(value) for value, _unit in shown)


def _sample_table(name: str, soil: Soil) -> Table:
    rows: list[tuple[str, str, str]] = []
    for sample in soil.samples:
        own = [row for key, field, value in _stated(sample) if key != "id" for row in _readings(key, field, value)]
        rows += (("" if index else sample.id, *row) for index, row in enumerate(own or [("", "")]))
    columns = _("Sample"), _("Quantity"), _("Value")
    return Table(title=_("Samples of {soil}", soil=name), columns=columns, rows=tuple(rows))


def _readings(key: str, field: FieldInfo, value: Any) -> Iterator[tuple[str, str]]:
    """A row for a value or a curve, for each specimen of a series, and for each part of a test or law."""
    about = _about(key, field)
    if _is_list_of(value, BaseModel):
        for specimen in value:
            parts = (_("{key} = {value}", key=part, value=shown) for _what, part, shown in _rows(specimen, str))
            yield about, join(parts, "; ")
    elif isinstance(value, BaseModel):
        yield from ((join([about, what], ": "), shown) for what, _part, shown in _rows(value, str))
    elif value != ():
        yield about, _with_unit(value, _unit(field))


def profile_table(profiles: Mapping[str, Profile]) -> Table:
    rows = []
    for name, profile in profiles.items():
        water = _("none") if profile.water_depth is None else _shown(profile.water_depth)
        tops = (0.0, *(layer.bottom for layer in profile.layers))
        for index, layer in enumerate(profile.layers):
            first = (name, water) if index == 0 else ("", "")
            rows.append((*first, layer.soil, _shown(tops[index]), _shown(layer.bottom)))
        if profile.rigid_base:
            rows.append(("", "", _("rock"), _shown(profile.bottom), ""))
    columns = (_("Profile"), _("Water depth, m"), _("Soil"), _("From, m"), _("To, m"))
    return Table(title=_("Layers, by depth below the ground"), columns=columns, rows=tuple(rows))
