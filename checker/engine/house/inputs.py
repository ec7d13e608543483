"""What a house rule can read of the submission, drawn from the models so that plugins' types have it too."""

import inspect
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import TYPE_CHECKING, Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from checker.engine.house.scope import Reading, Scope
from checker.errors import CannotCheck
from checker.ground.base_loads import base_loads
from checker.model.base import SoilName
from checker.model.element import Element, Situation
from checker.model.footing import Footing
from checker.model.loads import COMPONENTS
from checker.model.quantities import Quantity
from checker.model.site import Site
from checker.model.soil import Soil
from checker.standards.expression.checking import Meaning
from checker.text import _

if TYPE_CHECKING:
    from checker.engine.context import Context

_NAMES_A_SOIL = get_args(SoilName)[-1]
_DEEPEST_KEY = 3
_LOAD_SUMS = {
    "permanent": _("Sum of the permanent loads at the base"),
    "max": _("Greatest sum of the characteristic loads at the base"),
    "min": _("Least sum of the characteristic loads at the base"),
}


def soils_of(subject: BaseModel, context: "Context", *, every: bool) -> list[Soil]:
    """The soil under an element's base if it has one, else each soil that it involves."""
    if isinstance(subject, Soil):
        return [subject]
    soils = {name: context.submission.soils[name] for name in _soil_names(subject)}
    if isinstance(profile := getattr(subject, "profile", None), str):
        column = context.ground(profile)
        if not every and isinstance(depth := getattr(subject, "depth", None), int | float):
            return [column.soil_below(depth)]
        soils |= {stratum.soil.name: stratum.soil for stratum in column.strata}
    if not soils:
        raise CannotCheck(_("The element names no soil."))
    return list(soils.values())


@cache
def inputs_of(model: type[BaseModel]) -> dict[str, Reading]:
    names = dict(_fields(Site, "site.", lambda scope: scope.context.submission.site))
    weight = _("Unit weight of water")
    names["gamma_w"] = Reading(Meaning(float), lambda scope: scope.context.submission.gamma_w, weight, "kN/m³")
    if "profile" in model.model_fields:
        names |= _ground("depth" in model.model_fields)
    if model is Soil or "profile" in model.model_fields or _may_name_soils(model):
        names |= _fields(Soil, "soil.", lambda scope: scope.soil, of_soil=True)
    if issubclass(model, Footing):
        for which, about in _LOAD_SUMS.items():
            for key in ("V",) if which == "min" else COMPONENTS:
                unit = "kNm" if key.startswith("M") else "kN"
                names[f"loads.{which}.{key}"] = Reading(Meaning(float), partial(_load, which, key), about, unit)
    names = dict(_fields(model, "", lambda scope: scope.subject)) | names
    situations = Meaning(str, get_args(Situation))
    names["situation"] = Reading(situations, lambda scope: scope.context.standard.situation, _("Design situation"))
    if issubclass(model, Element):
        about = _("It is part of another element, as a wall's base is")
        names["derived"] = Reading(Meaning(bool), lambda scope: scope.context.derived_from is not None, about)
    return names


def _ground(has_depth: bool) -> dict[str, Reading]:
    number, flag = Meaning(float), Meaning(bool)
    names = {
        "ground.water_depth": Reading(number, lambda s: s.column.water_depth, _("Depth of the water table"), "m"),
        "ground.dry": Reading(flag, lambda s: s.column.water_depth == float("inf"), _("There is no water table")),
        "ground.bottom": Reading(number, lambda s: s.column.bottom, _("Depth at which the profile ends"), "m"),
        "ground.rigid_base": Reading(flag, lambda s: s.column.rigid_base, _("Rock lies below the profile")),
    }
    if has_depth:
        about = _("Effective overburden at the base")
        names["ground.overburden"] = Reading(number, lambda s: s.column.effective_stress(s.subject.depth), about, "kPa")
    return names


