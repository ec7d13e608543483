"""What plugins build on, besides `checker.model`, `checker.ground` and `checker.figures`."""

from checker.engine.context import Context
from checker.engine.contributions import Derivation, Derived, Rule, Section, rule
from checker.engine.hooks import hookimpl
from checker.errors import CannotCheck
from checker.findings.finding import Finding, Outcome, Table, worst
from checker.findings.formula import Value, printed
from checker.findings.result import Exhibit
from checker.findings.sheet import Sheet, Step
from checker.standards.cases import Case
from checker.standards.combinations import Combinations, action_name, describe, psi
from checker.standards.ruleset import Entry, Standard
from checker.text import Text, _, join

__all__ = [
    "CannotCheck", "Case", "Combinations", "Context", "Derivation", "Derived", "Entry", "Exhibit", "Finding", "Outcome",
    "Rule", "Section", "Sheet", "Standard", "Step", "Table", "Text", "Value", "_", "action_name", "describe",
    "hookimpl", "join", "printed", "psi", "rule", "worst",
]  # fmt: skip
