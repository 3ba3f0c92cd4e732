"""The cluster driver gives the bits of one machine, even when it loses a worker. Run with `pytest scripts`.

The program is the one that ALMANACH names, or else the one that the driver finds.
"""

import json
import os
import signal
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


def script(command: str, file: Path, out: Path, *options: str) -> list[str]:
    arguments = [command, str(file), "--workers=1", "--program", PROGRAM, "--out", str(out), *options]
    return [sys.executable, cluster.__file__, *arguments]


def test_bad_input_is_reported_and_leaves_nothing(tmp_path: Path) -> None:
    command = script("run", RUN, tmp_path / "new" / "out", "--set", "horizn=3", "--json")
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 2 and "horizon" in done.stderr
    assert "horizon" in json.loads(done.stdout)["errors"][0]
    assert list(tmp_path.iterdir()) == []


def test_a_search_with_no_answer_prints_and_exits_as_the_program_does(tmp_path: Path) -> None:
    (tmp_path / "run.yaml").write_text(f"extends: {RUN}\nhorizon: 10\nscenarios: {{count: 8}}\n")
    study = tmp_path / "study.yaml"
    study.write_text(
        "run: run.yaml\nsolve: {vary: {investment.equity_share: [0.1, 0.2]}, figure: solvency_ratio, target: 9000%}\n"
    )
    alone = subprocess.run(
        [PROGRAM, "study", str(study), "--out", str(tmp_path / "alone"), "--lang=fr"], capture_output=True, text=True
    )
    spread = subprocess.run(script("study", study, tmp_path / "spread", "--lang=fr"), capture_output=True, text=True)
    assert (spread.returncode, spread.stdout) == (1, alone.stdout)
    assert "error" not in spread.stderr
    assert contents(tmp_path / "spread") == contents(tmp_path / "alone")


def test_json_prints_the_summary_alone(tmp_path: Path) -> None:
    command = script("run", RUN, tmp_path / "out", "--json", "--set", "scenarios.count=8")
    printed = subprocess.run(command, capture_output=True, check=True).stdout
    assert json.loads(printed) == json.loads((tmp_path / "out" / "summary.json").read_bytes())


def test_a_terminated_script_leaves_no_folder_and_no_program(tmp_path: Path) -> None:
    with subprocess.Popen(script("run", RUN, tmp_path / "out", "--set", "scenarios.count=200000")) as driver:
        while not any(tmp_path.glob(".out.shards-*/.first-1.partial-*")):
            assert driver.poll() is None, "the script ended before a shard began"
            time.sleep(0.02)
        programs = [child for child in psutil.Process(driver.pid).children(True) if "--shard=1/1" in child.cmdline()]
        driver.terminate()
        assert driver.wait() == 128 + signal.SIGTERM
    assert [program.is_running() for program in programs] == [False]
    assert list(tmp_path.iterdir()) == []
