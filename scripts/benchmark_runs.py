"""The portfolios of benchmark.py, and how one run of the program is timed."""

import os
import random
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HORIZON = 50

RUN = """\
valuation_date: 2024-12-31
horizon: {horizon}
curve: curve.csv
model_points: points.csv
assets: assets.csv
scenarios:
  count: {scenarios}
  rates: {{model: hull_white, mean_reversion: 0.025, volatility: 0.007}}
  equity: {{volatility: 0.2118}}
  property: {{volatility: 0.1259}}
  inflation: {{model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.005, volatility: 0.005}}
glide_paths: {{balanced: {{0: 0.15, 2: 0.3, 5: 0.45, 10: 0.6}}}}
investment: {{equity_share: 0.479, cash: 0.05, dividend_yield: 0.025, rent_yield: 0.03}}
fund: {{profit_reserve: {profit_reserve}}}
solvency: {{symmetric_adjustment: 0, tax_rate: 0.25825}}
products:
  plan:
    profit_share: 0.9
    glide_path: balanced
    loadings: {{premium: 0.01, reserve: 0.01, annuity: 0.01}}
    expenses: {{acquisition: 0.015, administration: 0.004, investment: 0.002, per_policy: 15}}
    mortality: {{table: {{male: TH00-02, female: TF00-02}}}}
    lapse:
      structural: {{0: 0.02, 5: 0.04, 8: 0.05}}
      penalty: {{0: 0.01, 5: 0}}
      dynamic: {{alpha: -0.06, beta: -0.02, gamma: 0.01, delta: 0.04, min: -0.04, max: 0.2}}
"""

PRODUCTS = {
    # These savers never retire, so every cell is a saver's, as in the limit program.
    "savings": "",
    "per": """\
    retirement_age: 67
    annuity: {share: 0.6, table: {male: TGH05, female: TGF05}, target: inflation, revision_risk: true}
""",
    "every": """\
      hardship: 0.004
      home_purchase: {25: 0.02, 45: 0}
    retirement_age: {62: 0.2, 64: 0.5, 67: 0.3}
    annuity: {table: {male: TGH05, female: TGF05}, target: inflation, revision_risk: true, frequency: 12, minimum: 1320}
    exits:
      - {weight: 0.3, annuity: 0}
      - {weight: 0.1, annuity: 0, instalments: 5}
      - {weight: 0.4, annuity: 0.8}
      - weight: 0.2
        annuity: 1
        options: {reversion: {rate: 0.6, age_gap: -3}, certain_years: 10, steps: {0: 1.3, 5: 1}}
    compartments: {2: {premium_pattern: [0.5]}}
    support: unit_linked
    unit_linked: {fee: 0.015, rebate: 0.006, death_floor: true}
    social_levy: 0.172
""",
}


@dataclass(frozen=True)
class Case:
    """A generated portfolio. Distinct savers each have a guaranteed rate of their own, so that none can be grouped."""

    points: int = 1000
    scenarios: int = 1000
    lines: int = 50
    product: str = "savings"
    distinct: bool = True
    cohorts: bool = False
    """The savers then share ten seniorities and five guaranteed rates, and differ in age, sex and amounts."""

    def write(self, folder: Path) -> Path:
        folder.mkdir()
        dice = random.Random(1)
        total = self.write_points(folder / "points.csv", dice)
        self.write_assets(folder / "assets.csv", total, dice)
        shutil.copy(ROOT / "assumptions" / "curve.csv", folder)
        run = RUN.format(horizon=HORIZON, scenarios=self.scenarios, profit_reserve=round(0.04 * total))
        (folder / "run.yaml").write_text(run + PRODUCTS[self.product])
        return folder / "run.yaml"

    def write_points(self, path: Path, dice: random.Random) -> float:
        total = 0.0
        with path.open("w") as file:
            file.write("id,product,age,sex,seniority,policies,reserve,premium,guaranteed_rate,compartment\n")
            for number in range(self.points):
                age, reserve = dice.randint(20, 62), round(dice.lognormvariate(10, 1), 2)
                rate = 0.02 * number / self.points if self.distinct else dice.choice([0, 0, 0.01, 0.02])
                person = f"{age},{dice.choice('MF')},{dice.randint(0, min(30, age - 18))}"
                if self.cohorts:
                    person, rate = f"{age},{dice.choice('MF')},{number % 10}", number // 10 % 5 * 0.005
                premium, compartment = dice.choice([0, 600, 1200, 2400]), dice.randint(1, 3)
                compartment = compartment if self.product == "every" else 1
                file.write(f"p{number},plan,{person},1,{reserve},{premium},{rate:.9f},{compartment}\n")
                total += reserve
        return total

    def write_assets(self, path: Path, total: float, dice: random.Random) -> None:
        bonds = self.lines - 3
        size = 0.85 * total / bonds
        rows = ["id,class,market_value,nominal,coupon,maturity,rating,sector"]
        for number in range(bonds):
            terms = f"{dice.uniform(0.02, 0.04):.4f},{1 + number % 20},{dice.choice(['AA', 'A', 'BBB'])}"
            rows.append(f"b{number},bond,{size:.4f},{size:.4f},{terms},corporate")
        others = {"equity": 0.12, "property": 0.08, "cash": 0.05}
        rows += [f"{name},{name},{share * total:.2f},,,,," for name, share in others.items()]
        path.write_text("\n".join(rows) + "\n")


