"""geocheck from Python: `checker.check(checker.load("depot.yaml")).verdict`. Plugins import `checker.api`."""

from checker.batch import CheckedFile, check_files
from checker.engine.registry import Registry
from checker.errors import InputError, Problem
from checker.findings.finding import Finding
from checker.findings.result import Result
from checker.importing.ags import Imported, import_ags
from checker.library import check, load, parse, plugins, rule_set, rule_sets, rules, schema, write_report
from checker.model.submission import Submission
from checker.version import __version__

__all__ = [
    "CheckedFile", "Finding", "Imported", "InputError", "Problem", "Registry", "Result", "Submission", "__version__",
    "check", "check_files", "import_ags", "load", "parse", "plugins", "rule_set", "rule_sets", "rules", "schema",
    "write_report",
]  # fmt: skip
