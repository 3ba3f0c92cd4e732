//! What a projection gives: `store` keeps it, and `solvency` reads it.

use crate::{
    classes::{ClassFields, Classes},
    lanes::Number,
    record,
};

record! {
    /// One scenario's present values. The `unit_` figures are the unit-linked part of the others.
    pub struct PresentValues {
        /// Premiums.
        premiums,
        /// All that policyholders receive.
        benefits,
        /// What they would receive with no profit sharing.
        guaranteed_benefits,
        /// Expenses.
        expenses,
        /// Yearly results, and what is left at the horizon, before tax.
        shareholders,
        /// The deflated gains on bonds, whose mean is 0 in a risk-neutral set.
        gain_bonds,
        /// The deflated gains on equity, units included.
        gain_equity,
        /// The deflated gains on property, units included.
        gain_property,
        /// The deflated gains on cash.
        gain_cash,
        /// The deflated gains on bond funds.
        gain_bond_funds,
        /// The deflated gains on loans.
        gain_loans,
        /// The deflated gains on derivatives.
        gain_derivatives,
        /// The result of year 1, neither deflated nor taxed.
        first_year_result,
        /// Premiums paid into units.
        unit_premiums,
        /// Benefits paid out of units. All of them count as guaranteed.
        unit_benefits,
        /// Expenses of units, the managers' fee net of its rebate included.
        unit_expenses,
        /// What moves from units to the euro fund, less what moves the other way.
        unit_transfers,
    }
}

impl PresentValues {
    /// Benefits and expenses, less premiums.
    pub fn best_estimate(&self) -> f64 {
        self.benefits + self.expenses - self.premiums
    }

    /// Future discretionary benefits.
    pub fn fdb(&self) -> f64 {
        self.benefits - self.guaranteed_benefits
    }

    /// The unit-linked part of the best estimate.
    pub fn unit_best_estimate(&self) -> f64 {
        self.unit_benefits + self.unit_transfers + self.unit_expenses - self.unit_premiums
    }
}

impl<T: Copy> PresentValues<T> {
    const GAINS: ClassFields = ClassFields::gains(&PresentValues::NAMES);

    /// The deflated gains of each asset class.
    pub fn gains(&self) -> Classes<T> {
        Self::GAINS.get(self.fields())
    }

    /// The values with these gains.
    #[inline(always)]
    pub fn with_gains(mut self, gains: &Classes<T>) -> Self {
        Self::GAINS.set(self.fields_mut(), gains);
        self
    }
}

record! {
    /// One year's flows, and the reserves at its end. The `unit_` flows are the unit-linked part of the others.
    pub struct CashFlows {
        /// Premiums.
        premiums,
        /// Paid on death.
        deaths,
        /// Paid on lapses and early releases, net of penalties.
        lapses,
        /// Capital paid at retirement, instalments included.
        capital,
        /// Annuity payments.
        annuities,
        /// Profits paid out when no reserve is left to credit.
        bonus,
        /// The social levy on credited interest.
        social_levy,
        /// Paid to policyholders at the horizon.
        final_policyholders,
        /// The guaranteed part of all the benefits above.
        guaranteed_benefits,
        /// Acquisition expenses.
        acquisition_expenses,
        /// All other expenses.
        other_expenses,
        /// The year's result, before tax.
        result,
        /// Paid to shareholders at the horizon.
        final_shareholders,
        /// Premiums paid into units.
        unit_premiums,
        /// Benefits paid out of units.
        unit_benefits,
        /// Expenses of units.
        unit_expenses,
        /// The part of `unit_expenses` that is the managers' fee, net of its rebate.
        unit_fees,
        /// What moves from units to the euro fund, less what moves the other way.
        unit_transfers,
        /// Savings in the euro fund.
        savings_reserve,
        /// Annuity reserves.
        annuity_reserve,
        /// Savings in units.
        unit_reserve,
        /// The part of `unit_expenses` that is spent on acquisition.
        unit_acquisition_expenses,
        /// The part of `annuities` that is paid at the start of the year, with its expenses.
        annuity_outgo_at_start,
        /// Σb over annuitants.
        annuity_base,
        /// Σ b · s over annuitants.
        annuity_interest,
    }
}

impl<N: Number> CashFlows<N> {
    /// All that policyholders receive.
    #[inline(always)]
    pub fn benefits(&self) -> N {
        let leaving = self.deaths + self.lapses + self.capital;
        leaving + self.annuities + self.bonus + self.social_levy + self.final_policyholders
    }

    /// All expenses.
    #[inline(always)]
    pub fn expenses(&self) -> N {
        self.acquisition_expenses + self.other_expenses
    }
}

