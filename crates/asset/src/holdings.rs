//! A fund's assets through the years: rebalancing, the year's return, and the accounting reserves that follow them.

use basis::{classes::Classes, lanes::Lanes, market::Market, time::Period};

use crate::{
    Investment, bonds::Bonds, held::HeldToMaturity, opening::OpeningAssets, values::Values,
};

/// The loss, as a share of cost, from which it is presumed to last.
const LASTING_LOSS: f64 = 0.2;
/// The liquidity reserve grows by at most a third of the unrealised loss each year (Code des assurances, R343-5).
const LIQUIDITY_PACE: f64 = 1.0 / 3.0;

/// What assets start from, and the rules that they follow.
#[derive(Clone, Copy, Debug)]
pub struct Mandate<'a> {
    /// The fund's opening assets.
    pub opening: &'a OpeningAssets,
    /// How it invests.
    pub investment: &'a Investment,
    /// The tax that each movement of the capitalisation reserve is net of.
    pub reserve_tax: f64,
}

/// What rebalancing brings to the accounts.
#[derive(Clone, Copy, Debug)]
pub struct Trading<L> {
    /// Gains on equity, property and bond funds sold, and losses on bonds that the capitalisation reserve could not take.
    pub income: L,
    /// The notional tax on the capitalisation reserve's movement, which goes to the shareholders alone.
    pub notional_tax: L,
}

/// What a year brings to the accounts.
#[derive(Clone, Copy, Debug)]
pub struct Earnings<L> {
    /// Coupons and redemptions, the change in book values, interest on cash, and what derivatives pay.
    pub interest: L,
    /// Dividends and rents.
    pub dividends: L,
    /// The rise in the liquidity reserve and in the provision for lasting impairment.
    pub provisions: L,
    /// U, the gains that may be realised.
    pub unrealised: L,
    /// The deflated gain of each class, whose mean is 0 in a risk-neutral set.
    pub gains: Classes<L>,
}

/// Equity, property or bond funds, which are booked at cost. The book value is net of the impairment.
#[derive(Clone, Copy, Debug)]
struct RealAssets<L> {
    values: Values<L>,
    impairment: L,
}

impl<L: Lanes> RealAssets<L> {
    #[inline(always)]
    fn open(opening: Values, share: f64) -> Self {
        Self {
            values: opening.share(share),
            impairment: L::zero(),
        }
    }

    #[inline(always)]
    fn trade(&mut self, target: L) -> L {
        let (gain, kept, _) = self.values.trade(target);
        self.impairment *= kept;
        gain
    }

    /// Follows the total-return index, then pays the yield out of the closing value.
    #[inline(always)]
    fn grow(&mut self, growth: L, paid_out: f64) -> L {
        let total = self.values.market * growth;
        let income = total * paid_out;
        self.values.market = total - income;
        income
    }

    /// Books or reverses the provision for lasting impairment (PDD), and gives its rise.
    #[inline(always)]
    fn impair(&mut self) -> L {
        let cost = self.values.book + self.impairment;
        let market = self.values.market;
        let rise = (cost * (1.0 - LASTING_LOSS) - market).if_positive(cost - market, L::zero())
            - self.impairment;
        self.impairment += rise;
        self.values.book -= rise;
        rise
    }

    #[inline(always)]
    fn unrealised(&self) -> L {
        self.values.market - self.values.book
    }
}

/// A canton's assets at one time, in a block of scenarios.
#[derive(Clone, Debug)]
pub struct Holdings<L> {
    bonds: Bonds<L>,
    equity: RealAssets<L>,
    property: RealAssets<L>,
    bond_funds: RealAssets<L>,
    held: HeldToMaturity<L>,
    /// May be negative.
    pub cash: L,
    /// What a shock took of the opening cash, until the first rebalancing books it.
    cash_lost: L,
    /// RC (réserve de capitalisation).
    pub capitalisation_reserve: L,
    /// PRE (provision pour risque d'exigibilité).
    pub liquidity_reserve: L,
}

impl<L: Lanes> Holdings<L> {
    /// A share of the fund's opening assets, with no reserve yet.
    #[inline(always)]
    pub fn open(mandate: Mandate<'_>, share: f64, horizon: usize, market: Market<'_>) -> Self {
        let opening = mandate.opening;
        Self {
            bonds: Bonds::open(
                &opening.bonds,
                share,
                &mandate.investment.bond_term,
                horizon,
                market,
            ),
            equity: RealAssets::open(opening.equity, share),
            property: RealAssets::open(opening.property, share),
            bond_funds: RealAssets::open(opening.bond_funds, share),
            held: HeldToMaturity::open(opening, share, market),
            cash: L::of(opening.cash.market * share),
            cash_lost: L::of((opening.cash.book - opening.cash.market) * share),
            capitalisation_reserve: L::zero(),
            liquidity_reserve: L::zero(),
        }
    }

    /// By class.
    #[inline(always)]
    pub fn market_values(&self) -> Classes<L> {
        let equity = self.equity.values.market;
        let property = self.property.values.market;
        Classes {
            bonds: self.bonds.values.market,
            equity,
            property,
            cash: self.cash,
            bond_funds: self.bond_funds.values.market,
            loans: self.held.loans.market,
            derivatives: self.held.derivatives.market,
        }
    }

