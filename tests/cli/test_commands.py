import json
import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import jsonschema
import pytest
from ruamel.yaml import YAML

import checker

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests" / "cases"
PASS, FAIL = CASES / "bearing" / "sound-pad.yaml", CASES / "bearing" / "crust-over-soft-clay.yaml"
INCOMPLETE, WRONG = CASES / "bearing" / "clay-without-cu.yaml", CASES / "input" / "misspelt-key.yaml"


@pytest.mark.parametrize(
    ("files", "code"),
    [([PASS], 0), ([PASS, INCOMPLETE], 3), ([FAIL, INCOMPLETE], 1), ([WRONG, FAIL], 2), (["absent.yaml", PASS], 2)],
)
def test_the_exit_code_is_the_gravest_of_the_files_and_each_gives_one_json_line(geocheck, files, code):
    done = geocheck("check", *files, "--format", "json")
    assert done.code == code
    assert [json.loads(line)["file"] for line in done.out.splitlines()] == list(map(str, files[code == 2 :]))


def test_the_json_is_what_python_gives_and_has_the_documented_keys(geocheck):
    document = json.loads(geocheck("check", PASS, "--format", "json").out)
    assert [(f["rule"], f["utilisation"]) for f in document["findings"]] == [
        (f.rule, f.utilisation) for f in checker.check(checker.load(PASS)).findings
    ]
    assert {"format": 1, "standard": "din-1054", "easings": [], "verdict": "pass"}.items() <= document.items()
    keys = {"element", "element_type", "rule", "case", "variant", "status", "utilisation", "values", "message", "steps"}
    assert all(keys <= finding.keys() for finding in document["findings"])


def test_no_steps_leaves_out_only_the_steps(geocheck):
    whole, bare = (json.loads(geocheck("check", PASS, "--format=json", *flag).out) for flag in ([], ["--no-steps"]))
    assert bare["findings"] == [finding | {"steps": [], "tables": []} for finding in whole["findings"]]


def test_the_table_gives_the_reason_for_a_failure_and_the_width_that_would_pass(geocheck):
    out = geocheck("check", FAIL).out
    assert all(words in out for words in ("Load spread onto 'mud'", "1.35 × dead", "smallest width", "Verdict: fail"))


def test_another_standard_can_be_chosen_and_characteristic_never_passes(geocheck):
    done = geocheck("check", PASS, "--standard", "characteristic", "--format", "json")
    assert (done.code, json.loads(done.out)["standard"]) == (3, "characteristic")


def test_junit_shows_whatever_stops_a_pass_as_a_failure_or_an_error(geocheck):
    empty = CASES / "input" / "nothing-to-check.yaml"
    suites = ElementTree.fromstring(geocheck("check", PASS, FAIL, INCOMPLETE, WRONG, empty, "--format", "junit").out)
    counts = [(suite.get("failures") != "0", suite.get("errors") != "0") for suite in suites]
    assert counts[:1] + counts[2:] == [(False, False), (False, True), (False, True), (False, True)]
    assert counts[1][0]


@pytest.mark.parametrize(
    "arguments",
    [
        ["check"],
        ["check", PASS, "--format", "xml"],
        ["check", PASS, "--standard", "none"],
        ["check", PASS, "--report", "report.docx"],
        ["check", PASS, "--report", "no/such/folder/report.pdf"],
        ["check", PASS, FAIL, "--report", "report.pdf"],
        ["check", CASES],
        ["rules", "bearing.draned"],
        ["standards", "din"],
    ],
)
def test_a_wrong_call_exits_2_with_a_message(geocheck, arguments):
    done = geocheck(*arguments)
    assert (done.code, done.out) == (2, "")
    assert done.err


def test_init_writes_a_starter_that_passes_and_never_overwrites(geocheck, tmp_path):
    starter = tmp_path / "new" / "submission.yaml"
    assert geocheck("init", starter.parent).code == 0
    assert geocheck("check", starter).code == 0
    starter.write_text("mine")
    assert (geocheck("init", starter.parent).code, starter.read_text()) == (2, "mine")


def test_the_schema_accepts_good_submissions_and_marks_a_misspelt_key(geocheck):
    schema = json.loads(geocheck("schema").out)
    jsonschema.Draft202012Validator.check_schema(schema)
    validator, read = jsonschema.Draft202012Validator(schema), YAML(typ="safe").load
    for good in (
        ROOT / "examples" / "depot.yaml",
        CASES / "input" / "units.yaml",
        ROOT / "templates" / "submission.yaml",
    ):
        validator.validate(read(good))
    assert any("widht" in error.message for error in validator.iter_errors(read(WRONG)))
    assert all(
        field.get("description") for key, field in schema["$defs"]["Footing"]["properties"].items() if key != "type"
    )


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["rules"], ["bearing.uplift", "EN 1997-1 2.4.7.4"]),
        (["rules", "bearing.punching"], ["firm crust", "EN 1997-1 6.5.2.2"]),
        (["standards"], ["din-1054", "uk-na", "en1997-da3"]),
        (
            ["standards", "uk-na"],
            ["actions.UPL.G_unfavourable", "(unconfirmed)", "en1997-da1", "Required of a footing"],
        ),
        (["plugins"], ["bearing", checker.__version__]),
        (["--version"], [checker.__version__]),
    ],
)
def test_the_program_describes_itself(geocheck, arguments, words):
    done = geocheck(*arguments)
    assert done.code == 0
    assert [word for word in words if word not in done.out] == []


RAISING = """
from checker.api import hookimpl, rule
API_VERSION = 1
@hookimpl
def register_rules():
    return [rule("house.rule", element="footing", title="Title", clause="Clause")(lambda footing, context: 1 / 0)]
"""


@pytest.mark.parametrize(("source", "rule"), [(RAISING, "house.rule"), ("import absent_library", "core.plugin")])
def test_an_installed_plugin_that_raises_gives_an_error_and_exit_3(tmp_path, source, rule):
    (tmp_path / "house.py").write_text(source)
    (info := tmp_path / "house-1.0.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: house\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[geocheck]\nhouse = house\n")
    command = [sys.executable, "-m", "checker", "check", PASS, "--format", "json"]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONPATH": str(tmp_path)}, check=False)
    statuses = {finding["rule"]: finding["status"] for finding in json.loads(done.stdout)["findings"]}
    assert (done.returncode, done.stderr) == (3, b"")
    assert (statuses[rule], statuses["bearing.drained"]) == ("error", "pass")


def test_long_work_on_a_terminal_shows_a_progress_bar(geocheck, monkeypatch):
    monkeypatch.setattr("checker.cli.progress._PATIENCE", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    done = geocheck("check", PASS, "--format", "json")
    assert "Checking sound-pad.yaml" in done.err
    assert json.loads(done.out)["verdict"] == "pass"
