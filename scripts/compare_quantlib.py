"""Compares almanach's scenario models with QuantLib: option prices, calibration, and the speed of generation.

    python scripts/compare_quantlib.py prices [--write]
    python scripts/compare_quantlib.py calibration CURVE.csv SWAPTIONS.csv
    python scripts/compare_quantlib.py paths

Needs `pip install QuantLib` and a release build. Exits 1 if almanach loses the comparison.
"""

from __future__ import annotations

import argparse
import csv
import itertools
import json
import math
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import QuantLib as ql

ROOT = Path(__file__).resolve().parent.parent
PRICES = ROOT / "crates/esg/tests/models/quantlib_prices.csv"
TOLERANCE = 1e-6

# With no holidays and months of equal length, QuantLib's dates fall on almanach's times.
TODAY = ql.Date(1, 1, 2025)
DAYS = ql.SimpleDayCounter()
CALENDAR = ql.NullCalendar()
YEAR = ql.Period(1, ql.Years)

Points = list[tuple[float, float]]
CURVES: dict[str, Points] = {
    "positive": [(1, 0.03), (2, 0.01), (10, 0.025), (60, 0.033)],
    "negative": [(1, -0.007), (5, -0.006), (20, -0.003), (60, 0.002)],
}
MODELS: list[dict[str, Any]] = [
    {"model": "hull_white", "mean_reversion": [0.025], "volatility": [0.007]},
    {"model": "hull_white", "mean_reversion": [0.4], "volatility": [0.02]},
    {"model": "g2", "mean_reversion": [0.5, 0.03], "volatility": [0.01, 0.008], "correlation": -0.7},
    {"model": "g2", "mean_reversion": [0.15, 0.05], "volatility": [0.025, 0.02], "correlation": -0.95},
    {"model": "g2", "mean_reversion": [0.1, 0.1], "volatility": [0.006, 0.008], "correlation": 0.3},
]
EQUITY_VOLATILITY = 0.2
RATES_EQUITY = 0.3


@dataclass(frozen=True)
class Option:
    """A payer swaption, a cap or a call; only a swaption has a tenor."""

    instrument: str
    expiry: int
    tenor: int
    strike: float


OPTIONS = [
    *(Option("swaption", e, t, k) for e, t in [(1, 1), (5, 10), (10, 30), (20, 5)] for k in (-0.005, 0.01, 0.03)),
    *(Option("cap", maturity, 0, strike) for maturity in (5, 20) for strike in (-0.005, 0.025)),
    *(Option("equity_call", maturity, 0, strike) for maturity in (1, 15) for strike in (0.9, 1.3)),
]


class Almanach:
    """The program, run in a scratch folder."""

    def __init__(self, program: Path, folder: Path) -> None:
        self.program, self.folder = program, folder

    def table(self, name: str, header: str, rows: list[tuple[float, ...]]) -> str:
        """Writes a CSV file, and gives its name."""
        (self.folder / name).write_text("\n".join([header, *(",".join(map(repr, row)) for row in rows)]) + "\n")
        return name

    def run(self, command: str, settings: dict[str, Any], *flags: str) -> tuple[Any, dict[str, float]]:
        """A `scenarios` command's summary, and the seconds of each of its stages and of the whole process."""
        (self.folder / "settings.yaml").write_text(json.dumps(settings))
        arguments = [str(self.program), "scenarios", command, "settings.yaml", "--json", "--timings", *flags]
        start = time.perf_counter()
        done = subprocess.run(arguments, cwd=self.folder, capture_output=True, text=True, check=False)
        seconds = {"process": time.perf_counter() - start}
        if done.returncode != 0:
            sys.exit(done.stderr)
        for words in (line.split() for line in done.stderr.splitlines() if line.startswith("timing:")):
            seconds[words[1]] = seconds.get(words[1], 0.0) + float(words[2])
        return json.loads(done.stdout), seconds


def date(years: float) -> Any:
    return TODAY + ql.Period(round(12 * years), ql.Months)


def curve_of(points: Points) -> Any:
    """Log-linear in price, as almanach's."""
    prices = [1.0, *((1 + rate) ** -maturity for maturity, rate in points)]
    curve = ql.DiscountCurve([TODAY, *(date(maturity) for maturity, _ in points)], prices, DAYS)
    curve.enableExtrapolation()
    return ql.YieldTermStructureHandle(curve)


