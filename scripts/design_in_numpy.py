"""The design tools' simulations in plain NumPy: one array operation over all paths for each step.

`benchmark_design.py` times them, and checks the program against their figures. Each function takes a settings file
as a dictionary, and returns figures under their dotted paths in `summary.json`. Only what is simulated is here: what
the program gives in closed form (a strike, a horizon, an annuity factor) is read from its summary.
"""

from collections.abc import Callable
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

Array = NDArray[Any]
Keys = dict[str, Any]
Figures = dict[str, float]


def step_at(table: float | dict[int, float], key: int) -> float:
    return table[max(start for start in table if start <= key)] if isinstance(table, dict) else table


def put(strike: float, forward: Array | float, deviation: float) -> Any:
    if deviation == 0:
        return np.maximum(strike - forward, 0)
    d = np.log(strike / forward) / deviation + deviation / 2
    return strike * ndtr(d) - forward * ndtr(d - deviation)


def spread(name: str, values: Array) -> Figures:
    figures = [*np.quantile(values, [0.1, 0.5, 0.9]), values.mean()]
    return {f"{name}.{key}": x for key, x in zip(["p10", "median", "p90", "mean"], figures, strict=True)}


def rebalance(rule: Keys, value: Array, risky: Array, floor: Array) -> tuple[Array, Array]:
    """The risky part after a CPPI's rebalancing, and where it traded."""
    goal = rule["multiplier"] * (value - floor)
    if "max_exposure" in rule:
        goal = np.minimum(goal, rule["max_exposure"] * value)
    goal = np.maximum(goal, 0)
    trade = np.abs(risky - goal) > rule.get("tolerance", 0) * goal
    return np.where(trade, goal, risky), trade


def drift_shifts(fund: Keys, horizons: list[int], paths: int, random: np.random.Generator) -> Array:
    """The integral of a fund's shifts of drift, by horizon."""
    total, date = np.zeros((len(horizons), paths)), np.zeros(paths)
    latest = [np.zeros(paths)] * len(fund["drift_ar"])
    while (date := date + random.exponential(1 / fund["drift_changes"], paths)).min() < horizons[-1]:
        shift = fund["drift_noise"] * random.standard_normal(paths)
        shift += sum(weight * earlier for weight, earlier in zip(fund["drift_ar"], latest, strict=True))
        total += (shift - latest[0]) * np.maximum(np.array(horizons)[:, None] - date, 0)
        latest = [shift, *latest[:-1]]
    return total


