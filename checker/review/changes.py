"""What differs between two inputs, or between two lists of findings."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Protocol

# Far below any printed digit, and above what two builds of a numerical library differ by.
_NOISE = 1e-7


class AnyFinding(Protocol):
    """One of today's, or one that an earlier release stated."""

    def model_dump(self) -> dict[str, Any]: ...


@dataclass(frozen=True)
class Change:
    """None stands for what is absent."""

    place: str
    old: Any
    new: Any

    def __str__(self) -> str:
        if self.old is None or self.new is None:
            return (
                f"{self.place}: {f'added: {_shown(self.new)}' if self.old is None else f'removed: {_shown(self.old)}'}"
            )
        return f"{self.place}: {_from_to(self.old, self.new)}"


@dataclass(frozen=True)
class FindingChange:
    """A status of None stands for a finding that is absent."""

    element: str
    rule: str
    case: str | None
    variant: str | None
    old_status: str | None
    new_status: str | None
    values: tuple[Change, ...]

    def __str__(self) -> str:
        name = " ".join(filter(None, (self.element, self.rule, self.case, self.variant)))
        old, new = self.old_status or "absent", self.new_status or "absent"
        moved = [f"{change.place} {_from_to(change.old, change.new, 4)}" for change in self.values]
        more = f"; and {len(moved) - 4} more" if len(moved) > 4 else ""
        return f"{name}: {'; '.join([old if old == new else f'{old} → {new}', *moved[:4]])}{more}"


def _from_to(old: Any, new: Any, digits: int = 10) -> str:
    while digits < 12 and _shown(old, digits) == _shown(new, digits):
        digits += 1
    if isinstance(old, str) and isinstance(new, str) and max(len(old), len(new)) > 100:
        start = next((i for i, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), min(len(old), len(new)))
        old, new = (f"…{text[start - 30 :]}" if start > 30 else text for text in (old, new))
    return f"{_shown(old, digits)} → {_shown(new, digits)}"


def _shown(value: Any, digits: int = 10) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if 10**digits <= abs(value) < 1e12 else f"{value:.{digits}g}"
    if isinstance(value, Mapping):
        text = "{" + ", ".join(f"{key}: {_shown(item)}" for key, item in value.items() if item is not None) + "}"
    elif isinstance(value, list):
        text = f"[{', '.join(map(_shown, value))}]"
    else:
        text = "none" if value is None else " ".join(str(value).split())
    return text if len(text) <= 100 else f"{text[:99]}…"


def value_changes(old: Any, new: Any, place: str = "", noise: float = _NOISE) -> Iterator[Change]:
    """Of two JSON documents. Items of a list are matched by their `id` or `name` where they have one."""
    if isinstance(old, list) and isinstance(new, list):
        names = _by_name(old), _by_name(new)
        old, new = names if None not in names else (dict(enumerate(old)), dict(enumerate(new)))
        for key in {**old, **new}:
            yield from value_changes(old.get(key), new.get(key), f"{place}[{key}]", noise)
    elif isinstance(old, dict) and isinstance(new, dict):
        for key in {**old, **new}:
            yield from value_changes(old.get(key), new.get(key), f"{place}.{key}" if place else key, noise)
    elif isinstance(old, float) and isinstance(new, float):
        if not math.isclose(old, new, rel_tol=noise, abs_tol=noise / 100):
            yield Change(place, old, new)
    elif old != new:
        yield Change(place, old, new)


def _by_name(items: list[Any]) -> dict[str, Any] | None:
    names = [item.get("id") or item.get("name") if isinstance(item, dict) else None for item in items]
    unique = all(isinstance(name, str) for name in names) and len(set(names)) == len(names)
    return dict(zip(map(str, names), items, strict=True)) if unique else None


def finding_changes(old: Iterable[AnyFinding], new: Iterable[AnyFinding]) -> list[FindingChange]:
    before, after = _by_place(old), _by_place(new)
    changes = []
    for key in {**after, **before}:
        was, now = before.get(key), after.get(key)
        values = tuple(value_changes(_numbers(was), _numbers(now))) if was and now else ()
        statuses = was["status"] if was else None, now["status"] if now else None
        if values or statuses[0] != statuses[1]:
            element, rule, case, variant = key[:4]
            changes.append(FindingChange(element, rule, case, variant, *statuses, values))
    return changes


def _by_place(findings: Iterable[AnyFinding]) -> dict[tuple[Any, ...], dict[str, Any]]:
    seen: Counter[tuple[Any, ...]] = Counter()
    placed = {}
    for finding in (each.model_dump() for each in findings):
        place = tuple(finding[key] for key in ("element", "rule", "case", "variant", "element_type"))
        seen[place] += 1
        placed[*place, seen[place]] = finding
    return placed


def _numbers(finding: dict[str, Any]) -> dict[str, Any]:
    return {"utilisation": finding["utilisation"], **finding["values"]}
