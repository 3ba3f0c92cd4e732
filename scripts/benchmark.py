"""Speed and memory of almanach, as ratios within one run.

    cargo build --release
    python scripts/benchmark.py [PART ...] [--bench FOLDER]

A cell is one model point, in one scenario, for one year. `--bench` is the folder with the two measuring sticks:
limit.rs, which needs rustc and AVX2, and peer_speed.py, which needs heavylight. The lifelib peer needs lifelib,
modelx and openpyxl. What is missing is skipped, and said so.
"""

import argparse
import importlib.util
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmark_runs import ROOT, Bench, Case, Run

MILLION = 1e6
# The limit program and the peers give the best of so many tries, and a base run gets as many.
LIMIT_TRIES, PEER_TRIES = 7, 5


def show(what: str, figure: str, target: str = "") -> None:
    print(f"  {what:<66}{figure:>18}   {target}", flush=True)


def show_rate(what: str, cells_a_second: float) -> None:
    show(what, f"{cells_a_second / MILLION:,.1f} M cells/s")


def interleaved(*measures: Callable[[], float], rounds: int = 5) -> list[float]:
    """The best of each rate. They take turns, so that a busy spell of the machine falls on all."""
    return [max(rates) for rates in zip(*([measure() for measure in measures] for _ in range(rounds)), strict=True)]


def kernel(bench: Bench) -> None:
    """1,000 distinct savers x 1,000 scenarios x 50 years"""
    savers = bench.case(Case())
    base, shocks, one, two, limit = interleaved(
        bench.base_rate(savers, LIMIT_TRIES),
        lambda: bench.run(savers).rate,
        lambda: 1 / bench.run(savers).seconds,
        lambda: 1 / bench.run(savers, threads=2).seconds,
        bench.limit,
    )
    show_rate("base run with each saver's own value, one core", base)
    show_rate("all the projections of a closing, one core", shocks)
    show("the whole closing on two cores / on one", f"{two / one:.2f} x", "at least 1.8")
    for simd in ("avx2", "scalar"):
        if bench.has(simd):
            show_rate(f"base run, ALMANACH_SIMD={simd}", max(bench.base(savers, simd=simd).rate for _ in range(2)))
    if limit:
        show_rate("limit.rs", limit)
        show("base run / limit", f"{base / limit:.0%}", "at least 75%")
        show("closing / limit", f"{shocks / limit:.0%}", "at least 50%")


def cohorts(bench: Bench) -> None:
    """The cost of 4,000 more scenarios for 8,000 policies / for 50, on 10 seniorities and 5 rates, one core"""

    def ratio(product: str, run: Callable[[Path], Run]) -> float:
        def rate(points: int, scenarios: int) -> Callable[[], float]:
            case = bench.case(Case(points=points, scenarios=scenarios, product=product, cohorts=True))
            return lambda: 1 / run(case).projecting

        rates = interleaved(*(rate(points, count) for points in (50, 8000) for count in (2048, 6048)), rounds=3)
        few_short, few_long, many_short, many_long = (1 / each for each in rates)
        return (many_long - many_short) / (few_long - few_short)

    for product, savers in (("savings", "savers who never retire"), ("per", "a PER with annuities")):
        show(f"{savers}: base run with own values", f"{ratio(product, bench.base):.2f} x", "at most 2")
        show(f"{savers}: all the projections of a closing", f"{ratio(product, bench.run):.2f} x", "at most 2")