def glide_path(keys: Keys, summary: Keys) -> Figures:
    """Draws the paths, searches each age, and tests the program's own mixes."""
    random, paths, funds, euro, rows = (
        np.random.default_rng(1),
        keys["paths"],
        keys["funds"],
        keys["euro"],
        summary["rows"],
    )
    horizons = sorted({row["horizon"] for row in rows} | {5})
    decay = np.exp(-euro["mean_reversion"] / 12)
    noise = euro["volatility"] * np.sqrt((1 - decay**2) / (2 * euro["mean_reversion"]))
    rate, log_euro, euros = np.full(paths, euro["initial"]), np.zeros(paths), {}
    for month in range(1, 12 * horizons[-1] + 1):
        log_euro += np.log1p(euro["share"] * np.maximum(rate, 0)) / 12
        rate = euro["long_term"] + (rate - euro["long_term"]) * decay + noise * random.standard_normal(paths)
        if month % 12 == 0:
            euros[month // 12] = np.exp(log_euro)
    shifts = np.array([drift_shifts(fund, horizons, paths, random) for fund in funds])
    drift, sigma = (np.array([[fund[key]] for fund in funds]) for key in ["drift", "volatility"])
    factor, motion, excess = np.linalg.cholesky(keys["correlations"]), np.zeros((len(funds), paths)), {}
    for rank, (before, years) in enumerate(zip([0, *horizons], horizons, strict=False)):
        motion += np.sqrt(years - before) * factor @ random.standard_normal(motion.shape)
        excess[years] = np.exp((drift - sigma**2 / 2) * years + shifts[:, rank] + sigma * motion) - euros[years]
    mixes = np.array([mix for mix in product(range(21), repeat=len(funds)) if sum(mix) <= 20]) / 20
    figures, most = {}, 1.0
    for rank, row in enumerate(rows):
        gains, interest = excess[row["horizon"]], euros[row["horizon"]] - 1
        least = -row["tolerance"] * interest
        if "allocations" not in keys:
            allowed = mixes[mixes.sum(axis=1) <= min(most, row["limit"]) + 1e-9]
            ranked = allowed[np.argsort(-allowed @ gains.mean(axis=1))]
            most = next(mix for mix in ranked if np.mean(mix @ gains >= least) >= keys["probability"]).sum()
        gain, control = np.array(row["weights"]) @ gains, np.array(row["weights"]) @ excess[5]
        figures[f"rows.{rank}.beats_euro"] = np.mean(gain > 0)
        figures[f"rows.{rank}.expected_return"] = np.mean(1 + interest + gain) ** (1 / row["horizon"]) - 1
        figures[f"rows.{rank}.loss"] = np.quantile(-gain / interest, keys["probability"])
        figures[f"rows.{rank}.control_loss"] = np.quantile(-control / (euros[5] - 1), keys["probability"])
    return figures


def two_factors(model: Keys, years: int, paths: int, random: np.random.Generator) -> tuple[Array, Callable[..., Array]]:
    """A Vasicek short rate by time, and the log price of a bond by time and term."""
    (a1, a2), (s1, s2), mean = model["speeds"], model["volatilities"], model["long_term"]
    c = a1 / (a1 - a2)

    def j(a: float, term: float = 1) -> float:
        return float((1 - np.exp(-a * term)) / a)

    def log_price(time: int, term: int) -> Array:
        k11, k12, k22 = (
            (term - j(a, term) - j(b, term) + j(a + b, term)) / (a * b) for a, b in [(a1, a1), (a1, a2), (a2, a2)]
        )
        constant = -mean * term + (s1**2 * k11 + (c * s2) ** 2 * (k11 - 2 * k12 + k22)) / 2
        return np.asarray(constant - j(a1, term) * x[time] - c * (j(a2, term) - j(a1, term)) * y[time])

    variance = s1**2 * j(2 * a1) + (c * s2) ** 2 * (j(2 * a2) - 2 * j(a1 + a2) + j(2 * a1))
    shared = c * s2 * (j(2 * a2) - j(a1 + a2)) / np.sqrt(j(2 * a2))
    x, y = np.full((years + 1, paths), model["short"] - mean), np.full((years + 1, paths), model["long"] - mean)
    for t in range(years):
        z1, z2 = random.standard_normal((2, paths))
        x[t + 1] = (
            x[t] * np.exp(-a1)
            + c * (np.exp(-a2) - np.exp(-a1)) * y[t]
            + np.sqrt(variance - shared**2) * z1
            + shared * z2
        )
        y[t + 1] = y[t] * np.exp(-a2) + s2 * np.sqrt(j(2 * a2)) * z2
    return x + mean, log_price


def pension_outcome(keys: Keys, summary: Keys) -> Figures:
    random, paths, years, hedge, loadings = (
        np.random.default_rng(1),
        keys["paths"],
        keys["years"],
        keys["hedge"],
        keys["loadings"],
    )
    short, log_price = two_factors(keys["rates"], years, paths, random)
    real, _ = two_factors(keys["real_rates"], years - 1, paths, random)
    chance, drift, sigma = (
        np.array([regime[key] for regime in keys["equity"]]) for key in ["probability", "drift", "volatility"]
    )
    accounts = list(product(["strategies", "hedged"], keys["strategies"]))
    capital, index, prices = np.zeros((len(accounts), paths)), np.ones((len(accounts), paths)), np.ones(paths)
    figures: Figures = {}
    for t in range(years):
        regime = np.searchsorted(chance.cumsum()[:-1], random.random(paths))
        equity = np.exp((drift - sigma**2 / 2)[regime] + sigma[regime] * random.standard_normal(paths)) - 1
        hedged = np.maximum(equity, hedge["floor"]) - put(1 + hedge["floor"], 1 + short[t], hedge["volatility"])
        bonds = np.exp(log_price(t + 1, 9) - log_price(t, 10)) - 1
        prices *= 1 + short[t] - real[t]
        paid = keys["contribution"] * (1 + keys["growth"]) ** t * (1 - loadings["premium"]) * prices
        figures |= {f"returns.bonds.{t}": bonds.mean(), f"returns.equity.{t}": equity.mean()}
        for rank, (kind, name) in enumerate(accounts):
            a, b = (step_at(keys["strategies"][name][key], years - t) for key in ["equity", "bonds"])
            growth = 1 + a * (hedged if kind == "hedged" else equity) + b * bonds + (1 - a - b) * short[t]
            capital[rank] = capital[rank] * growth * (1 - loadings["reserve"]) + paid
            index[rank] *= growth
            figures[f"{kind}.{name}.performance.{t}"] = index[rank].mean() - 1
    for (kind, name), annuity in zip(accounts, capital / prices / summary["annuity_factor"], strict=True):
        values = [annuity.mean(), annuity.std(), *np.quantile(annuity, [0.01, 0.25, 0.5, 0.75, 0.99])]
        names = ["mean", "sd", "q01", "q25", "q50", "q75", "q99"]
        figures |= {f"{kind}.{name}.annuity.{key}": x for key, x in zip(names, values, strict=True)}
    return figures


def in_force(keys: Keys, sigma: float, normals: Array) -> tuple[Array, Array]:
    """The index, and the share of contracts in force, at the end of each year. No one dies."""
    exits, time = keys["exits"], np.arange(1, keys["term"] + 1)[:, None]
    index = np.exp(np.cumsum(keys["rate"] - sigma**2 / 2 + sigma * normals, axis=0))
    dynamic = (time >= exits["dynamic"]["from"]) * np.clip(
        exits["dynamic"]["slope"] * time * (index - 1), 0, exits["dynamic"]["max"]
    )
    structural = np.array([[step_at(exits["structural"], t)] for t in range(keys["term"])])
    return index, np.cumprod(1 - np.minimum(structural + dynamic, 1), axis=0)


def variable_annuity_exits(keys: Keys, summary: Keys) -> Figures:
    """The exits of each fee, and the contract."""
    rate, term, euro = keys["rate"], keys["term"], keys["euro"]
    figures: Figures = {}
    normals, units = np.random.default_rng(1).standard_normal((term, keys["paths"])), 100 * (1 - euro["share"])
    discounts = (1 + rate) ** -np.arange(1.0, term + 1) / (1 + keys["loading"])
    for rank, row in enumerate(summary["rows"]):
        index, stay = in_force(keys, sigma := row["volatility"]["base"], normals)
        income = 100 * row["fee"] * discounts @ stay
        for t in range(1, term + 1):
            resold = put(row["strike"], units * np.exp(rate * (term - t)) * index[t - 1], sigma * np.sqrt(term - t))
            income += ((stay[t - 2] if t > 1 else 1) - stay[t - 1]) * resold * np.exp(-rate * term)
        figures |= {
            f"rows.{rank}.exits.rate": 1 - stay[-1].mean(),
            f"rows.{rank}.exits.result": income.mean() / row["budget"] - 1,
        }
    index, stay = in_force(keys, keys["quote"]["volatility"], normals)
    time = np.arange(1, term + 1)[:, None]
    account = (100 - units) * ((1 + euro["rate"]) * (1 - euro["fee"])) ** time + units * (
        1 - keys["unit_fee"]
    ) ** time * index
    due = np.maximum(100, np.minimum(100 * keys["quote"]["cap"], account.max(axis=0)))
    cost = np.exp(-rate * term) * np.mean(stay[-1] * np.maximum(due - account[-1], 0))
    figures["contract.claim_probability"] = np.mean(stay[-1] * (due > account[-1]))
    return figures | {"contract.cost": cost, "contract.fee": cost / (100 * discounts @ stay.mean(axis=1))}


def variable_annuity_hedge(keys: Keys, summary: Keys) -> Figures:
    random, hedge, rate, term = np.random.default_rng(1), keys["hedge"], keys["rate"], keys["term"]
    strike, premium, sigma = (summary["quote"][key] for key in ["strike", "put", "volatility"])
    paths, step, actual = hedge["paths"], 1 / 52, hedge.get("volatility", sigma)
    price, cash, held = np.full(paths, 100 * (1 - keys["euro"]["share"])), np.full(paths, premium), np.zeros(paths)
    for left in np.arange(52 * term, 0, -1) * step:
        delta = ndtr((np.log(price / strike) + (rate + sigma**2 / 2) * left) / (sigma * np.sqrt(left))) - 1
        bought = (delta - held) * price
        cash, held = (cash - bought - hedge["cost"] * np.abs(bought)) * np.exp(rate * step), delta
        price *= np.exp(
            (rate + hedge["equity_premium"] - actual**2 / 2) * step
            + actual * np.sqrt(step) * random.standard_normal(paths)
        )
    error, discount = hedge["tracking_error"] * np.sqrt(term), np.exp(-rate * term)
    figures: Figures = {}
    claim = np.maximum(strike - price * np.exp(error * random.standard_normal(paths) - error**2 / 2), 0)
    for name, assets in [
        ("dynamic", cash + held * price),
        ("static", np.maximum(strike - price, 0)),
        ("none", premium / discount),
    ]:
        result = discount * (assets - claim)
        figures |= {f"hedge.{name}.mean": result.mean(), f"hedge.{name}.sd": result.std()}
        figures[f"hedge.{name}.var_995"] = -np.quantile(result, 0.005)
    return figures


def structured_fund(keys: Keys, summary: Keys) -> Figures:
    random, paths, term, market, funds = (
        np.random.default_rng(1),
        keys["paths"],
        keys["term"],
        keys["market"],
        keys["funds"],
    )
    rate, sigma, step, index = market["rate"], market["volatility"], 1 / 52, np.ones(paths)
    cppis = {
        name: [np.ones(paths), np.zeros(paths), np.ones(paths), np.zeros(paths)]
        for name in funds
        if funds[name]["type"] == "cppi"
    }
    averages = {name: np.zeros((2, paths)) for name in funds if funds[name]["type"] == "formula"}
    for left in range(52 * term - 1, -1, -1):
        growth = np.exp(
            (rate + market["equity_premium"] - sigma**2 / 2) * step
            + sigma * np.sqrt(step) * random.standard_normal(paths)
        )
        index *= growth
        for name, (value, risky, due, trades) in cppis.items():
            fund = funds[name]
            risky, trade = rebalance(fund, value, risky, due * np.exp(-(rate - fund["fee"]) * (left + 1) * step))
            cash = (value - risky) * np.exp((rate - fund["fee"]) * step)
            risky = risky * growth * np.exp(-fund["fee"] * step)
            value = risky + cash
            cppis[name] = [value, risky, np.maximum(due, fund["lock_in"] * value), trades + trade]
        for name, average in averages.items():
            dates = funds[name].get("averaging", {"count": 1, "per_year": 1})
            if left % (52 // dates["per_year"]) == 0 and left // (52 // dates["per_year"]) < dates["count"]:
                yields = market["dividend_yield"] + np.array([[0], [market["equity_premium"]]])
                average += index * np.exp(-yields * (term - left * step)) / dates["count"]
    figures = {}
    for name, fund in funds.items():
        known, least, net = summary["funds"][name], fund.get("guarantee", 1), np.exp(-fund.get("fee", 0) * term)
        if name in averages:
            gain, priced = np.clip(averages[name] - fund.get("strike", 1), 0, fund.get("cap"))
            figures[f"funds.{name}.simulated_option_price"] = np.exp(-rate * term) * priced.mean()
            payoff = least + known["participation"] * gain
        elif name in cppis:
            value, _, due, trades = cppis[name]
            figures |= {
                f"funds.{name}.trades": trades.mean(),
                f"funds.{name}.gap_mean": np.maximum(due - value, 0).mean(),
            }
            payoff = np.maximum(value, due)
        elif fund["type"] == "split":
            payoff = least + (1 - known["pm"]) * net * index
        else:
            payoff = np.maximum(least, known["invested"] * net * index) if fund["type"] == "protected" else net * index
        figures |= spread(f"funds.{name}.payoff", payoff) | spread(f"funds.{name}.return", payoff ** (1 / term) - 1)
    return figures


def fund_markets(keys: Keys, years: int) -> Array:
    """The growth of the risky asset and of cash, by year, step, asset and path."""
    random, paths, market, fees, step = np.random.default_rng(1), keys["paths"], keys["market"], keys["cppi"], 1 / 52
    model, nu, growths = market["rate_model"], market.get("vol_of_vol", 0), np.empty((years * 52, 2, paths))
    rate, sigma, rho = np.full(paths, market["rate"]), market["volatility"], model["correlation"]
    for growth in growths:
        z1, z2 = np.sqrt(step) * random.standard_normal((2, paths))
        growth[0] = np.exp((rate + market["equity_premium"] - fees["risky_fee"] - sigma**2 / 2) * step + sigma * z1)
        growth[1] = np.exp((rate - fees["cash_fee"]) * step)
        rate += model["mean_reversion"] * (market["rate"] - rate) * step + model["volatility"] * (
            rho * z1 + np.sqrt(1 - rho**2) * z2
        )
        if nu:
            sigma = sigma * np.exp(
                (market["vol_drift"] - nu**2 / 2) * step + nu * np.sqrt(step) * random.standard_normal(paths)
            )
    return growths.reshape(years, 52, 2, paths)


def run_fund(keys: Keys, growths: Array, prefix: str) -> Figures:
    """One diversified fund, at market unit prices. It has a row for each cohort."""
    paths, sharing, floor, least = keys["paths"], keys["profit_sharing"], 0.05, keys.get("minimum_rate", 0)
    level = sum(level * share for level, share in keys["guarantee_level"].items())
    entry, term, paid = np.array(
        [(y + 1, j, 100 * s) for y in range(keys["premium_years"]) for j, s in keys["term"].items()]
    ).T
    owed, units = np.zeros((2, len(entry), paths))
    value, risky, trades, count, calls, opening, opening_pd, noted = np.zeros((8, paths))
    price, benefits, benefit_returns, returns = np.ones(paths), [], [], []

    def support(pm: Array, needed: Array) -> None:
        gap = needed - value
        gap *= (called := gap > 1e-9 * (pm + 1))
        for total, more in [(value, gap), (calls, gap), (count, called)]:
            total += more

    for year in range(1, len(growths) + 2):
        discount = (1 + keys["discount_rate"]) ** (year - entry - term)
        if year > 1:
            result, pm = value - opening - (calls - noted), discount @ owed
            returns.append(result / opening)
            bonus = sharing["to_guarantee"] * np.maximum(result, 0) / pm
            if sharing["legal_limits"]:
                bonus *= (value - pm > 1.5 * (owed.sum(axis=0) - pm)) & (
                    value - pm - floor * units.sum(axis=0) > 0.1 * pm
                )
            owed *= 1 + np.maximum(bonus, least)
            units *= 1 + sharing.get("to_units", 0) * np.maximum(result, 0) / opening_pd
            support(pm := discount @ owed, pm + floor * units.sum(axis=0))
            price, due = (value - pm) / units.sum(axis=0), entry + term == year
            if due.any():
                benefits.append(due @ owed + due @ units * price)
                benefit_returns.append((benefits[-1] / (due @ paid)) ** ((due @ paid) / (due @ (paid * term))) - 1)
            leaving = np.where(due, 1, keys["lapse"] * (entry < year))
            value -= (leaving * discount) @ owed + leaving @ units * price
            owed, units, paid = owed * (1 - leaving)[:, None], units * (1 - leaving)[:, None], paid * (1 - leaving)
        for cohort in np.flatnonzero(entry == year):
            owed[cohort], units[cohort] = level * paid[cohort], paid[cohort] * (1 - level * discount[cohort]) / price
            value += paid[cohort]
        pm = discount @ owed
        opening, opening_pd, noted, needed = value.copy(), value - pm, calls.copy(), pm + floor * units.sum(axis=0)
        for on_risky, on_cash in growths[year - 1] if year <= len(growths) else []:
            risky, trade = rebalance(keys["cppi"], value, risky, pm)
            cash = (value - risky) * on_cash
            risky *= on_risky
            value[:], trades = risky + cash, trades + trade
            support(pm, needed)
    pooled = {"benefit": benefits, "benefit_return": benefit_returns, "fund_return": returns}
    figures = {key: x for name, years in pooled.items() for key, x in spread(name, np.array(years)).items()}
    figures |= {"trades": trades.mean(), "calls.count_mean": count.mean(), "calls.amount_mean": calls.mean()}
    return {prefix + key: x for key, x in figures.items()}


def diversified_fund(keys: Keys, summary: Keys) -> Figures:
    growths = fund_markets(keys, len(summary["schedule"]) - 1)
    figures = run_fund(keys, growths, "")
    for lever, values in keys.get("levers", {}).items():
        for rank, value in enumerate(values):
            block = {"multiplier": "cppi", "to_guarantee": "profit_sharing", "to_units": "profit_sharing"}.get(lever)
            moved = (
                {block: keys[block] | {lever: value}}
                if block
                else {lever: {value: 1} if lever == "guarantee_level" else value}
            )
            figures |= run_fund(keys | moved, growths, f"levers.{lever}.rows.{rank}.")
    return figures
