import json
import pickle
import shutil
from pathlib import Path

import jsonschema
import pytest
from ruamel.yaml import YAML

import checker
from checker.reading import limits
from checker.signing.embedded import read_archive
from checker.signing.recompute import recompute

EXAMPLES = Path(__file__).parents[2] / "examples"
HEAD = "format: 1\nproject: {title: Job}\nstandard: uk-na\n"
SOILS = "soils:\n  sand: {gamma: 18, phi: 30}\n"
PROFILES = "profiles:\n  P: {layers: [{soil: sand, bottom: 15}]}\n"
PAD = """\
elements:
  - {id: F1, type: footing, profile: P, width: 2, length: 2, depth: 1, loads: [{kind: permanent, V: 500}]}
"""


def test_included_files_give_the_same_submission_as_one_file(project):
    whole = project({"whole.yaml": HEAD + SOILS + PROFILES + PAD})
    files = {
        "main.yaml": HEAD + "include: [ground\\profiles.yaml, ./pads.yaml]\n",
        "ground/profiles.yaml": PROFILES + "include: ../soils.json\n",
        "soils.json": json.dumps({"soils": {"sand": {"gamma": 18, "phi": 30}}}),
        "pads.yaml": PAD + "include: soils.json\n",
    }
    parts = project(files)
    assert parts.model_dump() == whole.model_dump()
    assert parts.included == {name: text.encode() for name, text in files.items() if name != "main.yaml"}


def test_an_error_names_the_included_file_and_its_line(refusal):
    files = {"main.yaml": HEAD + PAD + "include: g.yaml", "g.yaml": PROFILES + SOILS.replace("30", "300")}
    assert refusal(files).startswith("/g.yaml:4: soils.sand.phi: 300")
    files["g.yaml"] = SOILS + PROFILES + PAD
    assert refusal(files).startswith("/g.yaml:6: elements[0].id: 'F1' is used twice")


@pytest.mark.parametrize(
    "path", ["../out.yaml", "..\\out.yaml", "a/../../out.yaml", "../job/in.yaml", "{out}", "C:\\out.yaml", "C:out.yaml"]
)
def test_no_path_leads_out_of_the_folder(refusal, tmp_path, path):
    (tmp_path / "out.yaml").write_text(SOILS)
    files = {"main.yaml": HEAD + f"include: '{path.format(out=tmp_path / 'out.yaml')}'", "in.yaml": SOILS}
    assert "from the submission's folder downward" in refusal(files)


def test_a_link_is_followed_only_within_the_folder(project, refusal, tmp_path):
    (tmp_path / "out.yaml").write_text(SOILS)
    (tmp_path / "job").mkdir()
    for link, target in (("up", tmp_path), ("near.yaml", "in.yaml"), ("loop.yaml", "loop.yaml")):
        (tmp_path / "job" / link).symlink_to(target)
    assert "sand" in project({"main.yaml": HEAD + "include: near.yaml", "in.yaml": SOILS}).soils
    assert "leads outside" in refusal({"main.yaml": HEAD + "include: up/out.yaml"})
    assert "leads outside" in refusal({"main.yaml": HEAD + "tables: [{file: up/out.yaml, holds: loads}]"})
    assert refusal({"main.yaml": HEAD + "include: loop.yaml"}).startswith("/main.yaml:4")


@pytest.mark.parametrize(
    ("own", "other", "words"),
    [
        ("", "include: main.yaml", "g.yaml:1: include[0]: these files include one another in a cycle: main.yaml → g"),
        (SOILS, SOILS, "g.yaml:2: soils.sand: is given twice, here and at /main.yaml:6"),
        ("gamma_w: 10", "gamma_w: 9.81", "g.yaml:1: gamma_w: is given twice"),
        ("", "situation: accidental\n" + PAD, "g.yaml:1: situation: is not the submission's 'persistent'"),
        ("", "standard: din-1054\n" + PAD, "g.yaml:1: standard: is not the submission's 'uk-na'"),
        ("", "soil: {}", "Did you mean 'soils'?"),
        ("", "soils: [sand]", "g.yaml:1: soils: needs names"),
        ("", "", "g.yaml:1: is empty"),
        ("", "format: 2", "Update geocheck"),
        ("", "include: h.yaml", "there is no file '/h.yaml'"),
        ("", "include: G.yaml", "one file on Windows"),
        ("", "include: Con.yaml", "Windows keeps for a device"),
        ("", SOILS + SOILS, "g.yaml:3: 'soils' is given twice"),
    ],
)
def test_nothing_is_overridden_or_dropped(refusal, own, other, words):
    assert words in refusal({"main.yaml": HEAD + "include: g.yaml\n" + own, "g.yaml": other})


