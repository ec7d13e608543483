import os
import sys
from pathlib import Path

import pytest
from distributed import LocalCluster

import checker
from checker.engine import parts
from checker.testing import footing, submission
from checker.workers import Cluster

CASES = Path(__file__).parents[1] / "cases"
FILES = [CASES / "bearing" / "sound-pad.yaml", CASES / "input" / "misspelt-key.yaml"]
FILES += [CASES / "bearing" / "crust-over-soft-clay.yaml"]


def local_cluster():
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    return LocalCluster(n_workers=1, threads_per_worker=1, silence_logs=50, **local)


@pytest.fixture(scope="module")
def address():
    with local_cluster() as cluster:
        yield cluster.scheduler_address


def test_a_cluster_prints_what_one_job_prints(geocheck, address):
    spread = geocheck("check", *FILES, "--format", "json", "--cluster", address)
    alone = geocheck("check", *FILES, "--format", "json")
    assert (spread.code, spread.out) == (alone.code, alone.out)
    assert len(spread.out.splitlines()) == 2


def test_a_worker_with_another_version_is_refused_before_any_work(geocheck, address, monkeypatch):
    ours = parts._libraries() | {"geocheck": "0.0.1"}
    monkeypatch.setattr(parts, "_libraries", lambda: ours)
    done = geocheck("check", FILES[0], "--cluster", address)
    assert (done.code, done.out) == (2, "")
    assert f"refused. geocheck: {checker.__version__} there, 0.0.1 here" in done.err


def test_the_task_of_a_worker_that_dies_once_is_done_by_the_next(address, tmp_path):
    def die_once(marker):
        if not marker.exists():
            marker.touch()
            os._exit(1)

    with Cluster(address) as cluster:
        cluster.submit(die_once, tmp_path / "died")
        result = checker.check(submission(footing()), executor=cluster)
    assert (tmp_path / "died").exists()
    assert result.findings == checker.check(submission(footing())).findings


def test_a_cluster_that_loses_its_last_worker_gives_errors_and_does_not_hang():
    with local_cluster() as local, Cluster(local.scheduler_address) as cluster:
        local.scale(0)
        local.sync(local._correct_state)
        cluster._patience = 0.5
        result = checker.check(submission(footing(id="A"), footing(id="B")), executor=cluster)
    assert [(f.element, f.status) for f in result.findings] == [("A", "error"), ("B", "error")]
    assert "no worker left" in result.findings[0].message


def test_without_dask_the_message_says_what_to_install(geocheck, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    done = geocheck("check", FILES[0], "--cluster", "tcp://127.0.0.1:1")
    assert done.code == 2
    assert "[dask]" in done.err
