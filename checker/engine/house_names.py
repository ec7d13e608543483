"""All that a house rule can read, by name. Nothing is looked up by a name that is not listed here."""

import inspect
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from typing import TYPE_CHECKING, Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from checker.engine.contributions import Rule
from checker.errors import CannotCheck, suggestion
from checker.findings.finding import Finding
from checker.ground.base_loads import base_loads
from checker.ground.column import Column
from checker.model.base import SoilName
from checker.model.element import Element, Situation
from checker.model.footing import Footing
from checker.model.loads import COMPONENTS
from checker.model.quantities import Quantity
from checker.model.site import Site
from checker.model.soil import Group, Soil
from checker.standards.expression import BadExpression, Meaning, Scalar
from checker.standards.ruleset import Standard
from checker.text import _, join, term

if TYPE_CHECKING:
    from checker.engine.context import Context

_NAMES_A_SOIL = get_args(SoilName)[-1]
_DEEPEST_KEY = 3
_OPEN = ("not_checked", "error")
_UTILISATION = Meaning(float, quantity=Quantity("", 0, 5, likely=("%",)))
# A finding's values carry no unit or range. These are the ones that people write in another unit, or spell wrongly.
_VALUES = {
    name: Meaning(float, quantity=quantity)
    for names, quantity in (
        (("settlement.total.s", "settlement.time.s_at_time"), Quantity("m", 0.0001, 1, likely=("mm",))),
        (("settlement.time.degree",), Quantity("", 0, 1, likely=("%",))),
        (("settlement.differential.rotation", "settlement.tilt.rotation"), Quantity("", 1e-5, 0.05)),
        (("soil.class.d10", "soil.class.d30", "soil.class.d60"), Quantity("mm", 1e-4, 1000)),
        (("soil.plate_load.Ev1", "soil.plate_load.Ev2"), Quantity("kPa", 1000, 1e6, likely=("MPa",))),
    )
    for name in names
} | {
    "frost.class.class": Meaning(str, ("F1", "F2", "F3")),
    "soil.class.group": Meaning(str, get_args(Group)),
    "soil.class.consistency": Meaning(str, ("liquid", "very_soft", "soft", "stiff", "semi_solid")),
}
_LOAD_SUMS = {
    "permanent": _("Sum of the permanent loads at the base"),
    "max": _("Greatest sum of the characteristic loads at the base"),
    "min": _("Least sum of the characteristic loads at the base"),
}


@dataclass
class Scope:
    """One reading of a rule: on an element, one of its soils, and one finding of each rule that is read."""

    subject: Any
    context: "Context"
    soil: Soil | None = None
    chosen: dict[str, Finding] = field(default_factory=dict)

    @property
    def column(self) -> Column:
        return self.context.ground(self.subject.profile)

    def findings(self, rule: Rule) -> list[Finding]:
        of_soil = "soil" in rule.elements and self.soil is not None and self.soil is not self.subject
        return self.context.findings(rule.id, soil=self.soil.name if of_soil and self.soil else None)


@dataclass(frozen=True)
class Reading:
    """How a name gets its value, which is None if the input leaves it out."""

    meaning: Meaning
    read: Callable[[Scope], object]
    about: str = ""
    unit: str | None = None
    of_soil: bool = False
    # The rules that must run first, and the one of whose findings each is tried in turn.
    reads: tuple[str, ...] = ()
    each_of: Rule | None = None


