"""Every built-in package that has a German catalogue must have all of its words in it."""

import re
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import pytest

import checker
from checker.api import Outcome, _, hookimpl, rule
from checker.engine.registry import Registry
from checker.report.html import render_html
from checker.testing import footing, submission
from checker.translation.catalogues import wording
from checker.translation.language import language
from checker.translation.messages import bypassing, own_messages, untranslated
from checker.translation.packages import CORE, built_in_packages

ROOT = Path(__file__).parents[2]
TRANSLATED = {package.name: package for package in built_in_packages() if package.catalogue("de").exists()}
SUBMISSIONS = [*sorted((ROOT / "examples").glob("*.yaml")), *sorted((ROOT / "tests/cases/bearing").glob("*.yaml"))]


@cache
def registry():
    return Registry({name: package.module for name, package in TRANSLATED.items() if name != CORE})


def english_in(result):
    return untranslated(result, "de") + bypassing(result)


@pytest.mark.parametrize("name", TRANSLATED)
def test_every_message_of_a_package_is_translated(name):
    known = wording(TRANSLATED[name].catalogue("de"))
    missing = [message for message in own_messages(TRANSLATED[name]) if not known.get(message)]
    assert missing == [], f"Run: python -m checker.translation de {name}"
    assert name == CORE or TRANSLATED[name].registered("register_translations")


@pytest.mark.parametrize("path", SUBMISSIONS, ids=lambda path: path.stem)
def test_a_german_report_shows_no_english(path):
    design = checker.load(path)
    if not all(element.type in registry().element_types for element in design.elements):
        pytest.skip("Its plugin has no catalogue.")
    # Any word of the user's is let through, so the prose must not hide ours.
    design = design.model_copy(update={"project": type(design.project)(title="Titel")})
    assert english_in(checker.check(design, registry=registry())) == []


def test_nor_does_one_with_claims_waivers_easings_and_an_overview(tmp_path):
    (tmp_path / "amt.yaml").write_text("extends: din-1054\nvalues: {claims: {tolerance: 0.03}}")
    about = {"element": "F0", "rule": "bearing.drained"}
    waiver = "{element: F0, rule: bearing.drained, role: checker, reason: Probelast, accepted: %s}"
    (tmp_path / "w.yaml").write_text(f"waivers: [{waiver % 99}, {waiver % 1}]")
    pads = [footing(id=f"F{n}", width=2 if n else 0.4, situation="transient") for n in range(13)]
    design = submission(*pads, claims=[about | {"value": 0.5}, about | {"value": 1, "quantity": "X"}])
    options = {"standard": tmp_path / "amt.yaml", "waivers": tmp_path / "w.yaml"}
    assert english_in(checker.check(design, registry=registry(), **options)) == []


def test_the_search_finds_both_kinds_of_english():
    @rule("office.x", element="footing", title=_("A title in no catalogue"), clause="")
    def careless(element, context):
        return Outcome.by_utilisation(0.5, f"Plainly {element.width} metres")

    plugins = Registry({"office": SimpleNamespace(API_VERSION=1, register_rules=hookimpl(lambda: [careless]))})
    result = checker.check(submission(footing()), registry=plugins)
    assert (untranslated(result, "de"), bypassing(result)) == (["A title in no catalogue"], ["Plainly", "metres"])


def test_numbers_get_a_decimal_comma_but_names_and_clauses_keep_their_point():
    html = render_html(checker.check(submission(footing(id="1.2", width=1.75)), registry=registry()), language("de"))
    text = re.sub(r"<[^>]*>", "", html[html.index("<body>") :])
    assert all(words in text for words in ("Grundbruch", "Gleiten", "Ausnutzungsgrad", "Fundament 1.2", "1,75 m"))
    assert "tan(32,5)" in text
    assert "EN 1997-1 6.5.2" in text
    assert not re.search(r"\d\.\d+\s?(m|kN|kPa|°)", text)


def test_the_summary_of_several_files_is_german(geocheck):
    out = geocheck("check", ROOT / "tests/cases/bearing/sound-pad.yaml", "absent.yaml", "--lang", "de").out
    assert re.search(r"Datei +Gesamtergebnis", out)
    assert "2 Dateien: 1 erfüllt, 1 Fehlerhafte Eingabe." in out


def test_the_terminal_speaks_german_and_the_json_does_not(geocheck):
    case = ROOT / "tests/cases/bearing/sound-pad.yaml"
    assert "Gesamtergebnis: erfüllt." in geocheck("check", case, "--lang", "de").out
    as_json = ("check", case, "--format", "json")
    assert geocheck(*as_json, "--lang", "de").out == geocheck(*as_json).out
    assert geocheck("check", case, "--lang", "xx").code == 2
