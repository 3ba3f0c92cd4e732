"""Prints what QuantLib makes of some bonds and rate derivatives, before and after interest shocks.

    python scripts/quantlib_holdings.py

Needs `pip install QuantLib`. The tests of `crates/projection/tests/model` hold almanach to these figures.
"""

from __future__ import annotations

import QuantLib as ql

TODAY = ql.Date(31, 12, 2024)
CALENDAR = ql.NullCalendar()
# Within a day in a leap year's part of one, this is almanach's measure of time.
TIME = ql.ActualActual(ql.ActualActual.ISDA)
MONTHS = ql.Thirty360(ql.Thirty360.European)
YEARS = 40
SHIFTS = (0.0, 0.01, -0.01)


def curve(shift: float) -> ql.YieldTermStructure:
    """Zero rates of 2% plus 0.05% a year, shifted by more at the short end; prices are log-linear between years."""
    dates = [TODAY + ql.Period(year, ql.Years) for year in range(YEARS + 1)]
    rates = [0.02 + 0.0005 * year + shift * (1.5 - year / YEARS) for year in range(YEARS + 1)]
    return ql.DiscountCurve(dates, [(1 + rate) ** -year for year, rate in enumerate(rates)], TIME)


def schedule(due: ql.Date, months: int, since: ql.Date) -> ql.Schedule:
    rule = ql.DateGeneration.Backward
    return ql.Schedule(since, due, ql.Period(months, ql.Months), CALENDAR, ql.Unadjusted, ql.Unadjusted, rule, False)


def index(months: int, rates: ql.YieldTermStructureHandle) -> ql.IborIndex:
    tenor = ql.Period(months, ql.Months)
    return ql.IborIndex("rate", tenor, 0, ql.EURCurrency(), CALENDAR, ql.Unadjusted, False, MONTHS, rates)


def bonds() -> None:
    """Each bond's value under each shift with its spread kept, and its modified duration if it is fixed."""
    rates = ql.RelinkableYieldTermStructureHandle()
    long_ago = ql.Date(1, 1, 2020)
    quarterly = index(3, rates)
    quarterly.addFixing(ql.Date(15, 11, 2024), 0.03 - 0.009)

    def fixed(coupon: float, due: ql.Date, months: int) -> ql.Bond:
        return ql.FixedRateBond(0, 100.0, schedule(due, months, long_ago), [coupon], MONTHS)

    dates = schedule(ql.Date(15, 2, 2030), 3, long_ago)
    floating = ql.FloatingRateBond(0, 100.0, dates, quarterly, MONTHS, ql.Unadjusted, spreads=[0.009])
    for name, bond, value in [
        ("short", fixed(0.04, ql.Date(14, 4, 2025), 12), 103.1),
        ("yearly", fixed(0.0325, ql.Date(25, 11, 2039), 12), 95.0),
        ("half-yearly", fixed(0.045, ql.Date(5, 6, 2033), 6), 108.0),
        ("monthly", fixed(0.01, ql.Date(20, 8, 2028), 1), 91.0),
        ("floating", floating, 99.0),
    ]:
        rates.linkTo(curve(0.0))
        spread = ql.CashFlows.zSpread(bond.cashflows(), value, curve(0.0), TIME, ql.Continuous, ql.Annual, False)
        with_spread = ql.ZeroSpreadedTermStructure(rates, ql.QuoteHandle(ql.SimpleQuote(spread)))
        bond.setPricingEngine(ql.DiscountingBondEngine(ql.YieldTermStructureHandle(with_spread)))
        own = ql.CashFlows.yieldRate(bond.cashflows(), value, TIME, ql.Compounded, ql.Annual, False)
        duration = ql.CashFlows.duration(
            bond.cashflows(), own, TIME, ql.Compounded, ql.Annual, ql.Duration.Modified, False
        )
        values = []
        for shift in SHIFTS:
            rates.linkTo(curve(shift))
            values.append(round(bond.NPV(), 6))
        print(name, values, round(duration, 6))


def derivatives() -> None:
    """A cap, a floor and a payer swap of 100 on the one-year rate for 8 years, under Hull and White's model."""
    rates = ql.RelinkableYieldTermStructureHandle()
    dates = schedule(TODAY + ql.Period(8, ql.Years), 12, TODAY)
    leg = ql.IborLeg([100.0], dates, index(12, rates), MONTHS)
    for name, option in [("cap", ql.Cap(leg, [0.03])), ("floor", ql.Floor(leg, [0.02]))]:
        values = []
        for shift in SHIFTS:
            rates.linkTo(curve(shift))
            option.setPricingEngine(ql.AnalyticCapFloorEngine(ql.HullWhite(rates, 0.03, 0.008), rates))
            values.append(round(option.NPV(), 6))
        print(name, values)
    swap = ql.VanillaSwap(ql.Swap.Payer, 100.0, dates, 0.025, MONTHS, dates, index(12, rates), 0.0, MONTHS)
    swap.setPricingEngine(ql.DiscountingSwapEngine(rates))
    values = []
    for shift in SHIFTS:
        rates.linkTo(curve(shift))
        values.append(round(swap.NPV(), 6))
    print("swap", values)


if __name__ == "__main__":
    ql.Settings.instance().evaluationDate = TODAY
    bonds()
    derivatives()
