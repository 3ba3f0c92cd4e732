"""Write the workbooks and curves of insurer/, an invented life insurer at two quarter-ends.

June follows from December: every coupon, premium and benefit of the half-year goes through the cash. The script prints
the accounts of that half-year, which insurer/2026-06-30.yaml holds.

Usage: pip install -r .ci/requirements.txt, then python scripts/example_insurer.py
"""

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from pathlib import Path
from random import Random
from statistics import NormalDist

import xlsxwriter

FOLDER = Path(__file__).resolve().parent.parent / "insurer"
SEED = 1
DECEMBER = date(2025, 12, 31)
JUNE = date(2026, 6, 30)
HALF_YEAR = (JUNE - DECEMBER).days / 365

Row = dict[str, str | float | date | None]


def years(start: date, end: date) -> float:
    return (end - start).days / 365.25


def years_before(day: date, span: float) -> date:
    return day - timedelta(days=round(span * 365.25))


# The market

LAST_LIQUID_POINT = 20
SHORT_AND_LONG_RATES = {DECEMBER: (0.0205, 0.0325), JUNE: (0.0215, 0.0322)}
SPREAD_LEVEL = {DECEMBER: 1.0, JUNE: 1.15}
# The normal volatility of the ten-year rate.
RATE_VOLATILITY = 0.0072
# Over the risk-free curve, by S&P's rating; and Moody's rating, which differs for A-.
SPREADS = {"AAA": 0.001, "AA": 0.003, "AA-": 0.004, "A+": 0.005, "A": 0.006, "A-": 0.007, "BBB+": 0.009, "BBB": 0.011}
MOODYS = dict(zip(SPREADS, ["Aaa", "Aa2", "Aa3", "A1", "A2", "Baa1", "Baa1", "Baa2"], strict=True))
EQUITY_MOVE, PROPERTY_MOVE, UNITS_MOVE = -0.04, -0.01, -0.02
# Most of a year's dividends are paid in the spring.
DIVIDENDS_TO_JUNE = 0.018
RENT_YIELD = 0.035


def zero_rate(day: date, term: float) -> float:
    short, long = SHORT_AND_LONG_RATES[day]
    return long + (short - long) * math.exp(-term / 7)


def discount(day: date, term: float, spread: float = 0.0) -> float:
    return math.pow(1 + zero_rate(day, term) + spread, -term)


def spread(day: date, rating: str) -> float:
    return SPREADS[rating] * SPREAD_LEVEL[day]


# The assets


@dataclass(frozen=True)
class Issuer:
    name: str
    country: str
    rating: str

    def cells(self) -> Row:
        return {
            "Émetteur": self.name,
            "Pays": self.country,
            "Notation S&P": self.rating,
            "Notation Moody's": MOODYS[self.rating],
        }


STATES = [
    Issuer("Trésor fictif Ouest", "FR", "AA-"),
    Issuer("Trésor fictif Nord", "DE", "AAA"),
    Issuer("Trésor fictif Sud", "ES", "A"),
]
BANK = Issuer("Banque Imaginaire", "FR", "A+")
COVERED_BANK = Issuer("Crédit Foncier de Cocagne", "FR", "AAA")
TRADES = "Aciéries Autoroutes Brasseries Cimenteries Filatures Laboratoires Messageries Papeteries Télécoms Verreries"
PLACES = {"de Nulle-Part": "FR", "d'Utopie": "DE", "du Mirage": "IT", "de l'Atlantide": "NL"}
COMPANY_RATINGS = ["A", "BBB+", "AA-", "A-", "BBB", "A+", "BBB+"]
COMPANIES = [
    Issuer(f"{trade} {place}", PLACES[place], rating)
    for (trade, place), rating in zip(itertools.product(TRADES.split(), PLACES), itertools.cycle(COMPANY_RATINGS))
]
BORROWERS, LISTED = COMPANIES[:30], COMPANIES[30:]


def line(name: str, cic: str, market: float, book: float) -> Row:
    return {"Libellé": name, "Code CIC": cic, "Devise": "EUR", "Valeur de marché": market, "VNC": book}


