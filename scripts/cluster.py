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
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

try:
    from distributed import Client, KilledWorker, LocalCluster, as_completed
except ImportError:
    sys.exit("error: this script needs Dask: pip install distributed")

LOOPBACK = "127.0.0.1"
# A task whose program was ended by a signal, as when its machine runs out of memory, is tried again so many times.
RETRIES = 2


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


class Refused(Exception):
    """The program ended with an error, which trying again would not cure."""


def compute(command: list[str], folder: Path) -> str | None:
    """On a worker: writes one shard, and gives the program's complaint if it has one.

    A folder appears whole or not at all, so one that is there is done, even if its worker was lost since.
    """
    if folder.exists():
        return None
    done = subprocess.run([*command, "--out", str(folder)], capture_output=True, text=True, check=False)
    if done.returncode == 0 or folder.exists():
        return None
    if done.returncode < 0:
        raise ChildProcessError(f"shard {folder.name} was ended by signal {-done.returncode}")
    return done.stderr or f"error: shard {folder.name} ended with status {done.returncode}"


def spread(client: Client, job: Job, work: Path, name: str, extra: Sequence[str] = ()) -> list[str]:
    """Computes every shard of one round, and gives their folders."""
    common = [job.program, job.command, str(job.file), "--quiet", f"--threads={job.threads}", *job.options, *extra]
    folders = [work / f"{name}-{k}" for k in range(1, job.shards + 1)]
    futures = [
        client.submit(compute, [*common, f"--shard={k}/{job.shards}"], folder, retries=RETRIES, pure=False)
        for k, folder in enumerate(folders, start=1)
    ]
    try:
        for count, future in enumerate(as_completed(futures), start=1):
            if complaint := future.result():
                raise Refused(complaint)
            if not job.quiet:
                print(f"{name} round: {count} of {job.shards} shards", file=sys.stderr)
    finally:
        client.cancel(futures)
    return [str(folder) for folder in folders]


def merge(job: Job, arguments: Sequence[str]) -> str:
    """Runs `almanach merge` on this machine, and gives what it prints."""
    quiet = ["--quiet"] if job.quiet else []
    done = subprocess.run([job.program, "merge", *quiet, *arguments], stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode != 0:
        raise Refused("error: the shards could not be merged")
    return done.stdout


def drive(client: Client, job: Job) -> str:
    """Computes the job on the cluster, writes its folder, and gives its result as the program prints it."""
    job.out.parent.mkdir(parents=True, exist_ok=True)
    work = Path(tempfile.mkdtemp(prefix=f".{job.out.name}.shards-", dir=job.out.parent))
    try:
        shards = spread(client, job, work, "first")
        if job.command == "run":
            selection = str(work / "selection")
            if json.loads(merge(job, [*shards, "--select", "--json", "--out", selection]))["second_round"]:
                shards += spread(client, job, work, "second", ["--selection", selection])
        return merge(job, [*shards, "--out", str(job.out), *(["--force"] if job.force else [])])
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
        epilog="Any other option (--set, --no-shocks, --lang) is handed to the program.",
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
    parser.add_argument("--quiet", action="store_true", help="show no progress")
    return parser.parse_known_args()


def execute(args: argparse.Namespace, options: list[str]) -> str:
    """Refuses what is bound to fail, and then does the job."""
    program = find_program(args.program)
    out = (args.out or Path("outputs") / args.file.stem).absolute()
    if program is None:
        raise Refused("error: the almanach program was not found; install it, or name it with --program")
    if out.is_dir() and any(out.iterdir()) and not args.force:
        raise Refused(f"error: {out} already exists; add --force to replace it, or choose another folder with --out")
    with connect(args.scheduler, args.workers) as client:
        client.wait_for_workers(1)
        shards = args.shards or sum(client.nthreads().values())
        job = Job(
            program, args.command, args.file.absolute(), out, shards, args.threads, args.force, args.quiet, options
        )
        return drive(client, job)


def main() -> int:
    """Exit status 0 if the folder is written, and else 2."""
    try:
        print(execute(*parse()), end="")
    except Refused as refusal:
        print(str(refusal).rstrip(), file=sys.stderr)
        return 2
    except (KilledWorker, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
