"""Plugins that come through entry points, as the command meets them."""

import json
import sys

import pytest

from checker.model.requirement import is_met
from checker.testing import footing, submission

SOUND = '''
from pathlib import Path
from typing import Literal
from checker.api import Outcome, hookimpl, rule
from checker.model import Element

API_VERSION = 1

@rule("house.rule", element="footing", title="Ours", clause="Manual")
def ours(footing, context):
    """Always content."""
    return Outcome.by_utilisation(0.5, "Fine.")

@hookimpl
def register_rules():
    return [ours]
'''
WITH_FOLDER = SOUND + "\n@hookimpl\ndef register_rule_sets():\n    return [Path(__file__).parent / 'rules']\n"
MAST = '\nclass Mast(Element):\n    type: Literal["mast"] = "mast"\n    height: float\n'
TYPES = "\n@hookimpl\ndef register_element_types():\n    return [Mast]\n"


@pytest.fixture
def check(geocheck, tmp_path):
    def run(*arguments, **keys):
        content = json.loads(submission(footing()).as_source.content) | keys
        (tmp_path / "s.json").write_text(json.dumps(content, indent=1))
        done = geocheck("check", tmp_path / "s.json", "--format", "json", "--no-steps", *arguments)
        done.findings = {f["rule"]: f for f in json.loads(done.out)["findings"]} if done.out else {}
        return done

    return run


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def test_a_sound_plugin_runs_and_is_listed_with_its_version_in_the_report(site, check, geocheck, tmp_path):
    site.module("house", "print('Loading')\n" + SOUND + MAST + TYPES, "2.5")
    done = check("--report", tmp_path / "r.html", required_plugins=["house>=2.5"])
    assert (done.code, done.findings["house.rule"]["status"]) == (0, "pass")
    assert "house 2.5" in (tmp_path / "r.html").read_text("utf-8")
    assert "Mast" in json.loads(geocheck("schema").out)["$defs"]


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("import a_library_that_is_missing", "a_library_that_is_missing"),
        ("def (", "SyntaxError"),
        ("raise SystemExit(0)", "SystemExit"),
        (SOUND.replace("API_VERSION = 1", "API_VERSION = 2"), "API_VERSION = 2"),
        (SOUND.replace("API_VERSION = 1", ""), "API_VERSION = None"),
        (SOUND.replace("register_rules", "register_rule"), "register_rule"),
        (SOUND + MAST + TYPES.replace("@hookimpl", "").replace("_types", "_type"), "not spelt register_element_types"),
        (SOUND.replace("@hookimpl", "@hookimpl(optionalhook=True)").replace("_rules", "_rule"), "no hook"),
        (SOUND.replace("return [ours]", "[ours]"), "must return a list of Rule"),
        (SOUND.replace("return [ours]", "return 1 / 0"), "ZeroDivisionError"),
        (SOUND.replace("house.rule", "bearing.drained"), "'bearing.drained' is already taken"),
        (SOUND.replace("house.rule", "core.claim"), "reserved"),
        (SOUND.replace('element="footing"', 'element="footings"'), "Did you mean 'footing'?"),
        (SOUND + MAST + TYPES.replace("@hookimpl", ""), "register_element_types is not marked"),
        (SOUND + "class Mast(Element): pass" + TYPES, "Mast must extend Element"),
        (WITH_FOLDER, "'rules' is missing"),
    ],
)
def test_a_broken_plugin_is_named_and_the_verdict_is_incomplete(site, check, geocheck, source, words):
    site.module("house", source)
    done = check()
    assert (done.code, done.findings["core.plugin"]["element"]) == (3, "house")
    assert words in done.findings["core.plugin"]["message"]
    assert done.findings["bearing.drained"]["status"] == "pass"
    assert "house.rule" not in done.findings
    listed = geocheck("plugins")
    assert (listed.code, words in listed.out) == (3, True)


def test_a_plugin_cannot_take_the_name_of_a_plugin_or_rule_set(site, check):
    site.module("bearing", SOUND)
    assert "plugin name 'bearing' is already taken" in check().findings["core.plugin"]["message"]
    write(site.folder / "rules" / "uk-na.yaml", "extends: en1997-da1")
    site.module("house", WITH_FOLDER)
    assert "rule set 'uk-na' is already taken" in check().findings["core.plugin"]["message"]


def test_a_plugins_rule_set_is_chosen_by_name_and_checked_like_a_users(site, check):
    annex = (
        "extends: din-1054\nglossary: {house.limit: Ours}\nvalues:\n  house: {limit: 3}\n  resistances.GEO-2.bearing: 2"
    )
    write(site.folder / "rules" / "annex.yaml", annex)
    site.module("house", WITH_FOLDER)
    values = check(standard="annex").findings["bearing.drained"]["values"]
    assert values["R"] / values["R_d"] == pytest.approx(2)
    write(site.folder / "rules" / "annex.yaml", annex.replace("bearing", "baering"))
    site.restart()
    assert "annex.yaml:5: " in check(standard="annex").err


