import json

import pytest

from checker.testing import footing, submission


@pytest.fixture
def diff(geocheck, tmp_path):
    def run(old, new, *options):
        for name, design in (("old.json", old), ("new.json", new)):
            (tmp_path / name).write_text(design.model_dump_json(exclude_unset=True), "utf-8")
        return geocheck("diff", tmp_path / "old.json", tmp_path / "new.json", *options).out

    return run


def test_order_and_defaults_that_are_spelt_out_are_no_change(diff):
    old = submission(footing(id="A"), footing(id="B"))
    assert "No differences." in diff(old, submission(footing(id="B"), footing(id="A", shape="rectangle"), gamma_w=10))


def test_it_names_the_input_and_tells_a_new_status_from_a_moved_number(diff):
    old = submission(footing(id="A"), footing(id="B"), footing(id="same"))
    new = submission(footing(id="A", width=0.4), footing(id="B", depth=1.2), footing(id="same"))
    inputs, status, moved, verdict = diff(old, new).split("\n\n")
    assert inputs.splitlines()[1:] == ["  elements[A].width: 2 → 0.4", "  elements[B].depth: 1 → 1.2"]
    assert "A bearing.drained GEO-2: pass → fail; utilisation" in status
    assert "B bearing.drained GEO-2: pass; utilisation" in moved
    assert "same" not in status + moved
    assert verdict == "Verdict: pass → fail.\n"


def test_a_finding_that_is_gone_and_a_new_easing_are_shown(diff):
    old, new = submission(footing(id="A"), footing(id="B")), submission(footing(id="A"), situation="transient")
    found = json.loads(diff(old, new, "--format", "json"))
    assert {change["new_status"] for change in found["findings"] if change["element"] == "B"} == {None}
    assert any("transient situation" in change["place"] for change in found["basis"])


def test_a_file_that_is_no_report_is_a_wrong_call(geocheck, tmp_path):
    (tmp_path / "a.pdf").write_text("no")
    run = geocheck("diff", tmp_path / "a.pdf", tmp_path / "a.pdf")
    assert (run.code, "no geocheck report" in run.err) == (2, True)