def sizes(bench: Bench) -> None:
    """More distinct savers than the cache holds, one core"""
    counts = (1_000, 10_000, 100_000)
    cases = [bench.case(Case(points=count, scenarios=min(1000, 25_600_000 // count))) for count in counts]
    rates = interleaved(*(bench.base_rate(case) for case in cases), rounds=3)
    for count, rate in zip(counts[1:], rates[1:], strict=True):
        show(f"rate at {count:,} savers / rate at 1,000", f"{rate / rates[0]:.0%}", "at least 75%")


def features(bench: Bench) -> None:
    """A PER in which every saver has every option: all the projections of a closing, one core"""
    cases = [bench.case(Case(product=product)) for product in ("per", "every", "savings")]
    # A short run more often falls in a quiet spell, so the best of each would not compare like with like.
    rounds = [[bench.run(case).rate for case in cases] for _ in range(9)]
    show_rate("with every option", max(every for _, every, _ in rounds))
    for what, position in (("the same PER with no option", 0), ("the kernel's savers", 2)):
        ratio = statistics.median(rates[position] / rates[1] for rates in rounds)
        show(f"time a cell / that of {what}", f"{ratio:.2f} x", "at most 2")


def peers(bench: Bench) -> None:
    """Peers on one core; their models have no assets and no profit reserve"""
    savers, script = bench.case(Case()), bench.sticks / "peer_speed.py"
    ours = {
        "all the projections of a closing": lambda: bench.run(savers).rate,
        "base run with each saver's own value": bench.base_rate(savers, PEER_TRIES),
    }

    def against(peer: str, rate: Callable[[], float], target: int) -> None:
        theirs, *rates = interleaved(rate, *ours.values(), rounds=3)
        show_rate(peer, theirs)
        for what, own in zip(ours, rates, strict=True):
            show(f"  {what}", f"{own / theirs:.1f} x", f"at least {target}")

    def heavylight_rate() -> float:
        done = subprocess.run([sys.executable, script, "1000"], capture_output=True, check=True)
        return float(done.stdout.split()[-1])

    def lifelib_apart() -> float:
        """In a process of its own: a child's peak memory starts from its parent's."""
        with ProcessPoolExecutor(1) as apart:
            return apart.submit(lifelib_rate).result()

    if script.exists() and importlib.util.find_spec("heavylight"):
        against("heavylight, 1,000 points", heavylight_rate, 6)
    else:
        show("heavylight", "skipped", "it, or peer_speed.py, is absent")
    if importlib.util.find_spec("lifelib") and importlib.util.find_spec("modelx"):
        against("lifelib CashValue_ME_EX4, each monthly step counted as a cell", lifelib_apart, 70)
    else:
        show("lifelib", "skipped", "lifelib or modelx is not installed")


def lifelib_rate() -> float:
    lifelib, modelx = (importlib.import_module(name) for name in ("lifelib", "modelx"))
    model = modelx.read_model(Path(lifelib.__path__[0]) / "libraries" / "savings" / "CashValue_ME_EX4")
    seconds = []
    for _ in range(PEER_TRIES):
        model.clear_all()
        start = time.process_time()
        rows = len(model.Projection.result_pv())
        seconds.append(time.process_time() - start)
    return rows * int(model.Projection.max_proj_len()) / min(seconds)


def fastest(run: Callable[[], Run], rounds: int = 3) -> Run:
    return min((run() for _ in range(rounds)), key=lambda done: done.seconds)


def job(bench: Bench) -> None:
    """Whole closings, with all shocks and the report"""
    closing = fastest(lambda: bench.run(bench.case(Case())))
    rest = 1 - closing.projecting / closing.seconds
    show("1,000 distinct savers, one core", f"{closing.seconds:.2f} s")
    show("reading, generating, hashing, Parquet and report in that", f"{rest:.0%}", "under a third")
    both = fastest(lambda: bench.run(bench.case(Case()), threads=2))
    show("on two cores", f"{both.seconds:.2f} s")
    show("peak memory", f"{both.megabytes:,.0f} MB", "under 500")
    limit = max(bench.limit() for _ in range(3))
    for threads, cores in ((1, "one core"), (2, "two cores")):
        example = min(bench.run(ROOT / "assumptions" / "per.yaml", threads=threads).seconds for _ in range(5))
        show(f"assumptions/per.yaml, {cores}", f"{example:.2f} s")
        if limit:
            show("that / the limit's time for 500 million cells", f"{example * limit / 5e8:.2f} x", "under 1")


def growth(bench: Bench, what: str, small: Case, large: Case, most_megabytes: int) -> None:
    few, many = (bench.run(bench.case(case), threads=2) for case in (small, large))
    show(what, f"{many.seconds:.1f} s")
    show("peak memory", f"{many.megabytes:,.0f} MB", f"under {most_megabytes:,}")
    show("time / that of a tenth as many", f"{many.seconds / few.seconds:.1f} x", "at most 12")


def policies(bench: Bench) -> None:
    """Policy by policy, with all shocks, two cores"""
    small, large = (Case(points=count, product="per", distinct=False) for count in (1_000_000, 10_000_000))
    growth(bench, "10 million policies x 1,000 scenarios", small, large, 4000)


def scenarios(bench: Bench) -> None:
    """Streamed scenarios, with all shocks, two cores"""
    small, large = (Case(points=10, product="per", scenarios=count) for count in (10_000, 100_000))
    growth(bench, "10 savers x 100,000 scenarios", small, large, 2000)


def assets(bench: Bench) -> None:
    """The cost of 20,000 more scenarios, one core"""

    def rate(lines: int) -> Callable[[], float]:
        few, many = (bench.case(Case(points=10, lines=lines, scenarios=count)) for count in (1_000, 21_000))
        return lambda: 1 / (bench.base(many).projecting - bench.base(few).projecting)

    short, long = interleaved(rate(50), rate(50_000), rounds=3)
    show("with 50,000 asset lines / with 50", f"{short / long:.2f} x", "about 1")


PARTS = {part.__name__: part for part in (kernel, cohorts, sizes, features, peers, job, policies, scenarios, assets)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; by default all")
    parser.add_argument("--program", type=Path, default=ROOT / "target" / "release" / "almanach")
    parser.add_argument("--bench", type=Path, default=ROOT.parent / "shared" / "bench")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no part {', '.join(sorted(unknown))}; choose among {', '.join(PARTS)}")
    if not arguments.program.exists():
        parser.error(f"{arguments.program} is absent; run `cargo build --release`")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.program, arguments.bench, Path(scratch))
        for name in arguments.parts or PARTS:
            print(f"{name}: {PARTS[name].__doc__}", flush=True)
            PARTS[name](bench)


if __name__ == "__main__":
    main()
