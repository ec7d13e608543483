import hashlib
import json
import re

import pytest
from PIL import Image

import checker
from checker.report.html import render_html
from checker.testing import footing, submission


def parts(design, **options):
    """The cover and the certificate."""
    html = render_html(checker.check(design, steps=False, figures=False, **options))
    return html[html.index("<body>") : html.index('id="summary"')], html[html.index('<h1 id="certificate">') :]


def test_every_easing_and_what_was_not_checked_stand_on_the_certificate(tmp_path):
    (tmp_path / "office.yaml").write_text("extends: din-1054\nvalues: {claims: {tolerance: 0.2}}")
    design = submission(footing(drainage="drained"), footing(id="deep", depth=29.5))
    cover, certificate = parts(design, standard=tmp_path / "office.yaml")
    assert "DIN 1054" in cover
    assert "defaults: 2. The certificate lists them." in cover
    assert all("the checker chose this one in its place" in part for part in (cover, certificate))
    departures, not_checked = certificate.split("What was not checked")
    assert "to 0.2, where &#39;din-1054&#39; has 0.02" in departures
    assert "F1: <code>drainage</code>" in departures
    assert "<b>deep</b>" in not_checked


def test_a_characteristic_report_says_that_it_is_no_design_verification():
    for part in parts(submission(footing(), standard="characteristic")):
        assert "This is no design verification" in part


def test_there_is_a_block_for_each_role():
    roles = [
        re.findall(r'id="sign-(\w+)"', parts(submission(footing(), project={"title": "T"} | more))[1])
        for more in ({}, {"approver": "The client"})
    ]
    assert roles == [["designer", "checker"], ["designer", "checker", "approver"]]


def test_every_included_file_has_its_hash():
    _cover, certificate = parts(submission(footing()).including({"tables/loads.csv": b"V\n500\n"}))
    digest = hashlib.sha256(b"V\n500\n").hexdigest()
    assert f"submission/tables/loads.csv</th><td><code>{digest}" in certificate


def branded(folder, **firm):
    design = submission(footing()).model_dump_json(exclude_unset=True)
    (folder / "design.yaml").write_text(design.replace('"title":"Test"', f'"title": "Test", "firm": {firm}'))
    return checker.load(folder / "design.yaml")


def test_a_logo_may_be_named_as_on_windows(tmp_path):
    (tmp_path / "firm").mkdir()
    Image.new("RGB", (4, 2)).save(tmp_path / "firm" / "logo.png")
    content = {"format": 1, "standard": "uk-na", "project": {"title": "Logo", "firm": {"logo": "firm\\logo.png"}}}
    (tmp_path / "s.json").write_text(json.dumps(content), "utf-8")
    design = checker.load(tmp_path / "s.json")
    assert list(design.included) == ["firm/logo.png"]
    assert "data:image/png" in parts(design)[0]


def test_a_firm_has_its_name_logo_and_colour_on_the_report(tmp_path):
    Image.new("RGB", (4, 2)).save(tmp_path / "logo.png")
    html = render_html(checker.check(branded(tmp_path, name="Soil & Co", logo="logo.png", colour="#ffcc00")))
    assert re.search(r'<img src="data:image/png;base64,[^"]+" alt="">Soil &amp; Co', html)
    assert "14mm solid #ffcc00" in html
    assert "color: #ffcc00" not in html, "too light to be read as text"


@pytest.mark.parametrize(
    ("firm", "reason"),
    [
        ({"logo": "../logo.png"}, "folder downward"),
        ({"logo": "absent.png"}, "there is no file"),
        ({"logo": "design.yaml"}, "cannot be read as a PNG or JPEG"),
        ({"colour": "red; display: none"}, "needs a colour"),
    ],
)
def test_a_wrong_logo_or_colour_is_an_input_error(tmp_path, firm, reason):
    with pytest.raises(checker.InputError, match=rf"design\.yaml:1: .*{reason}"):
        branded(tmp_path, **firm)