def index_of(curve: Any) -> Any:
    return ql.IborIndex("1Y", YEAR, 0, ql.EURCurrency(), CALENDAR, ql.Unadjusted, False, DAYS, curve)


def schedule(start: int, end: int) -> Any:
    return ql.Schedule([date(year) for year in range(start, end + 1)], CALENDAR, ql.Unadjusted)


def quantlib_price(option: Option, rates: dict[str, Any], curve: Any) -> float | None:
    """QuantLib's price. Its one engine for calls has one factor, which is G2++ when both speeds are equal."""
    speeds, sigmas, rho = rates["mean_reversion"], rates["volatility"], rates.get("correlation", 0.0)
    one_factor = rates["model"] == "hull_white"
    if option.instrument == "equity_call":
        sigma = sigmas[0] if one_factor else math.sqrt(sigmas[0] ** 2 + sigmas[1] ** 2 + 2 * rho * math.prod(sigmas))
        return call_price(option, ql.HullWhite(curve, speeds[0], sigma), curve) if speeds[0] == speeds[-1] else None
    if one_factor:
        model = ql.HullWhite(curve, speeds[0], sigmas[0])
    else:
        model = ql.G2(curve, speeds[0], sigmas[0], speeds[1], sigmas[1], rho)
    if option.instrument == "cap" and not one_factor:
        # Its engine for caps takes one factor alone; a caplet is a put on a one-year bond.
        growth = 1 + option.strike
        puts = (model.discountBondOption(ql.Option.Put, 1 / growth, t, t + 1) for t in range(1, option.expiry))
        return float(growth * sum(puts))
    if option.instrument == "cap":
        priced = ql.Cap(ql.IborLeg([1.0], schedule(1, option.expiry), index_of(curve), DAYS), [option.strike])
        priced.setPricingEngine(ql.AnalyticCapFloorEngine(model, curve))
    else:
        dates = schedule(option.expiry, option.expiry + option.tenor)
        swap = ql.VanillaSwap(ql.Swap.Payer, 1.0, dates, option.strike, DAYS, dates, index_of(curve), 0.0, DAYS)
        priced = ql.Swaption(swap, ql.EuropeanExercise(date(option.expiry)))
        priced.setPricingEngine(
            ql.JamshidianSwaptionEngine(model) if one_factor else ql.G2SwaptionEngine(model, 9.0, 2000)
        )
    return float(priced.NPV())


def call_price(option: Option, model: Any, curve: Any) -> float:
    volatility = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, CALENDAR, EQUITY_VOLATILITY, DAYS))
    process = ql.BlackScholesMertonProcess(ql.QuoteHandle(ql.SimpleQuote(1.0)), curve_of([(1, 0.0)]), curve, volatility)
    call = ql.VanillaOption(
        ql.PlainVanillaPayoff(ql.Option.Call, option.strike), ql.EuropeanExercise(date(option.expiry))
    )
    call.setPricingEngine(ql.AnalyticBSMHullWhiteEngine(RATES_EQUITY, process, model))
    return float(call.NPV())


def our_prices(almanach: Almanach, rates: dict[str, Any], points: Points) -> list[float]:
    """With every parameter fixed, a calibration just prices its quotes."""

    def quotes(instrument: str, header: str, volatility: float) -> str:
        options = [option for option in OPTIONS if option.instrument == instrument]
        rows = [(o.expiry, *([o.tenor] if o.tenor else []), o.strike, volatility) for o in options]
        return almanach.table(f"{instrument}.csv", header, rows)

    market = {
        "curve": almanach.table("curve.csv", "maturity,rate", list(points)),
        "rates": {
            "model": rates["model"],
            "fix": {key: value for key, value in rates.items() if key != "model"},
            "swaptions": quotes("swaption", "expiry,tenor,strike,normal_vol", 0.007),
            "caps": quotes("cap", "maturity,strike,normal_vol", 0.007),
        },
        "equity": {
            "options": quotes("equity_call", "maturity,strike,volatility", 0.2),
            "fix": {"volatility": EQUITY_VOLATILITY},
        },
        "correlations": {"fix": {"rates_equity": RATES_EQUITY}},
    }
    return [row["model_price"] for row in almanach.run("calibrate", market, "--no-page")[0]["fit"]]


