import re
import subprocess
import sys
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import pypdf
import pytest

import checker
from checker.api import _
from checker.report.labels import utilisation
from checker.report.typeset import mathematics, say
from checker.testing import finding, footing, submission

MARKUP = "<b>{{7*7}}</b> [red]E_d"


@cache
def pages(pdf):
    text = subprocess.run(["pdftotext", "-layout", pdf, "-"], capture_output=True, check=True).stdout.decode()
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


@pytest.fixture(scope="module")
def failing(tmp_path_factory):
    """One sound footing and one that fails, with markup wherever a user can write."""
    project = {"title": MARKUP, "revision": "C", "site": '<img src="file:///absent.png"> A level yard.'}
    loads = [{"name": MARKUP, "kind": "permanent", "V": 3000}]
    soils = {"<i>sand": {"group": "SE", "gamma": 18, "phi": 32.5, "Es": 60_000}}
    design = submission(footing(id="sound"), footing(id="<u>weak", loads=loads), project=project, soils=soils)
    folder, result = tmp_path_factory.mktemp("report"), checker.check(design)
    (folder / "design.json").write_text(design.model_dump_json(exclude_unset=True), "utf-8")
    for name in ("report.pdf", "report.html"):
        checker.write_report(result, folder / name)
    return folder, result


def test_the_cover_and_the_one_page_summary_lead_with_the_failure(failing):
    cover, summary, contents, *_rest = pages(failing[0] / "report.pdf")
    assert all(words in cover for words in ("Revision C", "Fail", "DIN 1054"))
    assert summary.index("Failures") < summary.index("Footing <u>weak") < summary.index("Footing sound")
    assert "Contents" in contents


def test_every_page_after_the_cover_has_a_running_head_and_its_number(failing):
    every = pages(failing[0] / "report.pdf")
    for number, page in enumerate(every[1:], start=2):
        assert page.startswith(MARKUP)
        assert f"Page {number} of {len(every)}" in page


def test_contents_and_bookmarks_lead_to_the_chapters(failing):
    reader = pypdf.PdfReader(failing[0] / "report.pdf")
    marks = {
        " ".join(m.title.split()): reader.get_destination_page_number(m) + 1
        for m in reader.outline
        if isinstance(m, dict)
    }
    assert re.search(rf"3 Footing sound[ .]+{marks['3 Footing sound']} ", pages(failing[0] / "report.pdf")[2])


def test_the_basis_and_the_worked_numbers_are_searchable(failing):
    folder, result = failing
    text, drained = " ".join(pages(folder / "report.pdf")), finding(result, "bearing.drained", element="sound")
    expected = [
        *(result.basis.input_sha256, result.basis.rule_set_sha256, f"bearing {checker.__version__}"),
        *("DIN 1054:2021", "resistances.GEO-2.sliding", "A level yard.", "the concrete", "Scale 1:"),
        *("exp(π · tan(32.5))", f"= {drained.values['R_d']:.0f} kN"),
    ]
    assert [words for words in expected if words not in text] == []


def test_each_part_of_the_engineers_text_stands_under_its_heading_and_a_missing_one_is_said_to_be(tmp_path):
    headings = {
        "site": "Site",
        "ground": "Ground conditions",
        "assumptions": "Assumptions",
        "supervision": "Supervision",
        "monitoring": "Monitoring and maintenance",
    }
    project = {"title": "Yard"} | {key: f"Words on {key}." for key in headings}
    checker.write_report(checker.check(submission(footing(), project=project), figures=False), tmp_path / "report.html")
    html = (tmp_path / "report.html").read_text("utf-8")
    under = dict(re.findall(r"&ensp;([^<]+)</h2>\s*<p[^>]*>([^<]+)</p>", html))
    assert [under[heading] for heading in headings.values()] == [project[key] for key in headings]
    assert under["Construction and actions"] == "The designer has given no text."


def test_users_text_stays_text_in_every_output(failing, geocheck):
    folder = failing[0]
    html = (folder / "report.html").read_text("utf-8")
    assert "&lt;b&gt;{{7*7}}&lt;/b&gt; [red]E_d" in html
    assert not re.search(r"<b>\{\{|<u>|<i>sand|<img", html)
    assert MARKUP in geocheck("check", folder / "design.json").out
    suites = ElementTree.fromstring(geocheck("check", folder / "design.json", "--format", "junit").out)
    assert suites.find(".//property[@name='title']").get("value") == MARKUP


def test_the_html_is_self_contained_and_its_links_resolve(failing):
    html = (failing[0] / "report.html").read_text("utf-8")
    targets = re.findall(r'(?:href|src)="([^"]*)"', html) + re.findall(r"url\(([^)]*)\)", html)
    assert {target for target in targets if not target.startswith("data:")} <= {
        f"#{id}" for id in re.findall(r' id="([^"]*)"', html)
    }


def test_the_summary_keeps_to_one_page_however_much_fails(tmp_path):
    pads = [footing(id=f"F{n}", depth=40, drainage="drained") for n in range(30)]
    checker.write_report(checker.check(submission(*pads), steps=False, figures=False), tmp_path / "report.html")
    html = (tmp_path / "report.html").read_text("utf-8")
    from weasyprint import HTML

    assert len(HTML(string=html[: html.index("<nav")]).render().pages) == 2


def test_a_report_that_cannot_be_written_leaves_the_earlier_one_and_nothing_else(failing, tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "report.html").write_text("earlier")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(checker.InputError, match="No space left"):
        checker.write_report(failing[1], tmp_path / "report.html")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("report.html", "earlier")]


def test_checking_without_a_report_loads_no_heavy_library():
    case = Path(__file__).parents[1] / "cases" / "bearing" / "sound-pad.yaml"
    program = (
        "import sys, checker.cli, checker; checker.check(checker.load(sys.argv[1]), figures=False);"
        "print(*{'weasyprint', 'pyhanko', 'scipy.optimize'} & sys.modules.keys())"
    )
    assert subprocess.run([sys.executable, "-c", program, case], capture_output=True, check=True).stdout.strip() == b""


@pytest.mark.parametrize(
    ("source", "html"),
    [
        ("a - (b - c) * (-2)", "a − (b − c) · (−2)"),
        ("a / b / (-3)**2", '<span class="fraction"><span>a / b</span><span>(−3)<sup>2</sup></span></span>'),
        ("abs(e_B) + tan(phi_d)**2", "|e<sub>B</sub>| + tan<sup>2</sup>(φ<sub>d</sub>)"),
        ("sqrt(a / (b * c))", "√(a / (b · c))"),
    ],
)
def test_a_typeset_formula_keeps_its_meaning(source, html):
    assert mathematics(source) == html


def test_a_key_is_code_where_it_is_an_argument_and_a_users_backtick_is_text():
    assert say(_("`{key}` of {name} is low", key="phi_cv", name="`a`")) == "<code>phi_cv</code> of `a` is low"


def test_only_our_own_words_are_typeset():
    assert (
        say(_("E_d of '{name}' needs `rigid_base`", name="a_b<"))
        == "E<sub>d</sub> of &#39;a_b&lt;&#39; needs <code>rigid_base</code>"
    )


def test_a_failure_never_reads_as_one():
    assert [utilisation(value) for value in (0.999, 1.0001, 1.004, 1.2)] == ["1.00", "1.001", "1.004", "1.20"]