record! {
    /// One year of one scenario: flows undeflated and before tax, then stocks at the year's end.
    pub struct LedgerRow {
        /// Premiums.
        premiums,
        /// Paid on death.
        deaths,
        /// Paid on lapses and early releases, net of penalties.
        lapses,
        /// Capital paid at retirement, instalments included.
        capital,
        /// Annuity payments.
        annuities,
        /// Profits paid out when no reserve is left to credit.
        bonus,
        /// Acquisition expenses.
        acquisition_expenses,
        /// Investment, administration and annuity expenses, and the fee on units net of its rebate.
        other_expenses,
        /// F, after the liquidity reserve and all realisations.
        financial_income,
        /// Tr.
        technical_result,
        /// I.
        guaranteed_interest,
        /// The profits due to policyholders.
        due,
        /// N, what it takes to serve the rates aimed at.
        need,
        /// K, after the levers.
        credited,
        /// The shareholders' result.
        result,
        /// Paid to policyholders at the horizon.
        final_policyholders,
        /// Paid to shareholders at the horizon.
        final_shareholders,
        /// Savings in the euro fund, unpaid instalments included.
        savings_reserve,
        /// Annuity reserves.
        annuity_reserve,
        /// PPB.
        profit_reserve,
        /// RC.
        capitalisation_reserve,
        /// PRE.
        liquidity_reserve,
        /// E, the book own funds.
        own_funds,
        /// The book value of all assets, units included.
        book_value,
        /// Bonds, at market value.
        bonds,
        /// The euro fund's equity, at market value.
        equity,
        /// The euro fund's property, at market value.
        property,
        /// Cash.
        cash,
        /// Savings in units, which are also assets.
        unit_reserve,
        /// What units earned before any fee.
        unit_income,
        /// The social levy on credited interest.
        social_levy,
        /// The provision for lasting impairment (PDD), already taken out of `book_value`.
        impairment,
        /// Σb, the reserves that earn the year's interest.
        base,
        /// Loadings on premiums and annuity payments, and the fee and loading taken on units.
        loadings,
        /// Penalties kept on lapses.
        penalties,
        /// The mortality gain on annuities, less the cost of death floors.
        mortality_gain,
        /// The guaranteed part of the year's benefits.
        guaranteed_benefits,
        /// Lc, the part of the reserve loading that the year's interest pays for.
        loading_collected,
        /// The debit that the legal profit account carries forward, 0 or below.
        debit,
        /// The bonds held through funds, at market value.
        bond_funds,
        /// Loans, at market value.
        loans,
        /// Derivatives: their market value at first, and later what they pay on the forward rates.
        derivatives,
        /// Y, the result of the accounting year so far, which is not shared yet. Only point 0 has one.
        year_to_date,
    }
}

impl<T: Copy> LedgerRow<T> {
    const MARKET_VALUES: ClassFields = ClassFields::market_values(&LedgerRow::NAMES);

    /// The market value of each asset class in the euro fund.
    pub fn market_values(&self) -> Classes<T> {
        Self::MARKET_VALUES.get(self.fields())
    }

    /// The row with these market values.
    #[inline(always)]
    pub fn with_market_values(mut self, values: &Classes<T>) -> Self {
        Self::MARKET_VALUES.set(self.fields_mut(), values);
        self
    }
}

record! {
    /// One model point's values. The first three are plain means over the scenarios of the base run.
    pub struct PointValue {
        /// Its best estimate.
        best_estimate,
        /// Its future discretionary benefits.
        fdb,
        /// The rate served over its years of saving, weighted by its deflated base; 0 if it has none.
        served_rate,
        /// How many years it saves in the euro fund within the horizon.
        saving_years,
        /// Its opening savings or annuity reserve.
        reserve,
        /// The part of it in units.
        unit_reserve,
        /// What would be paid if all its lives died now.
        death_benefit,
        /// What would be paid if it lapsed now; 0 if it cannot.
        surrender_value,
        /// Σ D · b over its years of saving: the weight of `served_rate`.
        deflated_base,
    }
}

record! {
    /// One product's share of a fund's values under one shock, as plain means.
    pub struct ProductValue {
        /// Its best estimate.
        best_estimate,
        /// Its future discretionary benefits.
        fdb,
        /// Its opening units, after the shock.
        unit_assets,
    }
}

/// One fund under one shock.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ShockValuation {
    /// The shock's name.
    pub name: String,
    /// The opening market value of assets, units included, after the shock.
    pub assets: f64,
    /// By scenario.
    pub scenarios: Vec<PresentValues>,
    /// Mean flows by year, from 0 (opening reserves alone) to the horizon.
    pub flows: Vec<CashFlows>,
    /// Mean flows by year, each deflated at its own date before the mean is taken.
    pub deflated: Vec<CashFlows>,
    /// By product, in the order of the run file.
    pub products: Vec<ProductValue>,
}

/// One ring-fenced fund, its cantons added up.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FundValuation {
    /// The fund's name.
    pub name: String,
    /// Its opening balance sheet: year 0 of the ledger.
    pub opening: LedgerRow,
    /// The opening profit reserve by vintage, oldest first.
    pub vintages: Vec<f64>,
    /// In the order in which they were asked for: the base first.
    pub shocks: Vec<ShockValuation>,
}

/// All that a projection gives, but for the ledger, which is streamed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Valuation {
    /// By fund.
    pub funds: Vec<FundValuation>,
    /// By model point, in the order of the input.
    pub points: Vec<PointValue>,
    /// The largest gap in either identity over all scenarios and shocks, as a share of the amounts at stake.
    pub identity_gap: f64,
}
