"""What the comments of a reference case say must come out.

# expect: ELEMENT RULE CASE KEY = VALUE [+- PERCENT%]     CASE * is the finding with the highest utilisation
# expect: exit = 2
# expect: stderr has TEXT
"""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parent.parent
CASES = sorted((ROOT / "tests" / "cases").rglob("*.yaml"))
_OF_FINDING = re.compile(r"(\S+) (\S+) (\S+) (\S+) = (\S+)(?: \+- ([\d.]+)%)?")
_USUAL_PERCENT = 0.2


@dataclass(frozen=True)
class Expectation:
    element: str
    rule: str
    case: str
    key: str
    wanted: str
    percent: float

    @classmethod
    def parse(cls, line: str) -> "Expectation":
        if not (parsed := _OF_FINDING.fullmatch(line)):
            raise ValueError(f"cannot read the expectation '{line}'")
        return cls(*parsed.groups()[:5], float(parsed[6] or _USUAL_PERCENT))

    @property
    def is_number(self) -> bool:
        return re.fullmatch(r"[-\d.e]+", self.wanted) is not None

    def found_in(self, findings: list[dict[str, Any]]) -> Any:
        ours = [f for f in findings if (f["element"], f["rule"]) == (self.element, self.rule)]
        if not (ours := [finding for finding in ours if self.case in ("*", finding["case"])]):
            return None
        worst = max(ours, key=lambda finding: (finding["status"] == "fail", finding["utilisation"] or 0))
        return worst[self.key] if self.key in ("status", "utilisation") else worst["values"].get(self.key)

    def is_met_by(self, found: Any) -> bool:
        if not self.is_number:
            return bool(found == self.wanted)
        wanted = float(self.wanted)
        return isinstance(found, int | float) and abs(found - wanted) <= abs(wanted) * self.percent / 100


def lines_of(case: Path) -> list[str]:
    return re.findall(r"^# expect: (.+?)\s*$", case.read_text("utf-8"), re.MULTILINE)


def of_findings(case: Path) -> list[Expectation]:
    return [Expectation.parse(line) for line in lines_of(case) if not line.startswith(("exit = ", "stderr has "))]


def source_of(case: Path) -> str:
    """The comment before the first expectation."""
    head = case.read_text("utf-8").partition("# expect:")[0]
    return " ".join(line.lstrip("# ") for line in head.splitlines())