def test_a_plugin_may_add_a_house_rule_to_a_built_in_set(site, check):
    rule = "{id: house.depth, element: footing, effect: depth, minimum: 2, clause: Manual, message: Deep.}"
    write(site.folder / "rules" / "common" / "house.yaml", f"rules: [{rule}]")
    site.module("house", WITH_FOLDER)
    assert check().findings["house.depth"]["utilisation"] == 2


@pytest.mark.parametrize(("needed", "words"), [("piles", "not installed"), ("house>=1.1", "1.0 is installed")])
def test_a_required_plugin_that_is_missing_or_too_old_stops_a_pass(site, check, tmp_path, needed, words):
    site.module("house", SOUND)
    write(tmp_path / "firm.yaml", f"extends: din-1054\nrequired_plugins: [{needed}]")
    write(tmp_path / "child.yaml", "extends: firm.yaml\nrequired_plugins: []")
    for done in (check(required_plugins=[needed]), check(standard="child.yaml")):
        assert (done.code, words in done.findings["core.plugin"]["message"]) == (3, True)


def test_a_house_rule_that_reads_a_missing_plugin_is_not_checked(check, tmp_path):
    rule = "{id: firm.piles, element: footing, effect: piles.load.R, limit: 2, clause: Manual, message: Ours.}"
    write(tmp_path / "firm.yaml", f"extends: din-1054\nrequired_plugins: [piles]\nrules: [{rule}]")
    done = check(standard="firm.yaml")
    assert (done.code, done.findings["firm.piles"]["status"]) == (3, "not_checked")


def test_a_submission_cannot_cause_code_to_be_loaded(site, check):
    write(site.folder / "trial_stray.py", SOUND)
    site.restart()
    assert check(required_plugins=["trial_stray"]).code == 3
    assert check(required_plugins=["./trial_stray.py"]).code == 2
    assert check(standard="site/trial_stray.py").code == 2
    assert check(elements=[{"id": "M", "type": "trial_stray:Mast"}]).code == 2
    assert "trial_stray" not in sys.modules


@pytest.mark.parametrize(
    ("version", "met"),
    [("1.2", True), ("1.2.0", True), ("1.10", True), ("1.1.9", False), ("1.2rc1", False), ("unversioned", False)],
)
def test_versions_compare_by_their_numbers(version, met):
    assert is_met("house >= 1.2.0", version) is met


@pytest.mark.parametrize("name", ["Piles", "../piles", "2piles", "a b", "bearing", "core", "psi", "aux", "x" * 41])
def test_a_new_plugin_needs_a_name_that_is_usable_and_free(geocheck, tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    assert geocheck("new-plugin", name).code == 2
    assert list(tmp_path.iterdir()) == []


def test_a_new_plugin_runs_and_never_overwrites(site, check, geocheck, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert geocheck("new-plugin", "geocheck-my-office").code == 0
    (tmp_path / "geocheck-my-office" / "README.md").write_text("Mine")
    assert geocheck("new-plugin", "my-office").code == 2
    assert (tmp_path / "geocheck-my-office" / "README.md").read_text() == "Mine"
    site.project(tmp_path / "geocheck-my-office")
    assert check(required_plugins=["my-office"]).findings["my_office.pressure"]["values"] == {"sigma": 500 / 4}


def test_what_a_rule_prints_stays_out_of_the_results(site, check):
    site.module("house", SOUND.replace("    return Outcome", "    print('Trying it')\n    return Outcome"))
    done = check()
    assert done.findings["house.rule"]["status"] == "pass"
    assert "Trying it" in done.err


@pytest.mark.parametrize("new", ["s.json", "absent.json"])
def test_nor_does_it_get_into_a_diff_even_one_that_fails(site, check, geocheck, tmp_path, new):
    site.module("house", SOUND.replace("    return Outcome", "    print('Trying it')\n    return Outcome"))
    check()
    done = geocheck("diff", tmp_path / "s.json", tmp_path / new, "--format", "json")
    assert ("Trying it" in done.out, "Trying it" in done.err) == (False, True)


def test_no_steps_leaves_out_tables_too_when_a_report_is_written(site, check, tmp_path):
    table = 'Table(title="T", columns=("a",), rows=((1.0,),))'
    site.module("house", SOUND.replace("Outcome,", "Outcome, Table,").replace('"Fine."', f'"Fine.", tables=({table},)'))
    assert check("--report", tmp_path / "r.html").findings["house.rule"]["tables"] == []