class Vocabulary:
    """The names for one element type."""

    def __init__(self, element_type: str, model: type[BaseModel], rules: Mapping[str, Rule]) -> None:
        self._type, self._all_rules = element_type, rules
        self.inputs = _inputs(model)
        kinds = {element_type, "soil"} if "soil.phi" in self.inputs else {element_type}
        self.rules = {id: rule for id, rule in rules.items() if kinds & set(rule.elements)}

    def reading(self, name: str) -> Reading:
        if name in self.inputs:
            return self.inputs[name]
        start, _dot, key = name.rpartition(".")
        # 'frost.class' is short for 'frost.class.class'.
        if rule := self.rules.get(name) or self.rules.get(start):
            meaning = _UTILISATION if key == "utilisation" else _VALUES.get(f"{rule.id}.{key}", Meaning(None))
            read, unit = partial(_of_finding, rule, key), meaning.quantity.unit if meaning.quantity else None
            return Reading(meaning, read, "", unit, "soil" in rule.elements, (rule.id,), rule)
        if key == "utilisation" and (group := self._group(start)):
            about = _("Greatest utilisation of the rules '{group}'", group=f"{start}.*")
            return Reading(_UTILISATION, partial(_of_group, name, group), about, "", reads=group)
        raise BadExpression(self._unknown(name))

    def probe(self, name: str) -> Reading:
        """For has(): whether the input states a value, or a rule applies."""
        if name in self.inputs:
            return self.inputs[name]
        if rule := self.rules.get(name):
            return Reading(Meaning(bool), partial(_applies, rule), of_soil="soil" in rule.elements, reads=(name,))
        fix = suggestion(name, [*self.inputs, *self.rules])
        raise BadExpression(f"has() takes an input's name or a rule's id, and '{name[:60]}' is neither. {fix}")

    def _group(self, prefix: str) -> tuple[str, ...]:
        own = (rule for rule in self.rules.values() if self._type in rule.elements and not rule.advisory)
        return tuple(rule.id for rule in own if rule.id.startswith(f"{prefix}."))

    def _unknown(self, name: str) -> str:
        start = name.rpartition(".")[0]
        group = (rule for id, rule in self._all_rules.items() if name == f"{id.partition('.')[0]}.utilisation")
        other = self._all_rules.get(name) or self._all_rules.get(start) or next(group, None)
        if other and self._type not in other.elements:
            return (
                f"{other.id} is a rule for '{other.elements[0]}', not '{self._type}'. Make that the 'element': "
                "the rule then also runs on what is derived from other elements, such as a wall's base"
            )
        known = [*self.inputs, *self.rules, *(f"{id}.utilisation" for id in self.rules)]
        fix = suggestion(name, known)
        if not fix.startswith("Did"):
            fix = f"Put text in quotes. 'geocheck rules --names {self._type}' lists the names"
        return f"a {self._type} has no '{name[:60]}'. {fix}"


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


def origin_of(finding: Finding) -> str:
    return join([finding.rule, term(finding.case or ""), finding.variant or ""], ", ")


@cache
def _inputs(model: type[BaseModel]) -> dict[str, Reading]:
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


def _refuse_open(finding: Finding) -> None:
    if finding.status in _OPEN:
        raise CannotCheck(_("It reads {rule}, which could not be checked.", rule=origin_of(finding)))


def _applies(rule: Rule, scope: Scope) -> bool | None:
    findings = scope.findings(rule)
    if not findings and scope.soil and _class_by_group(rule, scope.soil, scope.context.standard):
        return True
    for finding in findings:
        _refuse_open(finding)
    return True if any(finding.values or finding.status != "info" for finding in findings) else None


def _of_finding(rule: Rule, key: str, scope: Scope) -> Scalar:
    if (finding := scope.chosen.get(rule.id)) is None:
        if "soil" in rule.elements and scope.soil:
            if key == "class" and (name := _class_by_group(rule, scope.soil, scope.context.standard)):
                return name
            reason = _("It reads {rule}, which has no finding for soil '{soil}'.", rule=rule.id, soil=scope.soil.name)
            raise CannotCheck(join([reason, _("Give more of what is known of that soil.")]))
        raise CannotCheck(_("It reads {rule}, which has no finding here.", rule=rule.id))
    _refuse_open(finding)
    values = finding.values | ({} if finding.utilisation is None else {"utilisation": finding.utilisation})
    if key not in values:
        reason = _("{rule} gives no '{key}' here.", rule=origin_of(finding), key=key)
        raise CannotCheck(join([reason, _("It gives: {keys}.", keys=", ".join(values)) if values else ""]))
    # Tests that leave a soil's group open give 'SU/ST', which is neither equal nor unequal to 'SU'.
    if key == "group" and "/" in str(values[key]):
        raise CannotCheck(_("{rule} leaves the group open: {groups}.", rule=origin_of(finding), groups=values[key]))
    return values[key]


def _class_by_group(rule: Rule, soil: Soil, standard: Standard) -> str | None:
    """An untested soil gets no finding, but a table such as `frost.classes` may list its stated group."""
    table = f"{rule.id}es"
    rows = {name: standard.value(f"{table}.{name}") for name in standard.keys_under(table)}
    listed = [name for name, groups in rows.items() if isinstance(groups, tuple) and soil.group in groups]
    return listed[0] if len(listed) == 1 else None


def _of_group(name: str, rules: tuple[str, ...], scope: Scope) -> float:
    findings = scope.context.findings(*rules)
    for finding in findings:
        _refuse_open(finding)
        if finding.status == "fail" and finding.utilisation is None:
            raise CannotCheck(_("{rule} gives no '{key}' here.", rule=origin_of(finding), key="utilisation"))
    rated = [finding.utilisation for finding in findings if finding.utilisation is not None]
    if not rated:
        raise CannotCheck(_("It reads {rule}, which has no finding here.", rule=name))
    return max(rated)
