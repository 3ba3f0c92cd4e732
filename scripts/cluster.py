"""Spreads a run or a study over a Dask cluster, and gives the same folder as one machine.

    python scripts/cluster.py run assumptions/per.yaml --out outputs/per
    python scripts/cluster.py study assumptions/sensitivities.yaml --out outputs/sensitivities

Without --scheduler, a cluster is started on this machine, on the loopback interface alone. With it, the workers need
the program, and must see the inputs and the output's parent folder under the same paths as this machine does.
"""

import argparse
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from types import FrameType

try:
    from distributed import Client, KilledWorker, LocalCluster, as_completed, wait
except ImportError:
    sys.exit("error: this script needs Dask: pip install distributed")

LOOPBACK = "127.0.0.1"
# A task whose program was ended by a signal, as when its machine runs out of memory, is tried again so many times.
RETRIES = 2
# Once this file is in the folder of the shards, every worker stops its program.
STOP = "stop"
# The seconds between a worker's looks at that file, and the most that are spent waiting for all to stop.
POLL = 0.2
PATIENCE = 30


@dataclass(frozen=True)
class Job:
    """One run or study, and how to cut it."""

    program: str
    command: str
    file: Path
    out: Path
    shards: int
    threads: int = 1
    force: bool = False
    quiet: bool = False
    options: Sequence[str] = ()
    # The options that say how the result is printed, which the merge takes too.
    display: Sequence[str] = ()


class Failure(Exception):
    """The job ends with a status other than 0, which trying again would not cure."""

    def __init__(self, complaint: str, printed: str = "", status: int = 2) -> None:
        super().__init__(complaint, printed, status)
        self.complaint = complaint
        self.printed = printed
        self.status = status


def run_program(
    command: Sequence[str], stderr: int | None = None, is_abandoned: Callable[[], bool] = lambda: False
) -> subprocess.CompletedProcess[str]:
    """Runs the program to its end. If this is interrupted or abandoned, the program is given time to tidy up."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=stderr, text=True) as program:
        try:
            while not is_abandoned():
                with suppress(subprocess.TimeoutExpired):
                    printed, complaint = program.communicate(timeout=POLL)
                    return subprocess.CompletedProcess(command, program.returncode, printed, complaint)
        finally:
            program.terminate()
            program.wait()
    return subprocess.CompletedProcess(command, 2, "", "error: the job was stopped")


def compute(command: list[str], folder: Path) -> Failure | None:
    """On a worker: writes one shard, and gives the program's complaint if it has one.

    A folder appears whole or not at all, so one that is there is done, even if its worker was lost since.
    """

    def is_abandoned() -> bool:
        return (folder.parent / STOP).exists() or not folder.parent.is_dir()

    if folder.exists():
        return None
    if is_abandoned():
        return Failure(f"error: the job was stopped, or a worker does not see {folder.parent}")
    done = run_program([*command, "--out", str(folder)], subprocess.PIPE, is_abandoned)
    if done.returncode == 0 or folder.exists():
        return None
    if done.returncode < 0:
        raise ChildProcessError(f"shard {folder.name} was ended by signal {-done.returncode}")
    return Failure(done.stderr or f"error: shard {folder.name} ended with status {done.returncode}", done.stdout)


def spread(client: Client, job: Job, work: Path, name: str, extra: Sequence[str] = ()) -> list[str]:
    """Computes every shard of one round, and gives their folders. If it cannot, no program is left running."""
    options = [f"--threads={job.threads}", *job.options, *job.display, *extra]
    common = [job.program, job.command, str(job.file), "--quiet", *options]
    folders = [work / f"{name}-{k}" for k in range(1, job.shards + 1)]
    futures = []
    try:
        for k, folder in enumerate(folders, start=1):
            command = [*common, f"--shard={k}/{job.shards}"]
            futures.append(client.submit(compute, command, folder, retries=RETRIES, pure=False))
        for count, future in enumerate(as_completed(futures), start=1):
            if failure := future.result():
                raise failure
            if not job.quiet:
                print(f"{name} round: {count} of {job.shards} shards", file=sys.stderr)
    except BaseException:
        # Dask cannot end a task that has started, so each is asked to end itself.
        (work / STOP).touch()
        with suppress(Exception):
            wait(futures, timeout=PATIENCE)
        raise
    finally:
        client.cancel(futures)
    return [str(folder) for folder in folders]


def merge(job: Job, arguments: Sequence[str]) -> str:
    """Runs `almanach merge` on this machine, and gives what it prints."""
    done = run_program([job.program, "merge", *(["--quiet"] if job.quiet else []), *arguments])
    if done.returncode == 1:
        # The folder is written, and one of its checks failed.
        raise Failure("", done.stdout, status=1)
    if done.returncode != 0:
        raise Failure("error: the shards could not be merged", done.stdout if "--json" in job.display else "")
    return done.stdout


def drive(client: Client, job: Job) -> str:
    """Computes the job on the cluster, writes its folder, and gives its result as the program prints it."""
    # The program makes any folders that are missing, unless it refuses the place.
    beside = next(parent for parent in job.out.parents if parent.is_dir())
    work = Path(tempfile.mkdtemp(prefix=f".{job.out.name}.shards-", dir=beside))
    try:
        shards = spread(client, job, work, "first")
        if job.command == "run":
            selection = str(work / "selection")
            if json.loads(merge(job, [*shards, "--select", "--json", "--out", selection]))["second_round"]:
                shards += spread(client, job, work, "second", ["--selection", selection])
        return merge(job, [*shards, "--out", str(job.out), *job.display, *(["--force"] if job.force else [])])
    finally:
        shutil.rmtree(work, ignore_errors=True)


@contextmanager
def connect(scheduler: str | None, workers: int) -> Iterator[Client]:
    """A client of that scheduler, or else of a new cluster that only this machine can reach."""
    if scheduler:
        with Client(scheduler) as client:
            yield client
        return
    with (
        LocalCluster(
            n_workers=workers,
            threads_per_worker=1,
            host=LOOPBACK,
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": f"{LOOPBACK}:0"},
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


def positive(text: str) -> int:
    """A whole number from 1."""
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def find_program(name: str | None) -> str | None:
    """The program named, or else the one on the path, or else this repository's release build."""
    built = str(Path(__file__).resolve().parents[1] / "target" / "release" / "almanach")
    found = shutil.which(name) if name else shutil.which("almanach") or shutil.which(built)
    return found and os.path.abspath(found)