def compare_prices(almanach: Almanach, write: bool) -> bool:
    rows, gaps = [], dict[tuple[str, str], list[float]]()
    for (name, points), rates in itertools.product(CURVES.items(), MODELS):
        for option, ours in zip(OPTIONS, our_prices(almanach, rates, points), strict=True):
            theirs = quantlib_price(option, rates, curve_of(points))
            if theirs is not None:
                gaps.setdefault((rates["model"], option.instrument), []).append(abs(ours - theirs))
                parameters = " ".join(map(str, [*rates["mean_reversion"], *rates["volatility"]]))
                terms = [option.instrument, option.expiry, option.tenor, option.strike]
                rows.append([name, parameters, rates.get("correlation", ""), *terms, f"{theirs:.10f}"])
    for (model, instrument), found in gaps.items():
        print(f"{model:<11} {instrument:<12} {len(found):>3} prices, largest gap {max(found):.1e} of notional")
    if write:
        with PRICES.open("w", newline="") as file:
            header = ["curve", "parameters", "correlation", "instrument", "expiry", "tenor", "strike", "price"]
            csv.writer(file, lineterminator="\n").writerows([header, *rows])
    return all(max(found) <= TOLERANCE for found in gaps.values())


def read_matrix(path: Path) -> Iterator[tuple[Any, Any, float]]:
    """(expiry, tenor, normal volatility) of each cell."""
    header, *rows = csv.reader(path.read_text().splitlines())
    for expiry, *cells in rows:
        for tenor, cell in zip(header[1:], cells, strict=True):
            if cell:
                yield ql.Period(expiry), ql.Period(tenor), float(cell)


def quantlib_fit(model: Any, curve: Any, swaptions: Path) -> tuple[float, float]:
    """QuantLib's root mean square relative price error, which is what it minimises, and its seconds."""
    one_factor = isinstance(model, ql.HullWhite)
    engine = ql.JamshidianSwaptionEngine(model) if one_factor else ql.G2SwaptionEngine(model, 6.0, 16)
    helpers, relative = [], ql.BlackCalibrationHelper.RelativePriceError
    for expiry, tenor, volatility in read_matrix(swaptions):
        # The helper counts a quote's time in days over 365. This gives it the market price that almanach fits.
        scale = DAYS.yearFraction(TODAY, TODAY + expiry) / ql.Actual365Fixed().yearFraction(TODAY, TODAY + expiry)
        quote = ql.QuoteHandle(ql.SimpleQuote(volatility * math.sqrt(scale)))
        terms = (expiry, tenor, quote, index_of(curve), YEAR, DAYS, DAYS, curve)
        helpers.append(ql.SwaptionHelper(*terms, relative, ql.nullDouble(), 1.0, ql.Normal))
        helpers[-1].setPricingEngine(engine)
    start = time.perf_counter()
    model.calibrate(helpers, ql.LevenbergMarquardt(), ql.EndCriteria(1000, 100, 1e-8, 1e-8, 1e-8))
    seconds = time.perf_counter() - start
    if not one_factor:
        # Sixteen intervals make its search quick; its answer is then judged on exact prices.
        for helper in helpers:
            helper.setPricingEngine(ql.G2SwaptionEngine(model, 9.0, 500))
    return root_mean_square([helper.calibrationError() for helper in helpers]), seconds


def root_mean_square(gaps: list[float]) -> float:
    return math.sqrt(sum(gap * gap for gap in gaps) / len(gaps))


def starts(model: str, curve: Any) -> dict[str, Any]:
    """Where QuantLib's search starts. Its default for G2++ has equal factors, which seldom come apart."""
    if model == "hull_white":
        return {"its defaults": ql.HullWhite(curve)}
    return {"its defaults": ql.G2(curve), "unequal factors": ql.G2(curve, 0.5, 0.007, 0.03, 0.009, -0.7)}


