"""Checks a closing's capital against the independent PyPI package solvency2, on the same charges.

pip install solvency2==0.5.0 pyarrow
python scripts/compare_solvency2.py outputs/per     # any run folders with shocks; exit 1 on a difference
python scripts/compare_solvency2.py                 # the package's figures that the unit tests hold
"""

import argparse
import importlib
import json
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

peer = importlib.import_module("solvency2")
capital = importlib.import_module("solvency2.capital")
market = importlib.import_module("solvency2.market")
mcr = importlib.import_module("solvency2.mcr")
provisions = importlib.import_module("solvency2.provisions")
parquet = importlib.import_module("pyarrow.parquet")

CONTEXTS = {
    2015: peer.Context("2026-06-30", "2026-12-01", "EUR", "EU-S2-DOCUMENTS-2024-2025-v0.1"),
    2027: peer.Context("2027-06-30", "2027-06-30", "EUR", "EU-S2-DOCUMENTS-2027-v0.1"),
}
MARKET = ["interest", "equity", "property", "spread", "concentration", "currency"]
LIFE = ["mortality", "longevity", "disability", "expense", "revision", "lapse", "catastrophe"]
TOLERANCE = 1e-10

# Distinct and all above 0, so that every correlation counts.
TEST_CHARGES = dict(
    zip([*MARKET, "default", *LIFE, "intangible"], [31, 47, 19, 41, 7, 13, 11, 5, 23, 3, 17, 2, 37, 29, 4], strict=True)
)

# A figure's name, our value, and the package's.
Comparison = tuple[str, float, float]


def modules(charges: Mapping[str, float], regime: int, direction: str) -> dict[str, float]:
    """The package's market, life and basic SCR from the charges of the risks."""
    context = CONTEXTS[regime]
    parts = {
        name: capital.aggregate_risk({risk: charges[risk] for risk in risks}, matrix, context=context).value
        for name, risks, matrix in [("market", MARKET, f"market_{direction}"), ("life", LIFE, "life")]
    }
    others = {"default": charges["default"], "health": 0, "nonlife": 0}
    return parts | {"basic": capital.basic_scr(parts | others, charges["intangible"], context=context).value}


def aggregation(closing: Mapping[str, Any]) -> Iterator[Comparison]:
    """The modules, the absorption by profit sharing, and the SCR."""
    scr, regime = closing["scr"], closing["regime"]
    direction = scr["interest_shock"].removeprefix("interest_")
    theirs = {side: modules(scr[side], regime, direction) for side in ["gross", "net"]}
    for side, figures in theirs.items():
        for name, value in figures.items():
            yield f"{side} {name}", scr[side][name], value
    basic, context = theirs["gross"]["basic"], CONTEXTS[regime]
    absorbed = capital.lac_tp(basic, theirs["net"]["basic"], closing["minimum_capital"]["fdb"], context=context).value
    yield "adjustment_provisions", scr["adjustment_provisions"], absorbed
    total = capital.scr_standard_formula(basic, scr["operational"], absorbed, scr["adjustment_tax"], context=context)
    yield "scr", scr["total"], total.value


def minimum_capital(closing: Mapping[str, Any]) -> Iterator[Comparison]:
    """The MCR, from the same volumes."""
    ours, context = closing["minimum_capital"], CONTEXTS[closing["regime"]]
    volumes = {name: ours[name] for name in ["guaranteed", "unit_linked", "other", "capital_at_risk"]}
    linear = mcr.mcr_life(volumes | {"discretionary": ours["fdb"]}, context=context).value
    yield "linear mcr", ours["linear"], linear
    combined = mcr.mcr_combined(linear, closing["scr"]["total"], ours["absolute_floor"], context=context)
    yield "mcr", closing["mcr"], combined.value


def on_the_curve(summary: Mapping[str, Any], folder: Path) -> Iterator[Comparison]:
    """The risk margin from the same future SCRs, and the shocked rates of 2015, if the curve gives every year."""
    curves: dict[str, dict[float, float]] = {}
    for row in parquet.read_table(folder / "curve.parquet").to_pylist():
        curves.setdefault(row["curve"], {})[row["maturity"]] = row["rate"]
    basic, years = curves.get("basic", curves["base"]), range(1, summary["horizon"] + 1)
    if summary["valued_on"] != "base" or any(year not in basic for year in years):
        return
    context, future = CONTEXTS[summary["regime"]], [year["reference_scr"] for year in summary["run_off"]]
    margin = provisions.risk_margin(future, [basic[year] for year in years][: len(future)], True, context=context)
    yield "risk_margin", summary["risk_margin"], margin.value
    for direction in ["up", "down"] if summary["regime"] == 2015 else []:
        shocked = [market.interest_stress(basic[year], year, direction, context=context).value for year in years]
        ours = [curves[f"interest_{direction}"][year] - curves["base"][year] + basic[year] for year in years]
        worst = max(zip(ours, shocked, strict=True), key=lambda pair: abs(pair[0] - pair[1]))
        yield f"furthest rate, {direction}", *worst


def comparisons(folder: Path) -> Iterator[Comparison]:
    """All that can be compared in a run folder. Ring-fenced funds do not aggregate, so each is taken alone."""
    summary = json.loads((folder / "summary.json").read_text())
    if "scr" not in summary:
        sys.exit(f"{folder} holds no shocks")
    closings = {"": summary} | {
        f"{name}: ": part for key in ["regimes", "funds"] for name, part in summary.get(key, {}).items()
    }
    for place, closing in closings.items():
        figures = [*([] if "notional" in closing["scr"] else aggregation(closing)), *minimum_capital(closing)]
        yield from ((place + name, ours, theirs) for name, ours, theirs in figures)
    yield from on_the_curve(summary, folder)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", nargs="*", type=Path)
    folders, differences = parser.parse_args().folders, 0
    for regime, direction in [] if folders else [(2015, "up"), (2015, "down"), (2027, "up"), (2027, "down")]:
        print(regime, direction, modules(TEST_CHARGES, regime, direction))
    for folder in folders:
        print(f"{folder!s:40}{'almanach':>22}{'solvency2':>22}")
        for name, ours, theirs in comparisons(folder):
            agrees = abs(ours - theirs) <= TOLERANCE * max(1.0, abs(theirs))
            differences += not agrees
            print(f"  {name:38}{ours:22,.6f}{theirs:22,.6f}{'' if agrees else '  DIFFERS'}")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
