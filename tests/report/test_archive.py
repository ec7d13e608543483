import datetime
import hashlib
import shutil
from pathlib import Path

import pytest
from PIL import Image

import checker
from checker.model import Footing
from checker.report.archive import archive_of
from checker.report.html import render_html

EXAMPLES = Path(__file__).parents[2] / "examples"
INCLUDED = ("school/footings.csv", "school/ground.yaml", "school/loads.csv")


@pytest.fixture
def school(tmp_path):
    shutil.copytree(EXAMPLES / "school", tmp_path / "school")
    return Path(shutil.copy(EXAMPLES / "school.yaml", tmp_path))


def digest(content):
    return hashlib.sha256(content).hexdigest()


def checked(submission):
    return checker.check(submission, steps=False, figures=False)


def test_the_hash_of_one_file_is_that_files():
    assert checker.load(EXAMPLES / "depot.yaml").sha256 == digest((EXAMPLES / "depot.yaml").read_bytes())


def test_the_hash_of_the_input_covers_its_included_files(school):
    lines = (f"{digest((school.parent / name).read_bytes())}  {name}\n" for name in ("school.yaml", *INCLUDED))
    expected = digest("".join(lines).encode())
    result = checked(checker.load(school))
    assert result.basis.input_sha256 == expected
    assert f"Input as a whole</th><td><code>{expected}" in render_html(result)
    with (school.parent / "school/ground.yaml").open("a") as ground:
        ground.write("# a remark\n")
    assert checker.load(school).sha256 != expected


def test_the_archive_of_a_changed_copy_gives_the_same_archive_again(school):
    Image.new("RGB", (4, 2)).save(school.parent / "logo.png")
    school.write_text(school.read_text("utf-8").replace("project:", "project:\n  firm: {logo: logo.png}"), "utf-8")
    loaded = checker.load(school)
    loads = [{"name": "dead", "kind": "permanent", "V": 500}]
    new = Footing(id="N", profile=loaded.elements[0].profile, width=2, length=2, depth=1, loads=loads)
    copy = loaded.model_copy(update={"elements": (*loaded.elements, new)})
    assert list(copy.included) == ["logo.png"]
    archive = archive_of(checked(copy), "en", day := datetime.date(2027, 1, 1), "")
    with archive.unpacked() as folder:
        assert archive_of(checked(checker.load(folder / archive.manifest.submission)), "en", day, "") == archive


def test_a_logo_that_was_never_read_stops_the_report(school):
    loaded = checker.load(school)
    project = type(loaded.project)(title="T", firm={"logo": "new.png"})
    with pytest.raises(checker.InputError, match="was not read with the submission"):
        render_html(checked(loaded.model_copy(update={"project": project})))


@pytest.mark.parametrize("epoch", ["2027-01-01", "1800000000000"])
def test_a_date_that_cannot_be_read_is_a_wrong_call(geocheck, school, monkeypatch, epoch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", epoch)
    run = geocheck("check", school, "--report", school.with_suffix(".html"))
    assert (run.code, "SOURCE_DATE_EPOCH: needs whole seconds" in run.err) == (2, True)