def compare_calibration(almanach: Almanach, curve: Path, swaptions: Path) -> bool:
    points = [(float(row["maturity"]), float(row["rate"])) for row in csv.DictReader(curve.read_text().splitlines())]
    won = True
    for model in ("hull_white", "g2"):
        rates = {"model": model, "swaptions": str(swaptions.resolve()), "errors": "relative"}
        market = {"curve": str(curve.resolve()), "rates": rates}
        summary, seconds = almanach.run("calibrate", market, "--no-page", "--threads", "1")
        ours = root_mean_square([row["model_price"] / row["market_price"] - 1 for row in summary["fit"]])
        print(f"{model}, {len(summary['fit'])} swaptions: root mean square relative price error, on one thread")
        print(f"  almanach: {ours:.5%} in {seconds['calibration']:.3f} s ({seconds['process']:.3f} s as a process)")
        for start, theirs in starts(model, curve_of(points)).items():
            error, their_seconds = quantlib_fit(theirs, curve_of(points), swaptions)
            print(f"  QuantLib, from {start}: {error:.5%} in {their_seconds:.3f} s")
            won &= ours <= error + TOLERANCE and seconds["calibration"] < their_seconds
    return won


def quantlib_paths(count: int, years: int, keep: bool) -> float:
    """The seconds to draw the short rate alone, a step a year, and perhaps to keep the paths as lists."""
    start = time.perf_counter()
    process = ql.HullWhiteProcess(curve_of(CURVES["positive"]), 0.025, 0.007)
    uniform = ql.UniformRandomSequenceGenerator(years, ql.UniformRandomGenerator(1))
    generator = ql.GaussianPathGenerator(process, years, years, ql.GaussianRandomSequenceGenerator(uniform), False)
    paths = []
    for _ in range(count):
        sample = generator.next()
        if keep:
            path = sample.value()
            paths.append([path[year] for year in range(years + 1)])
    return time.perf_counter() - start


def compare_paths(almanach: Almanach, count: int = 10_000, years: int = 50, repeats: int = 5) -> bool:
    scenarios = {
        "count": count,
        "terms": 30,
        "rates": MODELS[0],
        "equity": {"volatility": 0.2118},
        "property": {"volatility": 0.1259},
        "inflation": {"mean_reversion": 0.2, "long_term": 0.01, "initial": 0.005, "volatility": 0.005},
    }
    curve = almanach.table("curve.csv", "maturity,rate", list(CURVES["positive"]))
    settings = {"horizon": years, "curve": curve, "scenarios": scenarios}

    def ours(*flags: str) -> float:
        return almanach.run("generate", settings, "--out", "set.parquet", *flags)[1]["scenarios"]

    def theirs(keep: bool) -> float:
        return quantlib_paths(count, years, keep)

    rounds = [(ours("--threads", "1"), ours(), theirs(True), theirs(False)) for _ in range(repeats)]
    one, every, kept, dropped = (min(seconds) for seconds in zip(*rounds, strict=True))
    print(f"{count} scenarios of {years} years, best of {repeats}")
    print(f"  almanach, all factors and 30 terms, before writing: {one:.3f} s on one thread, {every:.3f} s on all")
    print(f"  QuantLib, the short rate alone: {kept:.3f} s, or {dropped:.3f} s if the paths are never read")
    return bool(min(one, every) < dropped)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--program", type=Path, default=ROOT / "target/release/almanach")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("prices").add_argument("--write", action="store_true", help="renew the tests' figures")
    calibration = commands.add_parser("calibration")
    calibration.add_argument("curve", type=Path, help="maturity and rate")
    calibration.add_argument("swaptions", type=Path, help="normal volatilities, expiry by tenor")
    commands.add_parser("paths")
    arguments = parser.parse_args()

    ql.Settings.instance().evaluationDate = TODAY
    print(f"QuantLib {ql.__version__}")
    with tempfile.TemporaryDirectory() as folder:
        almanach = Almanach(arguments.program.resolve(), Path(folder))
        if arguments.command == "prices":
            won = compare_prices(almanach, arguments.write)
        elif arguments.command == "calibration":
            won = compare_calibration(almanach, arguments.curve, arguments.swaptions)
        else:
            won = compare_paths(almanach)
    sys.exit(0 if won else 1)


if __name__ == "__main__":
    main()