def parse() -> tuple[argparse.Namespace, list[str]]:
    """This script's options, and those that it hands to the program."""
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="Any other option (--set, --no-shocks, --scramblings) is handed to the program.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("command", choices=["run", "study"])
    parser.add_argument("file", type=Path, help="the run file or the study file")
    parser.add_argument("--out", type=Path, help="the folder to write (default: outputs/<name of the file>)")
    parser.add_argument("--force", action="store_true", help="replace an earlier folder of the same kind")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="a running Dask scheduler, as tcp://host:8786")
    parser.add_argument("--workers", type=positive, default=os.cpu_count() or 1, help="of the local cluster")
    parser.add_argument("--shards", type=positive, help="default: one for each worker thread")
    parser.add_argument("--threads", type=positive, default=1, help="of each shard (default: 1)")
    parser.add_argument("--program", default=os.environ.get("ALMANACH"), help="default: almanach, from the path")
    parser.add_argument("--quiet", "-q", action="store_true", help="show no progress")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument("--lang", help="the language of the result and of the pages: en or fr")
    return parser.parse_known_args()


def execute(args: argparse.Namespace, options: list[str]) -> str:
    """Refuses what is bound to fail, and then does the job."""
    program = find_program(args.program)
    out = (args.out or Path("outputs") / args.file.stem).absolute()
    if program is None:
        raise Failure("error: the almanach program was not found; install it, or name it with --program")
    if out.is_dir() and any(out.iterdir()) and not args.force:
        raise Failure(f"error: {out} already exists; add --force to replace it, or choose another folder with --out")
    with connect(args.scheduler, args.workers) as client:
        client.wait_for_workers(1)
        shards = args.shards or sum(client.nthreads().values())
        display = [*(["--json"] if args.json else []), *([f"--lang={args.lang}"] if args.lang else [])]
        file = args.file.absolute()
        job = Job(program, args.command, file, out, shards, args.threads, args.force, args.quiet, options, display)
        return drive(client, job)


def unwind_on_signals() -> None:
    """Has a signal end the script through its `finally` clauses, with the status that a shell would give."""
    numbers = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]

    def unwind(received: int, _frame: FrameType | None) -> None:
        for number in numbers:
            signal.signal(number, signal.SIG_IGN)
        sys.exit(128 + received)

    for number in numbers:
        # One that is ignored, as under nohup, stays so.
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, unwind)


def main() -> int:
    """The exit status is the program's: 0 done, 1 a check failed, 2 nothing was written."""
    unwind_on_signals()
    try:
        print(execute(*parse()), end="")
    except Failure as failure:
        print(failure.printed, end="")
        if failure.complaint:
            print(failure.complaint.rstrip(), file=sys.stderr)
        return failure.status
    except (KilledWorker, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
