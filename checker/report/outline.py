"""The Result, sorted into the report's chapters."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from checker.findings.finding import CLAIM, WAIVER, Finding, Table, worst
from checker.findings.result import Chapter, Exhibit, Result
from checker.model.element import Element
from checker.model.soil import Soil
from checker.report.inputs import element_tables
from checker.standards.departures import in_any_situation, shown
from checker.standards.ruleset import Entry
from checker.text import _, join, term

_STOPS_A_PASS = ("fail", "error", "not_checked")
_FACTOR_SETS = {
    "actions": _("Partial factors on actions"),
    "materials": _("Partial factors on soil strength"),
    "resistances": _("Partial factors on resistance"),
    "psi": _("Combination factors ψ"),
}


@dataclass(frozen=True)
class Subject:
    """An element or a soil, with all that the report says of it."""

    anchor: str
    id: str
    type: str
    model: Soil | Element
    findings: list[Finding]
    exhibits: list[Exhibit]

    @property
    def inputs(self) -> list[Table]:
        return list(element_tables(self.model)) if isinstance(self.model, Element) else []

    @property
    def governing(self) -> Finding | None:
        return worst(self.findings) if self.findings else None

    @property
    def worst_by_rule(self) -> dict[str, Finding]:
        return {finding.rule: finding for finding in sorted(self.findings, key=lambda finding: finding.gravity)}

    @property
    def most_used(self) -> Finding | None:
        """The finding for the summary's bar: the worst failure, else the highest utilisation."""
        rated = [f for f in self.findings if f.status == "fail" or (f.utilisation is not None and f.status != "info")]
        return max(rated, key=lambda f: (f.status == "fail", f.gravity[1]), default=self.governing)

    @property
    def worked(self) -> list[tuple[Finding, int | None]]:
        """The governing case of each rule and variant unless nothing loads it, and any earlier one worked alike."""
        groups = defaultdict(list)
        for finding in self.findings:
            if (finding.steps or finding.tables or finding.figures) and finding.utilisation != 0:
                groups[finding.rule, finding.variant].append(finding)
        findings = [worst(group) for group in groups.values()]
        workings = [(finding.steps, finding.tables, finding.figures) for finding in findings]
        firsts = map(workings.index, workings)
        return [(findings[index], first if first < index else None) for index, first in enumerate(firsts)]


def subjects(result: Result) -> list[Subject]:
    findings = defaultdict(list)
    exhibits: dict[tuple[str | None, str | None], list[Exhibit]] = defaultdict(list)
    for finding in result.findings:
        findings[finding.element_type, finding.element].append(finding)
    for chapter in result.chapters:
        exhibits[chapter.element_type, chapter.element] += chapter.exhibits
    submission = result.submission
    candidates: list[tuple[tuple[str, str], Soil | Element]] = [
        *((("soil", name), soil) for name, soil in submission.soils.items()),
        *(((element.type, element.id), element) for element in submission.elements),
    ]
    return [
        Subject(
            anchor=f"subject-{index}",
            id=key[1],
            type=key[0],
            model=model,
            findings=findings[key],
            exhibits=exhibits[key],
        )
        for index, (key, model) in enumerate(candidates)
        if findings[key] or exhibits[key]
    ]


def site_chapters(result: Result) -> list[Chapter]:
    return [chapter for chapter in result.chapters if chapter.element is None]


def needs_attention(result: Result) -> list[Finding]:
    """Failures, then checks that were not performed, then warnings: the worst case of each element and rule."""
    groups = defaultdict(list)
    for finding in result.findings:
        if finding.status in (*_STOPS_A_PASS, "warning", "waived"):
            # Claims and waivers each stand alone, and a worse case does not hide that another is waived.
            own = finding.variant if finding.rule in (CLAIM, WAIVER) else finding.status == "waived"
            groups[finding.element_type, finding.element, finding.rule, own].append(finding)
    return sorted(map(worst, groups.values()), key=lambda finding: finding.gravity, reverse=True)


def factor_tables(result: Result) -> Iterator[Table]:
    """The rule set's values that this check used."""
    left_out = {"cases", "verifications"}
    # With no soil examined, the values for soils served only a remark, which quotes any that matter.
    if not any(finding.element_type == "soil" for finding in result.findings):
        left_out.add("soil")
    used = [entry for entry in result.basis.values_used if _parts(entry)[0] not in left_out]
    glossary = result.rule_set.glossary
    for group, title in _FACTOR_SETS.items():
        entries = sorted((entry for entry in used if _parts(entry)[0] == group), key=_set_of)
        rows = [
            (name if index == 0 else "", _about(entry), _value(entry, glossary), term(entry.clause))
            for name, of_set in groupby(entries, key=_set_of)
            for index, entry in enumerate(of_set)
        ]
        if rows:
            yield Table(title=title, columns=(_("Set"), _("Applies to"), _("Value"), _("Source")), rows=tuple(rows))
    by_topic = defaultdict(list)
    for entry in used:
        if (group := _parts(entry)[0]) not in _FACTOR_SETS:
            topic = glossary.get(f"topics.{group}", group)
            by_topic[topic].append((_about(entry), _value(entry, glossary), term(entry.clause)))
    for topic, values in by_topic.items():
        title = _("Methods and limits: {topic}", topic=term(topic))
        yield Table(title=title, columns=(_("Quantity"), _("Value"), _("Source")), rows=tuple(values))


def case_table(result: Result) -> Table:
    sets: dict[str, dict[str, str]] = {finding.case: {} for finding in result.findings if finding.case}
    for entry in result.basis.values_used:
        group, name, *key = (*_parts(entry), "")
        if group == "cases" and name in sets:
            sets[name][key[0]] = shown(entry.value)
    rows = tuple(
        (
            term(name),
            join([own.get("actions", "1"), own.get("geotechnical_actions", "")], " / "),
            own.get("materials", "1"),
            own.get("resistances", "1"),
            _("characteristic loads")
            if own.get("factor_effects") == "true" or "actions" not in own
            else _("design loads"),
        )
        for name, own in sets.items()
    )
    columns = (_("Case"), _("Actions"), _("Soil strength"), _("Resistance"), _("Eccentricity and inclination from"))
    return Table(title=_("Cases, and the set of factors in each"), columns=columns, rows=rows)


def unconfirmed_table(result: Result) -> Table | None:
    entries = (entry for entry in result.basis.values_used if entry.unconfirmed)
    rows = tuple((e.key, _about(e), _worded(e, result.rule_set.glossary), term(e.clause)) for e in entries)
    columns = (_("Key"), _("Quantity"), _("Value"), _("Source to check"))
    return Table(title=_("Unconfirmed values that were used"), columns=columns, rows=rows) if rows else None


def _parts(entry: Entry) -> list[str]:
    return in_any_situation(entry.key).split(".")


def _set_of(entry: Entry) -> str:
    situation = entry.key.split(".")[1] if entry.key.startswith("situations.") else ""
    return join([term(_parts(entry)[1]), _(situation)], ", ")


def _about(entry: Entry) -> str:
    return _(entry.about) if entry.about else entry.key


def _value(entry: Entry, glossary: Mapping[str, str]) -> str:
    return join([_worded(entry, glossary), "†" * entry.unconfirmed])


def _worded(entry: Entry, glossary: Mapping[str, str]) -> str:
    return term(glossary.get(f"choices.{entry.value}", entry.value)) if entry.one_of else _shown(entry.value)


def _shown(value: Any) -> str:
    if isinstance(value, tuple):
        return _("[{items}]", items=join(map(_shown, value), "; "))
    return (_("yes") if value else _("no")) if isinstance(value, bool) else shown(value)
