"""Times each simulation of `almanach design` against plain NumPy, and checks that their figures agree.

    cargo build --release && python scripts/benchmark_design.py [--program PATH] [--threads N] [--repeats N] [CASE ...]

It needs numpy, scipy and pyyaml. Each case is an example of `assumptions/design`, and each time is the best of the
repeats. The program's time is its `compute` stage: paths, statistics and standard errors, without the files. Exits with
1 if a figure disagrees, or if a simulation on all threads is less than five times as fast.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import design_in_numpy as peer
import yaml
from design_in_numpy import Figures, Keys

ROOT = Path(__file__).resolve().parent.parent
TARGET = 5
# Of hundreds of figures from two independent runs, none should be this many standard errors apart.
WIDEST_GAP = 5


@dataclass
class Case:
    example: str
    peer: Callable[[Keys, Keys], Figures]
    # By dotted key; `None` removes it.
    changes: Keys

    def settings(self) -> Keys:
        keys: Keys = yaml.safe_load((ROOT / "assumptions/design" / f"{self.example}.yaml").read_text())
        for path, value in self.changes.items():
            *parents, key = path.split(".")
            block = find(keys, parents)
            block[key] = value
            if value is None:
                del block[key]
        return keys


GRID = {30: [0, 0.5, 0.2], 45: [0.1, 0.5, 0], 55: [0.2, 0.1, 0], 60: [0.2, 0, 0], 63: [0.1, 0, 0]}
EXITS = {"paths": 100_000, "hedge": None, "exits.table": "none", "quote.ratchet": True, "quote.cap": 1.3}
HEDGE = {"paths": 8, "fees": None, "hedge.paths": 10_000}
CASES = {
    "glide_path_test": Case("glide_path", peer.glide_path, {"paths": 50_000, "allocations": GRID}),
    "glide_path_search": Case("glide_path", peer.glide_path, {"paths": 20_000}),
    "pension_outcome": Case("pension_outcome", peer.pension_outcome, {"paths": 20_000}),
    "variable_annuity_exits": Case("variable_annuity", peer.variable_annuity_exits, EXITS),
    "variable_annuity_hedge": Case("variable_annuity", peer.variable_annuity_hedge, HEDGE),
    "structured_fund": Case("structured_fund", peer.structured_fund, {"paths": 20_000}),
    "diversified_fund": Case("diversified_fund", peer.diversified_fund, {"paths": 2000, "levers": None}),
    "diversified_fund_levers": Case("diversified_fund", peer.diversified_fund, {"paths": 2000}),
}


def find(tree: Any, path: list[str]) -> Any:
    for key in path:
        tree = tree[int(key)] if isinstance(tree, list) else tree[key]
    return tree


def run_program(program: Path, keys: Keys, threads: int) -> tuple[float, float, Keys]:
    """The seconds of the computation and of the whole command, and the summary."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "case.yaml").write_text(yaml.safe_dump(keys, sort_keys=False))
        command = [str(program), "design", "case.yaml", "--json", "--timings", "--threads", str(threads)]
        start = time.perf_counter()
        ran = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        whole = time.perf_counter() - start
    stage = re.search(r"timing: compute ([\d.]+) s", ran.stderr)
    if ran.returncode != 0 or stage is None:
        sys.exit(ran.stderr)
    return float(stage[1]), whole, json.loads(ran.stdout)


def widest_gap(summary: Keys, figures: Figures) -> tuple[float, str]:
    """The figure on which the two runs differ most, in standard errors of their difference."""

    def gap(key: str) -> float:
        path = key.split(".")
        named = max(rank for rank, part in enumerate(path) if not part.isdigit())
        error = find(summary, [*path[:named], f"{path[named]}_standard_error", *path[named + 1 :]])
        return float(abs(figures[key] - find(summary, path)) / (2**0.5 * error + 1e-9))

    return max((gap(key), key) for key in figures)


def measure(name: str, program: Path, threads: int, repeats: int) -> bool:
    """Prints a case's line, and says whether it passes."""
    keys, times = CASES[name].settings(), []
    for _ in range(repeats):
        (alone, _, summary), (together, whole, same) = (run_program(program, keys, count) for count in [1, threads])
        start = time.perf_counter()
        figures = CASES[name].peer(keys, summary)
        times.append((time.perf_counter() - start, alone, together, whole))
    numpy, alone, together, whole = (min(column) for column in zip(*times, strict=True))
    gap, key = widest_gap(summary, figures)
    speeds = " | ".join(f"{1e3 * seconds:.1f} ms, {numpy / seconds:.1f}x" for seconds in [alone, together, whole])
    print(f"| {name} | {1e3 * numpy:.0f} ms | {speeds} | {gap:.1f} of {len(figures)} |", flush=True)
    faults = {
        f"{key} is {gap:.1f} standard errors from NumPy's": gap > WIDEST_GAP,
        "the thread count changes the summary": summary != same,
        f"less than {TARGET} times as fast": numpy / together < TARGET,
    }
    for fault in filter(faults.get, faults):
        print(f"{name}: {fault}", file=sys.stderr)
    return not any(faults.values())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"any of {', '.join(CASES)}; by default all")
    parser.add_argument("--program", type=Path, default=ROOT / "target/release/almanach")
    parser.add_argument("--threads", type=int, default=os.cpu_count())
    parser.add_argument("--repeats", type=int, default=5)
    args = parser.parse_args()
    if unknown := set(args.cases) - set(CASES):
        parser.error(f"no case {', '.join(sorted(unknown))}")
    print(f"| Case | NumPy | 1 thread | {args.threads} threads | Whole command | Widest gap, in standard errors |")
    print("|---|---|---|---|---|---|")
    passed = [measure(name, args.program.resolve(), args.threads, args.repeats) for name in args.cases or CASES]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
