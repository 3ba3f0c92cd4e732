//! One line of the asset file.

use basis::{classes::Class, time::Grid};

use crate::{Bond, BondFund, Derivative, Loan, Maturity, Security};

/// What a line is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AssetClass {
    /// A bond, with its terms.
    Bond(Bond),
    /// Shares and equity funds.
    Equity(EquityType),
    /// Buildings and property funds.
    Property,
    /// Cash at a bank. It may be negative.
    Cash,
    /// Bonds held through a fund.
    BondFund(BondFund),
    /// A loan.
    Loan(Loan),
    /// A cap, a floor or a swap. Its values may be negative.
    Derivative(Derivative),
}

impl AssetClass {
    /// The class that it is projected in, which has its names.
    pub fn class(self) -> Class {
        match self {
            Self::Bond(_) => Class::Bond,
            Self::Equity(_) => Class::Equity,
            Self::Property => Class::Property,
            Self::Cash => Class::Cash,
            Self::BondFund(_) => Class::Collective,
            Self::Loan(_) => Class::Loan,
            Self::Derivative(_) => Class::Derivative,
        }
    }

    /// Its terms, if it is a bond or a loan.
    pub fn bond(self) -> Option<Bond> {
        match self {
            Self::Bond(terms) | Self::Loan(Loan { terms, .. }) => Some(terms),
            _ => None,
        }
    }

    /// Its durations, if it is a bond fund.
    pub fn bond_fund(self) -> Option<BondFund> {
        match self {
            Self::BondFund(fund) => Some(fund),
            _ => None,
        }
    }

    /// What stands behind it, if it is a loan.
    pub fn security(self) -> Option<Security> {
        match self {
            Self::Loan(loan) => Some(loan.security),
            _ => None,
        }
    }

    /// Its terms, if it is a derivative.
    pub fn derivative(self) -> Option<Derivative> {
        match self {
            Self::Derivative(derivative) => Some(derivative),
            _ => None,
        }
    }

    /// Its nominal, if it is a bond, a loan or a derivative.
    pub fn nominal(self) -> Option<f64> {
        let of_bond = self.bond().map(|bond| bond.nominal);
        of_bond.or(self.derivative().map(|derivative| derivative.nominal))
    }

    /// When it falls due, if it does.
    pub fn maturity(self) -> Option<Maturity> {
        let of_bond = self.bond().map(|bond| bond.maturity);
        of_bond.or(self.derivative().map(|derivative| derivative.maturity))
    }

    /// Whether its value moves with interest rates.
    pub fn follows_rates(self) -> bool {
        !matches!(self, Self::Equity(_) | Self::Property | Self::Cash)
    }

    /// The number of zero-coupon prices that its projection on a grid reads.
    pub fn terms_needed(self, grid: Grid) -> usize {
        match self {
            Self::BondFund(fund) => fund.terms_needed(grid),
            Self::Derivative(derivative) => derivative.terms_needed(grid),
            _ => self.maturity().map_or(1, |due| due.last_point(grid)),
        }
    }

    /// Its type, if it is equity.
    pub fn equity_type(self) -> Option<EquityType> {
        if let Self::Equity(kind) = self {
            Some(kind)
        } else {
            None
        }
    }
}

/// How the standard formula treats a holding of equity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EquityType {
    /// Listed in the EEA or the OECD.
    #[default]
    Type1,
    /// Any other.
    Type2,
    /// A strategic holding that would otherwise be of type 1.
    Strategic,
    /// A strategic holding that would otherwise be of type 2.
    StrategicType2,
    /// A long-term holding that would otherwise be of type 1.
    LongTerm,
    /// A long-term holding that would otherwise be of type 2.
    LongTermType2,
    /// A qualifying infrastructure project.
    Infrastructure,
    /// A qualifying infrastructure company.
    InfrastructureCorporate,
}

/// Who issued a bond.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sector {
    /// A company.
    #[default]
    Corporate,
    /// An EEA state in its own currency, the ECB or a development bank.
    Government,
    /// Any other state, in its own currency.
    OtherState,
    /// A covered bond (obligation sécurisée).
    Covered,
}

impl Sector {
    /// Each sector, with its name in outputs.
    pub const NAMES: [(Self, &str); 4] = [
        (Self::Corporate, "corporate"),
        (Self::Government, "government"),
        (Self::OtherState, "other_state"),
        (Self::Covered, "covered"),
    ];
}

/// The rating that stands for each credit quality step.
pub const RATINGS: [&str; 7] = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"];

/// One holding at the valuation date, in the currency of the accounts.
#[derive(Clone, Debug, PartialEq)]
pub struct AssetLine {
    /// Its id.
    pub id: String,
    /// Its fund, by position among the run's funds.
    pub fund: u32,
    /// What it is.
    pub class: AssetClass,
    /// Whether it is a collective fund, or a part of one. `class` is then what that holds.
    pub is_collective: bool,
    /// Its market value, accrued interest included.
    pub market_value: f64,
    /// Its book value (valeur nette comptable), accrued interest included.
    pub book_value: f64,
    /// The interest that the asset file gives apart, and that both values include.
    pub accrued_interest: f64,
    /// Its credit quality step, from 0 (AAA) to 6 (CCC and below); `None` if unrated.
    pub rating: Option<u8>,
    /// The kind of its issuer.
    pub sector: Sector,
    /// Its issuer's group, its bank, or its building.
    pub issuer: Option<String>,
    /// The currency that it is exposed to, as an upper-case code; `None` for that of the accounts.
    pub currency: Option<String>,
}

impl AssetLine {
    /// The class that it is shown under in the balance sheet.
    pub fn shown_class(&self) -> Class {
        if self.is_collective {
            Class::Collective
        } else {
            self.class.class()
        }
    }

    /// An unrated line of the first fund, with no issuer.
    pub fn new(
        id: impl Into<String>,
        class: AssetClass,
        market_value: f64,
        book_value: f64,
    ) -> Self {
        let rating = None;
        let issuer = None;
        let currency = None;
        Self {
            id: id.into(),
            fund: 0,
            class,
            is_collective: matches!(class, AssetClass::BondFund(_)),
            market_value,
            book_value,
            accrued_interest: 0.0,
            rating,
            sector: Sector::Corporate,
            issuer,
            currency,
        }
    }
}
