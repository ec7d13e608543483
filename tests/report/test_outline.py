import re
from pathlib import Path

import pytest

import checker
import geocheck_bearing
from checker.engine.registry import Registry
from checker.report.html import render_html
from checker.report.outline import factor_tables
from checker.report.typeset import say
from checker.testing import finding, footing, submission


def pad(number, load=300, **keys):
    return footing(id=f"P{number}", loads=[{"name": "dead", "kind": "permanent", "V": load, **keys}])


def chapters(html):
    return re.findall(r"<h1 [^>]*>\d+&ensp;Footing (\w+)</h1>", html)


@pytest.fixture(scope="module")
def many():
    """Two that fail, one that slides the most, and a crowd."""
    special = {3: pad(3, 9000), 5: pad(5, 5000), 8: pad(8, H_width=40)}
    design = submission(*(special.get(n) or pad(n, 301 + n) for n in range(14)))
    return checker.check(design, figures=False, registry=Registry({"bearing": geocheck_bearing}))


def test_of_many_footings_only_the_failing_and_governing_ones_have_chapters(many):
    html = render_html(many)
    assert chapters(html) == ["P3", "P5", "P8"]
    overview = html[html.index("All 14 were checked") :].partition("</section>")[0]
    results, inputs, loads = overview.split("<h4>")
    assert re.findall(r"<tr><td>(P\d+)</td>", results) == [f"P{n}" for n in range(14)]
    for name, style in (("P5", "n status fail"), ("P13", "n")):
        used = finding(many, "bearing.drained", element=name).utilisation
        assert f'<td>{name}</td><td class="{style}">{used:.2f}</td>' in results
    assert len(re.findall(r"<td>P\d+</td>", inputs)) == 11
    assert re.search(r"<td>P13</td>.*?>314</td>", loads)
    assert set(re.findall(r'href="#([^"]*)"', html)) <= set(re.findall(r' id="([^"]*)"', html))


def test_all_workings_gives_each_its_chapter(many, geocheck, tmp_path):
    (tmp_path / "many.json").write_text(many.submission.model_dump_json(exclude_unset=True), "utf-8")
    geocheck("check", tmp_path / "many.json", "--report", tmp_path / "all.html", "--all-workings")
    assert chapters((tmp_path / "all.html").read_text("utf-8")) == [f"P{n}" for n in range(14)]


def test_a_working_is_printed_once_and_choices_in_words():
    html = render_html(checker.check(checker.load(Path(__file__).parents[2] / "examples" / "depot.yaml")))
    (section,) = re.findall(r"The working is the same as in section ([\d.]+)\.", html)
    assert f"<h2>{section}&ensp;Bearing resistance, undrained" in html
    assert not re.search(r">(annex_d|sides)\b", html)
    assert "a share of each side" in html


def test_a_unit_does_not_break_across_lines():
    assert say("0.8 m²/m and/or 3 m") == '0.8 <span class="whole">m²/m</span> and/or 3 m'


def test_the_values_that_were_used_stand_under_their_topics():
    tables = {
        table.title: table.rows for table in factor_tables(checker.check(submission(footing(), standard="uk-na")))
    }
    assert [value for _about, value, _source in tables["Methods and limits: frost and pavements"]][-1].startswith(
        "0.45"
    )
    assert "Methods and limits: walls" not in tables