def _parts(annotation: Any, *, in_lists: bool = False) -> Iterator[Any]:
    """The types, choices and marks that an annotation is made of."""
    if isinstance(annotation, FieldInfo):
        inner = (annotation.annotation, *annotation.metadata)
    elif get_origin(annotation) in (tuple, list, dict) and not in_lists:
        inner = ()
    elif get_origin(annotation) is Literal or not (inner := get_args(annotation)):
        yield annotation
        return
    for each in inner:
        yield from _parts(each, in_lists=in_lists)


def _is_model(part: Any) -> bool:
    return isinstance(part, type) and issubclass(part, BaseModel)


def _meaning(parts: list[Any]) -> Meaning | None:
    choices = [choice for part in parts if get_origin(part) is Literal for choice in get_args(part)]
    types = {
        float if kind is int else kind for kind in (*parts, *map(type, choices)) if kind in (int, float, str, bool)
    }
    if len(types) != 1:
        return Meaning(None) if types else None
    texts = () if str in parts else tuple(each for each in choices if isinstance(each, str))
    return Meaning(types.pop(), texts, next((part for part in parts if isinstance(part, Quantity)), None))


def _fields(
    model: type[BaseModel], prefix: str, holder: Callable[[Scope], object], *, of_soil: bool = False
) -> Iterator[tuple[str, Reading]]:
    """A model's numbers, text and flags, those of the models in it, and its numeric properties, such as `area`."""
    for key, info in model.model_fields.items():
        parts, name, read = list(_parts(info)), prefix + (info.alias or key), partial(_attribute, holder, key)
        if meaning := _meaning(parts):
            unit = next((part.unit for part in parts if isinstance(part, Quantity)), None)
            yield name, Reading(meaning, read, _((info.description or "").rstrip(".")), unit, of_soil)
        for inner in filter(_is_model, parts if prefix.count(".") < _DEEPEST_KEY else ()):
            yield from _fields(inner, f"{name}.", read, of_soil=of_soil)
    for key, member in inspect.getmembers_static(model, lambda member: isinstance(member, property)):
        if not key.startswith("_") and inspect.get_annotations(member.fget).get("return") in (float, "float"):
            yield prefix + key, Reading(Meaning(float), partial(_attribute, holder, key), of_soil=of_soil)


def _attribute(holder: Callable[[Scope], object], key: str, scope: Scope) -> object:
    model = holder(scope)
    return getattr(model, key, None) if isinstance(model, BaseModel) else None


def _may_name_soils(model: type[BaseModel], depth: int = _DEEPEST_KEY) -> bool:
    parts = [part for info in model.model_fields.values() for part in _parts(info, in_lists=True)]
    inner = filter(_is_model, parts if depth else ())
    return any(part is _NAMES_A_SOIL for part in parts) or any(_may_name_soils(each, depth - 1) for each in inner)


def _soil_names(model: BaseModel) -> Iterator[str]:
    for key, info in type(model).model_fields.items():
        value = getattr(model, key)
        for item in value if isinstance(value, tuple | list) else (value,):
            if isinstance(item, BaseModel):
                yield from _soil_names(item)
            elif isinstance(item, str) and any(part is _NAMES_A_SOIL for part in _parts(info, in_lists=True)):
                yield item


def _load(which: str, key: str, scope: Scope) -> float:
    """A horizontal force or moment is given by its size, since a limit on it holds in either direction."""
    index = COMPONENTS.index(key)
    at_base = base_loads(scope.subject, scope.column, scope.context.standard)
    permanent = 0.0
    alternatives: dict[object, list[float]] = defaultdict(lambda: [0.0])
    for number, (load, value) in enumerate(zip(at_base.loads, at_base.components[:, index].tolist(), strict=True)):
        if load.kind == "permanent":
            permanent += value
        else:
            alternatives[None if load.kind == "accidental" else load.exclusive or number].append(value)
    least, most = (permanent + sum(map(extreme, alternatives.values())) for extreme in (min, max))
    if key == "V":
        return {"permanent": permanent, "min": least, "max": most}[which]
    return abs(permanent) if which == "permanent" else max(most, -least)