@dataclass(frozen=True)
class Bond:
    """A fixed-rate bond or loan, which is booked at the yield of its purchase."""

    issuer: Issuer
    cic: str
    nominal: float
    coupon: float
    frequency: int
    maturity: date
    book_yield: float
    bought: date = DECEMBER

    def coupon_dates(self) -> Iterator[date]:
        """From the maturity backwards, without end."""
        for count in itertools.count():
            year, month = divmod(12 * self.maturity.year + self.maturity.month - 1 - count * 12 // self.frequency, 12)
            yield date(year, month + 1, self.maturity.day)

    def flows_after(self, day: date) -> dict[date, float]:
        dates = itertools.takewhile(lambda paid: paid > day, self.coupon_dates())
        return {paid: self.nominal * (self.coupon / self.frequency + (paid == self.maturity)) for paid in dates}

    def accrued(self, day: date) -> float:
        following, last = next(pair for pair in itertools.pairwise(self.coupon_dates()) if pair[1] <= day)
        return self.nominal * self.coupon / self.frequency * ((day - last) / (following - last))

    def book_value(self, day: date) -> float:
        """With accrued interest."""
        flows = self.flows_after(day).items()
        return sum(amount * math.pow(1 + self.book_yield, -years(day, paid)) for paid, amount in flows)

    def income(self) -> float:
        """Coupons, and the moves of accrued interest and of the amortised premium, over the half-year."""
        received = sum(amount for paid, amount in self.flows_after(self.bought).items() if paid <= JUNE)
        return received + self.book_value(JUNE) - self.book_value(self.bought)

    def row(self, day: date) -> Row | None:
        if not self.bought <= day < self.maturity:
            return None
        over_curve = spread(day, self.issuer.rating)
        flows = self.flows_after(day).items()
        market = sum(amount * discount(day, years(day, paid), over_curve) for paid, amount in flows)
        accrued = self.accrued(day)
        name = f"{self.issuer.name} {self.coupon:.3%} {self.maturity:%m/%Y}".replace(".", ",")
        terms: Row = {
            "Nominal": self.nominal,
            "Taux de coupon": self.coupon,
            "Fréquence coupon": self.frequency,
            "Date d'échéance": self.maturity,
            "Coupon couru": accrued,
        }
        return line(name, self.cic, market - accrued, self.book_value(day) - accrued) | self.issuer.cells() | terms


@dataclass(frozen=True)
class Holding:
    """Shares, a building or a fund, which stay in the books at cost. `move` and `payout` are the half-year's."""

    name: str
    cic: str
    value: float
    cost: float
    move: float
    payout: float
    details: Row

    def income(self) -> float:
        return self.value * self.payout

    def row(self, day: date) -> Row:
        value = self.value * (1 + self.move if day == JUNE else 1)
        return line(self.name, self.cic, value, self.cost) | self.details


@dataclass(frozen=True)
class Cap:
    """A cap on the ten-year rate. Its premium runs off in a straight line."""

    nominal: float
    strike: float
    maturity: date
    yearly_premium: float
    term: int = 10

    def market_value(self, day: date) -> float:
        """Bachelier's formula, for a rate set at each year-end and paid at the next."""
        ends = [years(day, date(year, 12, 31)) for year in range(JUNE.year, self.maturity.year + 1)]
        value = 0.0
        for start, end in itertools.pairwise(ends):
            level = sum(discount(day, start + year) for year in range(1, self.term + 1))
            forward = (discount(day, start) - discount(day, start + self.term)) / level
            deviation = RATE_VOLATILITY * math.sqrt(start)
            gap = (forward - self.strike) / deviation
            value += discount(day, end) * deviation * (gap * NormalDist().cdf(gap) + NormalDist().pdf(gap))
        return self.nominal * value

    def book_value(self, day: date) -> float:
        return self.yearly_premium * years(day, self.maturity)

    def income(self) -> float:
        return self.book_value(JUNE) - self.book_value(DECEMBER)

    def row(self, day: date) -> Row:
        terms: Row = {
            "Nominal": self.nominal,
            "Date d'échéance": self.maturity,
            "Taux d'exercice": self.strike,
            "Ténor": self.term,
        }
        name = f"Cap sur le taux à {self.term} ans"
        return line(name, "XLB4", self.market_value(day), self.book_value(day)) | BANK.cells() | terms


Asset = Bond | Holding | Cap


def draw_bond(random: Random, issuer: Issuer, category: str, size: float, term: float) -> Bond:
    year, month = divmod(round(12 * term), 12)
    book_yield = random.uniform(0.014, 0.032) + SPREADS[issuer.rating] / 2
    return Bond(
        issuer,
        cic=issuer.country + category,
        nominal=round(size * random.uniform(0.7, 1.3), -5),
        coupon=round(800 * (book_yield + random.uniform(-0.005, 0.005))) / 800,
        frequency=2 if issuer.country in ("ES", "IT") else 1,
        maturity=date(JUNE.year + year, month + 1, 15),
        book_yield=book_yield,
    )


def draw_bonds(random: Random) -> list[Bond]:
    """The first matures in the spring, and the last two are bought then."""
    states = 5 * [STATES[0], *STATES]
    return [
        *(draw_bond(random, state, "11", 16.6e6, 0.3 + 0.95 * place) for place, state in enumerate(states)),
        *(draw_bond(random, company, "21", 8e6, 0.8 + 0.37 * place) for place, company in enumerate(BORROWERS)),
        *(draw_bond(random, COVERED_BANK, "26", 12e6, term) for term in (2.4, 5.7, 8.2)),
        Bond(Issuer("Cliniques de l'Eldorado", "FR", "BBB"), "XT81", 12e6, 0.036, 4, date(2031, 9, 15), 0.0365),
        Bond(STATES[0], "FR11", 15e6, 0.035, 1, date(2036, 5, 15), 0.035, bought=date(2026, 5, 15)),
        Bond(COMPANIES[-1], "NL21", 10e6, 0.04, 1, date(2036, 6, 15), 0.04, bought=date(2026, 6, 15)),
    ]


def draw_shares(random: Random, company: Issuer) -> Holding:
    value = random.uniform(4e6, 7e6)
    cost = value * random.uniform(0.7, 0.95)
    move = EQUITY_MOVE + random.uniform(-0.06, 0.06)
    details: Row = {"Émetteur": company.name, "Pays": company.country}
    return Holding(f"Action {company.name}", company.country + "31", value, cost, move, DIVIDENDS_TO_JUNE, details)


def buildings() -> list[Holding]:
    addresses = {"1 rue Fictive": 24e6, "2 quai des Songes": 19e6, "3 place de l'Utopie": 15e6}
    rent = RENT_YIELD * HALF_YEAR
    return [
        Holding(f"Immeuble {address}", "XT91", value, 0.8 * value, PROPERTY_MOVE, rent, {"Émetteur": address})
        for address, value in addresses.items()
    ]


def bond_fund(name: str, cic: str, value: float, duration: float, rating: str) -> Holding:
    """It keeps its coupons, so its return is all unrealised."""
    before, after = (zero_rate(day, duration) + spread(day, rating) for day in (DECEMBER, JUNE))
    move = before * HALF_YEAR - duration * (after - before)
    return Holding(name, cic, value, 0.98 * value, move, 0, {"Sensibilité": duration, "Notation S&P": rating})


MIXED_FUND = Holding("Licorne Diversifié", "LU44", 30e6, 27e6, -0.012, 0, {})
MIXED_FUND_HEADERS = ["ISIN parent", "Libellé", "Code CIC", "Pays", "Devise", "Poids", "Sensibilité", "Notation"]
MIXED_FUND_HOLDINGS: list[list[str | float | None]] = [
    ["Actions de la zone euro", "FR31", "FR", "EUR", 0.35, None, None],
    ["Actions américaines", "US31", "US", "USD", 0.15, None, None],
    ["Emprunts d'État", "DE11", "DE", "EUR", 0.2, 7, "AAA"],
    ["Obligations d'entreprises", "FR21", "FR", "EUR", 0.3, 4, "BBB"],
]


def draw_assets(random: Random) -> dict[str, list[Asset]]:
    """By the heading of their income in the accounts."""
    funds = [
        bond_fund("Licorne Crédit Euro", "FR42", 35e6, 4.5, "BBB"),
        bond_fund("Licorne Monétaire", "FR43", 15e6, 0.5, "A+"),
        MIXED_FUND,
    ]
    return {
        "interest on bonds and the loan, amortisation included": [*draw_bonds(random)],
        "dividends": [*(draw_shares(random, company) for company in LISTED), *funds],
        "rents": [*buildings()],
        "the cap's premium, written off": [Cap(80e6, 0.035, date(2032, 12, 31), yearly_premium=0.25e6)],
    }


def amount(row: Row, header: str) -> float:
    cell = row.get(header)
    return cell if isinstance(cell, float | int) else 0.0


def isin(place: int) -> str:
    """ZZ is no country's code."""
    return f"ZZ{place + 1:010}"


def inventory(assets: Sequence[Asset], day: date) -> list[Row]:
    rows = ((place, asset.row(day)) for place, asset in enumerate(assets))
    return [{"Code ISIN": isin(place), **row} for place, row in rows if row]


def book_total(rows: Sequence[Row]) -> float:
    return sum(amount(row, "VNC") + amount(row, "Coupon couru") for row in rows)


# The policies. The loadings and the glide path are those of insurer/assumptions.yaml.

RETIREMENT_AGE = 64
GLIDE_PATH = {0: 0.2, 3: 0.4, 6: 0.6, 11: 0.7}
PREMIUM_LOADING, ANNUITY_LOADING = 0.02, 0.03
# What was spent, as shares of premiums, of savings each year, and of annuities.
ACQUISITION, ADMINISTRATION, ANNUITY_EXPENSES = 0.018, 0.0033, 0.06
# Yearly: the loading and the rebate on units, less what they cost to administer.
UNITS_MARGIN = 0.009
# Yearly, as shares of savings.
EXITS = {"EURO": 0.07, "MULTI": 0.06, "PER": 0.015}
FREE_PAYMENTS = {"EURO": 0.035, "MULTI": 0.08, "PER": 0.0}
SERVED_RATE, LEAVERS_RATE = 0.024, 0.015


@dataclass(frozen=True)
class Savers:
    """A model point of savings, as it stands in December."""

    product: str
    birth: date
    sex: str
    start: date
    policies: float
    reserve: float
    unit_share: float = 0.0
    guaranteed_rate: float = 0.0
    premium: float = 0.0

    def leaving(self) -> float:
        return EXITS[self.product] * HALF_YEAR

    def paid_in(self) -> float:
        return (FREE_PAYMENTS[self.product] * self.reserve + self.premium * self.policies) * HALF_YEAR

    def euro_and_units(self, day: date) -> tuple[float, float]:
        """In June, savings hold their guaranteed interest and none of the year's profit share."""
        euro, units = self.reserve * (1 - self.unit_share), self.reserve * self.unit_share
        if day == DECEMBER:
            return euro, units
        invested = self.paid_in() * (1 - PREMIUM_LOADING)
        euro = euro * (1 - self.leaving()) + invested * (1 - self.unit_share)
        euro *= math.pow(1 + self.guaranteed_rate, HALF_YEAR)
        units = units * (1 - self.leaving()) * (1 + UNITS_MOVE) + invested * self.unit_share
        if self.product == "PER":
            return (euro + units) * (1 - self.unit_share), (euro + units) * self.unit_share
        return euro, units

    def technical_result(self) -> dict[str, float]:
        euro, _ = self.euro_and_units(DECEMBER)
        premiums = self.paid_in() * (1 - self.unit_share)
        # Those who left did so half-way, on average.
        leavers_interest = euro * self.leaving() * max(LEAVERS_RATE, self.guaranteed_rate) * HALF_YEAR / 2
        return {
            "loadings on premiums and annuities": PREMIUM_LOADING * premiums,
            "expenses": -(ACQUISITION * premiums + ADMINISTRATION * euro * HALF_YEAR),
            "interest paid to those who left": -leavers_interest,
        }

    def reserve_growth(self) -> float:
        """The cash that the euro part's savings brought in: their growth, less the interest credited to them."""
        closing, _ = self.euro_and_units(JUNE)
        return closing * math.pow(1 + self.guaranteed_rate, -HALF_YEAR) - self.euro_and_units(DECEMBER)[0]

    def row(self, day: date) -> Row:
        euro, units = self.euro_and_units(day)
        return {
            "Produit": self.product,
            "Date de naissance": self.birth,
            "Sexe": self.sex,
            "Date d'effet": self.start,
            "Nb de contrats": round(self.policies * (1 - self.leaving() if day == JUNE else 1)),
            "PM": euro + units,
            "Part UC": units / (euro + units) if self.product == "MULTI" else None,
            "TMG": self.guaranteed_rate,
            "Taux servi": max(SERVED_RATE, self.guaranteed_rate),
            "Prime": self.premium,
        }


@dataclass(frozen=True)
class Annuitants:
    """A model point of annuities in payment, as it stands in December. They die about as their table expects."""

    birth: date
    sex: str
    policies: float
    annuity: float
    technical_rate: float
    reversion: float

    def paid(self) -> float:
        return self.policies * self.annuity * HALF_YEAR

    def technical_result(self) -> dict[str, float]:
        return {
            "loadings on premiums and annuities": ANNUITY_LOADING * self.paid(),
            "expenses": -ANNUITY_EXPENSES * self.paid(),
        }

    def reserve_growth(self) -> float:
        """The cash that the reserve brought in, which is negative: it pays the annuities and their loading."""
        return -(1 + ANNUITY_LOADING) * self.paid()

    def row(self, day: date) -> Row:
        age = years(self.birth, DECEMBER)
        mortality = (0.0055 if self.sex == "H" else 0.0035) * math.exp(0.115 * (age - 65))
        return {
            "Produit": "RENTE",
            "Date de naissance": self.birth,
            "Sexe": self.sex,
            "Nb de contrats": round(self.policies * (1 - mortality * years(DECEMBER, day))),
            "Rente": self.annuity,
            "Taux technique": self.technical_rate,
            "Taux de réversion": self.reversion,
        }


def draw_savers(random: Random, product: str, age: int, sex: str) -> Savers:
    # Under five months past a birthday, so that the year-end nearest to retirement is in no doubt.
    birth = years_before(DECEMBER, age + random.uniform(0.05, 0.4))
    policies = round(random.uniform(300, 600))
    if product == "PER":
        start = years_before(DECEMBER, random.uniform(1, 6))
        share = GLIDE_PATH[max(step for step in GLIDE_PATH if step <= RETIREMENT_AGE - age)]
        savings = 600 * (age - 25) * random.uniform(0.8, 1.2)
        premium = round(random.uniform(1000, 2400), -1)
        return Savers(product, birth, sex, start, policies, policies * savings, share, premium=premium)
    savings = 650 * age * random.uniform(0.7, 1.3)
    if product == "MULTI":
        start = years_before(DECEMBER, random.uniform(1, 15))
        return Savers(product, birth, sex, start, policies, policies * savings, random.uniform(0.2, 0.55))
    start = years_before(DECEMBER, (age - 40) * random.uniform(0.4, 0.7))
    guaranteed_rate = 0.025 if start.year < 2000 else 0.01 if start.year < 2010 else 0.0
    return Savers(product, birth, sex, start, policies, policies * savings, guaranteed_rate=guaranteed_rate)


def draw_annuitants(random: Random, age: int, sex: str) -> Annuitants:
    return Annuitants(
        birth=years_before(DECEMBER, age + random.random()),
        sex=sex,
        policies=round(random.uniform(12, 18) * (92 - age)),
        annuity=round(random.uniform(1200, 2600), -1),
        technical_rate=0.02 if age > 78 else 0.01 if age > 70 else 0.0,
        reversion=0.6 if sex == "H" and age < 72 else 0.0,
    )


def draw_policies(random: Random) -> tuple[list[Savers], list[Annuitants]]:
    ages = {"EURO": range(48, 88, 4), "MULTI": range(38, 78, 4), "PER": range(32, 64, 5)}
    savers = [draw_savers(random, product, age, sex) for product in ages for age in ages[product] for sex in "HF"]
    return savers, [draw_annuitants(random, age, sex) for age in range(65, 86, 4) for sex in "HF"]


def extract(points: Sequence[Savers | Annuitants], prefix: str, day: date) -> list[Row]:
    return [{"N° de contrat": f"{prefix}{place + 1:03}", **point.row(day)} for place, point in enumerate(points)]


# The accounts

OPENING_CASH = 25e6
INVESTMENT_EXPENSES = 0.0008


def financial_income(assets: dict[str, list[Asset]], opening_book_value: float) -> dict[str, float]:
    return {heading: sum(asset.income() for asset in group) for heading, group in assets.items()} | {
        "interest on cash": OPENING_CASH * zero_rate(DECEMBER, 0) * HALF_YEAR,
        "investment expenses": -INVESTMENT_EXPENSES * opening_book_value * HALF_YEAR,
    }


def technical_result(points: Sequence[Savers | Annuitants]) -> dict[str, float]:
    total: Counter[str] = Counter()
    for point in points:
        total.update(point.technical_result())
    return dict(total)


def year_to_date(accounts: dict[str, dict[str, float]]) -> str:
    """The lines of the run file: each figure to the thousand, over the headings that make it up."""
    lines = []
    for key, headings in accounts.items():
        rounded = {heading: int(round(figure, -3)) for heading, figure in headings.items()}
        lines.append(f"    {key}: {sum(rounded.values())}\n")
        lines.extend(f"    #   {figure:>11,}  {heading}\n" for heading, figure in rounded.items())
    return "".join(lines)


# The files

AMOUNT, RATE, DAY, PLAIN = "#,##0.00", "0.000%", "dd/mm/yyyy", "General"
FORMATS = {
    AMOUNT: ["Nominal", "Valeur de marché", "Coupon couru", "VNC", "PM", "Prime", "Rente"],
    RATE: ["Taux de coupon", "Taux d'exercice", "Poids", "Part UC", "TMG", "Taux servi", "Taux technique"],
}


def write_workbook(path: Path, day: date, sheets: dict[str, list[Row]]) -> None:
    with xlsxwriter.Workbook(path, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(day.year, day.month, day.day)})
        bold = book.add_format({"bold": True})
        styles = {code: book.add_format({"num_format": code}) for code in (AMOUNT, RATE, DAY, PLAIN)}
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.write(0, 0, f"Chimère Vie (société fictive) : {name} au {day:%d/%m/%Y}", bold)
            sheet.freeze_panes(3, 1)
            for column, header in enumerate(dict.fromkeys(header for row in rows for header in row)):
                sheet.write(2, column, header, bold)
                cells = [row.get(header) for row in rows]
                code = next((code for code, headers in FORMATS.items() if header in headers), PLAIN)
                sheet.set_column(column, column, max([16, *(len(cell) for cell in cells if isinstance(cell, str))]) + 2)
                for place, cell in enumerate(cells, start=3):
                    if isinstance(cell, float):
                        cell = round(cell, 2 if code == AMOUNT else 6)
                    if cell is not None:
                        sheet.write(place, column, cell, styles[DAY if isinstance(cell, date) else code])


