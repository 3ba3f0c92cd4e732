"""The cluster driver gives the bits of one machine, even when it loses a worker. Run with `pytest scripts`.

The program is the one that ALMANACH names, or else the one that the driver finds.
"""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import cluster
import psutil
import pytest
from distributed import Client

ROOT = Path(__file__).resolve().parents[1]
RUN = ROOT / "assumptions" / "per.yaml"
PROGRAM = cluster.find_program(os.environ.get("ALMANACH")) or "almanach"


@pytest.fixture(scope="module")
def client() -> Iterator[Client]:
    with cluster.connect(None, workers=2) as connected:
        yield connected


def contents(folder: Path) -> dict[Path, bytes]:
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def on_one_machine(command: str, file: Path, out: Path, *options: str) -> dict[Path, bytes]:
    subprocess.run([PROGRAM, command, str(file), "--out", str(out), *options], check=True, capture_output=True)
    return contents(out)


def kill_a_busy_worker(workers: list[psutil.Process]) -> bool:
    """Kills a worker that is computing a shard, and its program with it, as the loss of a machine would."""
    for worker in workers:
        with suppress(psutil.NoSuchProcess):
            for program in worker.children():
                if "--shard=3/6" in program.cmdline():
                    worker.kill()
                    with suppress(psutil.NoSuchProcess):
                        program.kill()
                    return True
    return False


def test_a_run_that_loses_a_worker_gives_the_bits_of_one_machine(client: Client, tmp_path: Path) -> None:
    options = ["--set", "scenarios.count=1500"]
    workers = [psutil.Process(pid) for pid in client.run(os.getpid).values()]
    job = cluster.Job(PROGRAM, "run", RUN, tmp_path / "spread", shards=6, options=options)
    with ThreadPoolExecutor(1) as background:
        driven = background.submit(cluster.drive, client, job)
        while not kill_a_busy_worker(workers):
            assert not driven.done(), f"the run ended before a worker could be killed: {driven.exception()}"
            time.sleep(0.002)
        assert "Solvency ratio" in driven.result()
    assert contents(job.out) == on_one_machine("run", RUN, tmp_path / "alone", *options)


def test_a_study_gives_the_bits_of_one_machine(client: Client, tmp_path: Path) -> None:
    (tmp_path / "run.yaml").write_text(f"extends: {RUN}\nscenarios: {{count: 64}}\n")
    study = tmp_path / "study.yaml"
    study.write_text("run: run.yaml\ngrid: {investment.equity_share: [0.3, 0.5, 0.7]}\n")
    cluster.drive(client, cluster.Job(PROGRAM, "study", study, tmp_path / "spread", shards=2))
    assert contents(tmp_path / "spread") == on_one_machine("study", study, tmp_path / "alone")


def test_the_local_cluster_listens_on_loopback_alone(client: Client) -> None:
    client.wait_for_workers(2)
    processes = [psutil.Process(), *(psutil.Process(pid) for pid in client.run(os.getpid).values())]
    sockets = [socket for process in processes for socket in process.net_connections()]
    assert {socket.laddr.ip for socket in sockets if socket.status == psutil.CONN_LISTEN} == {cluster.LOOPBACK}


def test_bad_input_is_reported_and_leaves_nothing(tmp_path: Path) -> None:
    arguments = ["run", str(RUN), "--workers=1", "--program", PROGRAM, "--out", str(tmp_path / "out")]
    done = subprocess.run(
        [sys.executable, cluster.__file__, *arguments, "--set", "horizn=3"], capture_output=True, text=True
    )
    assert done.returncode == 2 and "horizon" in done.stderr
    assert list(tmp_path.iterdir()) == []