@dataclass(frozen=True)
class Run:
    """One run of the program."""

    seconds: float
    megabytes: float
    projecting: float
    """The seconds of the projections alone."""
    cells: int

    @property
    def rate(self) -> float:
        return self.cells / self.projecting


class Bench:
    def __init__(self, program: Path, sticks: Path, scratch: Path) -> None:
        self.program, self.sticks, self.scratch = program, sticks, scratch
        self.written: dict[Case, Path] = {}

    def case(self, case: Case) -> Path:
        if case not in self.written:
            self.written[case] = case.write(self.scratch / f"case{len(self.written)}")
        return self.written[case]

    def run(self, run_file: Path, *flags: str, threads: int = 1, simd: str = "") -> Run:
        out = self.scratch / "out"
        command = [str(self.program), "run", str(run_file), "--out", str(out), "--timings", "--threads", str(threads)]
        environment = os.environ | {"ALMANACH_SIMD": simd}
        with (self.scratch / "log").open("w+") as log:
            start = time.perf_counter()
            process = subprocess.Popen([*command, *flags], stdout=subprocess.DEVNULL, stderr=log, env=environment)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            log.seek(0)
            text = log.read()
        if process.returncode:
            raise RuntimeError(text)
        shutil.rmtree(out)
        megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
        cells = sum(int(count) for count in re.findall(r"cells: \w+ (\d+)", text))
        return Run(seconds, megabytes, projecting_seconds(text, threads), cells)

    def base(self, run_file: Path, simd: str = "") -> Run:
        """The base run alone, on one core."""
        return self.run(run_file, "--no-shocks", "--set", "scenarios.sampling=random", simd=simd)

    def base_rate(self, run_file: Path, best_of: int = 1) -> Callable[[], float]:
        return lambda: max(self.base(run_file).rate for _ in range(best_of))

    def has(self, simd: str) -> bool:
        try:
            self.base(self.case(Case(points=1, scenarios=1)), simd=simd)
        except RuntimeError as error:
            if "ALMANACH_SIMD" not in str(error):
                raise
            return False
        return True

    @cached_property
    def limit_program(self) -> Path | None:
        source, program = self.sticks / "limit.rs", self.scratch / "limit"
        if not (source.exists() and shutil.which("rustc") and self.has("avx2")):
            print("  limit.rs is skipped: it, rustc or AVX2 is absent")
            return None
        subprocess.run(["rustc", "-O", "-C", "target-cpu=native", "--edition=2021", source, "-o", program], check=True)
        return program

    def limit(self) -> float:
        """The cells a second of the limit program, or 0 where it cannot run."""
        program = self.limit_program
        return float(subprocess.run([program], capture_output=True, check=True).stdout) if program else 0.0


def projecting_seconds(log: str, threads: int) -> float:
    """The time of the projecting stages, less the generating and storing that they call.

    A stage is logged when it ends, so what it calls comes just before it. On several threads those run beside the
    projection, and nothing is taken off.
    """
    total = called = 0.0
    for stage, seconds in re.findall(r"timing: (\w+) ([\d.]+) s", log):
        if stage in ("generate", "store_paths"):
            called += float(seconds) if threads == 1 else 0.0
            continue
        if stage in ("first_round", "second_round", "scramblings"):
            total += float(seconds) - called
        called = 0.0
    return total