def write_curve(path: Path, day: date) -> None:
    lines = [f"{term},{zero_rate(day, term):.5f}\n" for term in range(1, LAST_LIQUID_POINT + 1)]
    path.write_text("maturity,rate\n" + "".join(lines), newline="\n")


def write(folder: Path) -> str:
    """Writes the files of both dates, and returns the lines of June's `year_to_date`."""
    random = Random(SEED)
    by_heading = draw_assets(random)
    savers, annuitants = draw_policies(random)
    assets = [asset for group in by_heading.values() for asset in group]
    points: list[Savers | Annuitants] = [*savers, *annuitants]
    invested = {day: inventory(assets, day) for day in (DECEMBER, JUNE)}

    opening = book_total(invested[DECEMBER]) + OPENING_CASH
    units = sum(point.euro_and_units(DECEMBER)[1] for point in savers)
    accounts = {
        "financial_income": financial_income(by_heading, opening),
        "technical_result": technical_result(points),
        "unit_result": {"loadings and rebates on units, less their expenses": UNITS_MARGIN * units * HALF_YEAR},
    }
    result = sum(sum(headings.values()) for headings in accounts.values())
    closing = opening + result + sum(point.reserve_growth() for point in points)
    cash = {DECEMBER: OPENING_CASH, JUNE: closing - book_total(invested[JUNE])}

    parent = isin(assets.index(MIXED_FUND))
    holdings: list[Row] = [dict(zip(MIXED_FUND_HEADERS, [parent, *row], strict=True)) for row in MIXED_FUND_HOLDINGS]
    for day in (DECEMBER, JUNE):
        account = line("Compte courant", "XT72", cash[day], cash[day]) | BANK.cells() | {"Code ISIN": isin(len(assets))}
        asset_sheets = {"Inventaire": [*invested[day], account], "Transparisation": holdings}
        policy_sheets = {"Epargne": extract(savers, "E", day), "Rentes": extract(annuitants, "R", day)}
        write_workbook(folder / f"actifs_{day}.xlsx", day, asset_sheets)
        write_workbook(folder / f"passifs_{day}.xlsx", day, policy_sheets)
        write_curve(folder / f"courbe_{day}.csv", day)
    return year_to_date(accounts)


if __name__ == "__main__":
    print(write(FOLDER), end="")