@pytest.mark.parametrize(("limit", "value"), [("FILES", 3), ("INCLUDE_DEPTH", 2), ("TOTAL_BYTES", 90)])
def test_the_limits_hold(refusal, monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    chain = {f"{n}.yaml": f"include: {n + 1}.yaml" for n in range(5)} | {"5.yaml": SOILS}
    assert "limit of" in refusal({"main.yaml": HEAD + "include: 0.yaml", **chain})


def test_decimal_commas_cast_doubt_only_on_their_own_file(project, refusal):
    files = {"main.yaml": HEAD + "gamma_w: 9,81\ninclude: g.yaml", "g.yaml": "soils: {clay: {e0: 1.094}}"}
    assert project(files).soils["clay"].e0 == 1.094
    files["g.yaml"] = "soils: {clay: {Es: 1.094 MPa, gamma: '18,5'}}"
    assert "g.yaml:1: soils.clay.Es: this file has decimal commas" in refusal(files)


def test_plain_values_read_no_file():
    with pytest.raises(checker.InputError, match="itself a file"):
        checker.parse({"format": 1, "project": {"title": "Job"}, "standard": "uk-na", "include": "g.yaml"})


def test_keys_and_choices_may_be_in_any_letter_case(project, refusal):
    text = HEAD + SOILS + PROFILES + PAD
    other = text
    for word in ("soils", "phi", "type", "footing", "kind", "permanent", "width"):
        other = other.replace(word, word.title())
    assert project({"a.yaml": other}).model_dump() == project({"b.yaml": text}).model_dump()
    assert refusal({"a.yaml": other.replace("Phi: 30", "Phi: 300")}).startswith("/a.yaml:5:")
    assert "unknown key 'Phi'" in refusal({"a.yaml": text.replace("phi: 30", "phi: 30, Phi: 35")})
    assert "unknown key 'Cu'" in refusal({"a.yaml": text.replace("phi: 30", "Cu: 6")})


def test_the_schema_accepts_includes_and_tables():
    content = YAML(typ="safe").load(EXAMPLES / "school.yaml")
    content["elements"] = [{"id": "F1", "type": "footing", "profile": "BH1", "width": 2, "length": 2, "depth": 1}]
    jsonschema.validate(content, checker.schema())
    content["tables"][0]["holds"] = "cakes"
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(content, checker.schema())


def test_a_submission_with_tables_can_go_to_another_process():
    submission = checker.load(EXAMPLES / "school.yaml")
    copy = pickle.loads(pickle.dumps(submission))
    assert (copy.model_dump(), copy.included) == (submission.model_dump(), submission.included)


def test_a_report_embeds_every_file_and_recomputes_without_them(project, tmp_path):
    files = {
        "main.yaml": HEAD + "include: ground\\g.yaml\n",
        "ground/g.yaml": SOILS + PROFILES + "tables: [{file: ../pads.csv, holds: footings}]",
        "pads.csv": "id;profile;width;length;depth;permanent.V\nF1;P;2,5;2;1;500\n".encode("utf-16"),
    }
    checker.write_report(checker.check(project(files), steps=False, figures=False), tmp_path / "report.pdf")
    shutil.rmtree(tmp_path / "job")
    pdf = (tmp_path / "report.pdf").read_bytes()
    archive = read_archive(pdf)
    assert archive.files["submission/pads.csv"] == files["pads.csv"]
    again = recompute(pdf, archive)
    assert (again.differences, again.obstacles) == ([], [])
    archive.files["submission/pads.csv"] = files["pads.csv"].replace(b"5\x000\x000", b"9\x000\x000")
    assert recompute(pdf, archive).differences
