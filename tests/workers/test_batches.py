import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import checker
from checker import library
from checker.engine import parts
from checker.testing import footing, submission
from checker.workers import Processes

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests" / "cases"
PASS, FAIL = CASES / "bearing" / "sound-pad.yaml", CASES / "bearing" / "crust-over-soft-clay.yaml"
INCOMPLETE, WRONG = CASES / "bearing" / "clay-without-cu.yaml", CASES / "input" / "misspelt-key.yaml"


@pytest.fixture(scope="module")
def processes():
    with Processes(2) as executor:
        yield executor


def three_footings():
    return submission(*(footing(id=name) for name in "ABC"))


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.yaml")), ids=lambda path: path.name)
def test_processes_give_the_result_and_the_figures_of_one_job(processes, path):
    design = checker.load(path)
    alone, spread = checker.check(design), checker.check(design, executor=processes)
    assert spread.model_dump_json() == alone.model_dump_json()
    assert (spread.findings, spread.chapters) == (alone.findings, alone.chapters)


def test_jobs_print_what_one_job_prints_and_a_bad_file_stops_no_other(geocheck):
    files = [PASS, WRONG, FAIL, "absent.yaml", INCOMPLETE]
    alone, spread = (geocheck("check", *files, "--format", "json", "--jobs", jobs) for jobs in (1, 2))
    assert spread == alone
    assert [json.loads(line)["verdict"] for line in spread.out.splitlines()] == ["pass", "fail", "incomplete"]
    assert spread.code == 2


def test_several_files_end_in_one_summary(geocheck):
    done = geocheck("check", PASS, WRONG, FAIL, INCOMPLETE, PASS)
    *rows, _blank, tally = done.out.lower().splitlines()[-7:]
    verdicts = [row.split(".yaml")[1].split()[0] for row in rows]
    assert verdicts == ["pass", "wrong", "fail", "incomplete", "pass"]
    assert tally == "5 files: 2 pass, 1 fail, 1 wrong input, 1 incomplete."


@pytest.mark.parametrize("format", ["text", "json", "junit"])
def test_an_error_of_our_own_in_one_file_stops_no_other_and_is_no_pass(geocheck, monkeypatch, format):
    load = library.load
    monkeypatch.setattr(library, "load", lambda path, **options: 1 / 0 if path == FAIL else load(path, **options))
    done = geocheck("check", FAIL, PASS, "--format", format)
    assert done.code == 3
    assert f"{FAIL}: geocheck stopped" in done.err
    assert str(PASS) in done.out


def test_more_files_than_are_read_ahead_come_in_order(monkeypatch):
    monkeypatch.setattr("checker.batch._PARTS_AHEAD", 2)
    files = [PASS, WRONG, INCOMPLETE] * 3
    with ThreadPoolExecutor(2) as threads:
        checked = list(checker.check_files(files, executor=threads))
    assert [(each.path, each.exit_code) for each in checked] == list(zip(files, [0, 2, 3] * 3, strict=True))


class Crashing:
    """Has the worker's process die in place of the second task."""

    def __init__(self, executor):
        self.executor, self.tasks = executor, 0

    def submit(self, *task):
        self.tasks += 1
        return self.executor.submit(*((os._exit, 1) if self.tasks == 2 else task))


def test_a_process_that_dies_gives_an_error_for_its_own_elements_only(processes):
    result = checker.check(three_footings(), executor=Crashing(processes))
    assert [(f.element, f.rule) for f in result.findings if f.status == "error"] == [("B", "core.worker")]
    assert {f.element for f in result.findings if f.status == "pass"} == {"A", "C"}
    assert result.verdict == "incomplete"
    assert checker.check(three_footings(), executor=processes).verdict == "pass"


def test_an_executor_that_takes_no_work_gives_errors():
    threads = ThreadPoolExecutor(1)
    threads.shutdown()
    result = checker.check(three_footings(), executor=threads)
    assert [(f.element, f.status) for f in result.findings] == [(name, "error") for name in "ABC"]


def test_threads_share_the_callers_plugins_and_a_process_with_others_is_refused(processes):
    registry = checker.Registry({"bearing": sys.modules["geocheck_bearing"]})
    with ThreadPoolExecutor(2) as threads:
        shared = checker.check(three_footings(), registry=registry, executor=threads)
    assert shared.findings == checker.check(three_footings(), registry=registry).findings
    refused = checker.check(three_footings(), registry=registry, executor=processes)
    assert {finding.status for finding in refused.findings} == {"error"}
    assert f"plugin slope: {checker.__version__} there, none here" in refused.findings[0].message


def test_a_process_with_another_version_is_refused(processes, monkeypatch):
    ours = parts._libraries() | {"geocheck": "0.0.1"}
    monkeypatch.setattr(parts, "_libraries", lambda: ours)
    result = checker.check(three_footings(), executor=processes)
    assert result.verdict == "incomplete"
    assert all("0.0.1 here" in finding.message for finding in result.findings)


def test_what_a_worker_prints_goes_to_standard_error(capfd):
    with Processes(1) as executor:
        executor.submit(print, "Trying it").result()
    assert capfd.readouterr() == ("", "Trying it\n")