    /// Of all classes.
    #[inline(always)]
    pub fn book_value(&self) -> L {
        self.bonds.values.book
            + self.equity.values.book
            + self.property.values.book
            + self.cash
            + self.cash_lost
            + (self.bond_funds.values.book + self.held.book_value())
    }

    /// The provision for lasting impairment.
    #[inline(always)]
    pub fn impairment(&self) -> L {
        self.equity.impairment + self.property.impairment + self.bond_funds.impairment
    }

    /// Trades to the targets that this risky share gives, at the start of a period.
    #[inline(always)]
    pub fn rebalance(
        &mut self,
        mandate: Mandate<'_>,
        risky_share: L,
        period: Period,
        market: Market<'_>,
    ) -> Trading<L> {
        let total = self.market_values().total() - self.held.derivatives.market;
        let equity_share = mandate.investment.equity_share;
        let invested = total.positive() * (1.0 - mandate.investment.cash);
        let risky = invested * risky_share;
        let mut realised = self.equity.trade(risky * equity_share)
            + self.property.trade(risky * (1.0 - equity_share));
        let mut debt = (invested - risky - self.held.loans.market).positive();
        if mandate.opening.funds_bonds.is_some() {
            // Bond funds are sold in step with bonds, and only bonds are bought.
            let funds = self.bond_funds.values.market;
            let sold = (funds + self.bonds.values.market - debt).positive();
            realised += self
                .bond_funds
                .trade(funds * sold.over(funds + self.bonds.values.market).rest());
            debt = (debt - self.bond_funds.values.market).positive();
        }
        let bond_gain = self
            .bonds
            .trade(debt, &mandate.investment.bond_term, period, market);
        self.cash = total
            - self.bonds.values.market
            - self.equity.values.market
            - self.property.values.market
            - (self.bond_funds.values.market + self.held.loans.market);

        let net_gain = bond_gain * (1.0 - mandate.reserve_tax);
        let movement = net_gain.max(-self.capitalisation_reserve);
        self.capitalisation_reserve += movement;
        let uncovered = (net_gain - movement) * basis::ratio(1.0, 1.0 - mandate.reserve_tax);
        let cash_lost = std::mem::replace(&mut self.cash_lost, L::zero());
        Trading {
            income: realised + uncovered - cash_lost,
            notional_tax: bond_gain - uncovered - movement,
        }
    }

    /// Moves from the markets of a period's start to those of its end.
    #[inline(always)]
    pub fn earn(
        &mut self,
        mandate: Mandate<'_>,
        period: Period,
        opening: Market<'_>,
        closing: Market<'_>,
    ) -> Earnings<L> {
        let investment = mandate.investment;
        let assets = mandate.opening;
        let before = self.market_values();
        let bond_book = self.bonds.values.book;
        let held_book = self.held.book_value();
        if let Some(bonds) = &assets.funds_bonds {
            self.bond_funds.values.market *= bonds.growth(period, opening, closing);
        }
        let received = Classes {
            bonds: self.bonds.receive(&assets.bonds, period.closing(), closing),
            equity: self.equity.grow(
                closing.equity_growth(),
                investment.dividend_yield * period.length,
            ),
            property: self.property.grow(
                closing.property_growth(),
                investment.rent_yield * period.length,
            ),
            cash: self.cash * (closing.cash_growth::<L>() - 1.0),
            bond_funds: L::zero(),
            loans: self.held.receive_loans(assets, period.closing(), closing),
            derivatives: self
                .held
                .settle_derivatives(assets, period, opening, closing),
        };
        let mut after = self.market_values();
        after += received;
        self.cash += received.total();
        let mut gains = after.times(closing.deflator::<L>());
        gains += before.times(-opening.deflator::<L>());
        let held_income =
            received.loans + received.derivatives + self.held.book_value() - held_book;

        let impaired = if investment.impairment {
            self.equity.impair() + self.property.impair() + self.bond_funds.impair()
        } else {
            L::zero()
        };
        let unrealised =
            self.equity.unrealised() + self.property.unrealised() + self.bond_funds.unrealised();
        let loss = (-unrealised).positive();
        let liquidity_reserve = loss.min(self.liquidity_reserve + loss * LIQUIDITY_PACE);
        let provisions = impaired + liquidity_reserve - self.liquidity_reserve;
        self.liquidity_reserve = liquidity_reserve;
        Earnings {
            interest: received.bonds + self.bonds.values.book - bond_book
                + received.cash
                + held_income,
            dividends: received.equity + received.property,
            provisions,
            unrealised: unrealised.positive(),
            gains,
        }
    }

    /// Raises the book values of equity, property and bond funds by gains realised, in proportion to their positive gains.
    #[inline(always)]
    pub fn realise(&mut self, amount: L) {
        let equity = self.equity.unrealised().positive();
        let property = self.property.unrealised().positive();
        let bond_funds = self.bond_funds.unrealised().positive();
        let share = amount.over(equity + property + bond_funds);
        self.bond_funds.values.book += bond_funds * share;
        self.equity.values.book += equity * share;
        self.property.values.book += property * share;
    }
}
