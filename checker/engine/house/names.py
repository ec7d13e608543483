"""All that a house rule can read, by name. Nothing is looked up by a name that is not listed here."""

from collections.abc import Mapping
from functools import partial

from pydantic import BaseModel

from checker.engine.contributions import Rule
from checker.engine.house.findings import KNOWN_VALUES, UTILISATION, applies, greatest_utilisation, value_of_finding
from checker.engine.house.inputs import inputs_of
from checker.engine.house.scope import Reading
from checker.errors import suggestion
from checker.standards.expression.checking import Meaning
from checker.standards.expression.syntax import BadExpression
from checker.text import _


class Vocabulary:
    """The names for one element type."""

    def __init__(self, element_type: str, model: type[BaseModel], rules: Mapping[str, Rule]) -> None:
        self._type, self._all_rules = element_type, rules
        self.inputs = inputs_of(model)
        kinds = {element_type, "soil"} if "soil.phi" in self.inputs else {element_type}
        self.rules = {id: rule for id, rule in rules.items() if kinds & set(rule.elements)}

    def reading(self, name: str) -> Reading:
        if name in self.inputs:
            return self.inputs[name]
        start, _dot, key = name.rpartition(".")
        # 'frost.class' is short for 'frost.class.class'.
        if rule := self.rules.get(name) or self.rules.get(start):
            meaning = UTILISATION if key == "utilisation" else KNOWN_VALUES.get(f"{rule.id}.{key}", Meaning(None))
            read, unit = partial(value_of_finding, rule, key), meaning.quantity.unit if meaning.quantity else None
            return Reading(meaning, read, "", unit, "soil" in rule.elements, (rule.id,), rule)
        if key == "utilisation" and (group := self._group(start)):
            about = _("Greatest utilisation of the rules '{group}'", group=f"{start}.*")
            return Reading(UTILISATION, partial(greatest_utilisation, name, group), about, "", reads=group)
        raise BadExpression(self._unknown(name))

    def probe(self, name: str) -> Reading:
        """For has(): whether the input states a value, or a rule applies."""
        if name in self.inputs:
            return self.inputs[name]
        if rule := self.rules.get(name):
            return Reading(Meaning(bool), partial(applies, rule), of_soil="soil" in rule.elements, reads=(name,))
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
