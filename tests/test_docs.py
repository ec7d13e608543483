"""The docs are current, their links lead somewhere, and their commands work."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from expectations import CASES, ROOT, of_findings
from generate_docs import rules_page, source_cells, text_of
from ruamel.yaml import YAML

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def shell(script, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    command = ["bash", "-e", "-c", script]
    return subprocess.run(command, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True)


def anchors(path):
    headings = re.findall(r"^#+ (.+)$", path.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_page_of_rules_is_what_the_rules_say():
    assert page("rules.md") == text_of(rules_page()), "Run: make docs"


def test_the_verification_page_has_every_expected_value():
    text = page("verification.md")
    missing = [expected for case in CASES for expected in of_findings(case) if source_cells(expected) not in text]
    assert missing == [], "Run: make docs"
    assert "(differs)" not in text


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_every_link_leads_somewhere(path):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", path.read_text("utf-8")):
        target = path.parent / name if name else path
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [path.name for path in PAGES[1:] if f"(docs/{path.name})" not in readme] == []


def test_the_first_check_goes_as_described(tmp_path):
    first, reports = re.findall(r"```sh\n(.*?)```", page("first-check.md"), re.DOTALL)
    assert shell(first, tmp_path).returncode == 0
    assert shell(reports, tmp_path).returncode == 0
    assert (tmp_path / "pad.pdf").read_bytes().startswith(b"%PDF")
    path = tmp_path / "pad" / "submission.yaml"
    starter = path.read_text("utf-8")
    for old, new, code, said in [
        ("width: 2.0", "width: 1.0", 1, r"bearing.drained +DA1-2 +[\d.]+ +fail.*bearing.width"),
        ("Es: 60 MPa", "", 3, r"settlement.total +SLS +not.checked"),
        ("Es: 60 MPa", "Es: 60", 2, r"submission.yaml:\d+.*60 MPa"),
    ]:
        path.write_text(starter.replace(old, new), "utf-8")
        done = shell(first.splitlines()[1], tmp_path)
        assert done.returncode == code
        assert re.search(said, done.stdout + done.stderr, re.DOTALL)


def test_the_workflow_stops_an_incomplete_check_and_still_writes_its_report(tmp_path):
    workflow = YAML(typ="safe").load(re.search(r"```yaml\n(.*?)```", page("ci.md"), re.DOTALL)[1])
    scripts = {step.get("name"): step.get("run") for step in workflow["jobs"]["check"]["steps"]}
    folder = tmp_path / "submissions"
    folder.mkdir()
    sound = Path(shutil.copy(ROOT / "templates" / "submission.yaml", folder / "pad.yaml"))
    assert shell(scripts["Check"], tmp_path).returncode == 0
    sound.write_text(sound.read_text("utf-8").replace("Es: 60 MPa", ""), "utf-8")
    assert shell(scripts["Check"], tmp_path).returncode == 3
    assert shell(scripts["Write the reports"], tmp_path).returncode == 0
    assert (tmp_path / "reports" / "pad.pdf").read_bytes().startswith(b"%PDF")
