//! The asset lines as a table, for the run folder.

use asset::{
    AssetClass, AssetLine, Bond, BondFund, CouponType, Derivative, Loan, Maturity, Payoff, Sector,
    Security,
};
use basis::classes::Class;
use chrono::NaiveDate;
use columnar::{Column, Error, Table};

use crate::{messages::Wanted, risk::equity::EQUITY_TYPES};

const COUPON_TYPES: [(CouponType, &str); 3] = [
    (CouponType::Fixed, "fixed"),
    (CouponType::Floating, "floating"),
    (CouponType::InflationLinked, "inflation_linked"),
];
const PAYOFFS: [(Payoff, &str); 4] = [
    (Payoff::Cap, "cap"),
    (Payoff::Floor, "floor"),
    (Payoff::Payer, "payer"),
    (Payoff::Receiver, "receiver"),
];
/// The value of a home is in a column of its own.
const SECURITIES: [(Security, &str); 3] = [
    (Security::Policy, "policy"),
    (Security::Home(0.0), "mortgage"),
    (Security::None, "other"),
];

/// What a line is within its class, if it is a loan or a derivative.
fn kind(line: &AssetLine) -> Option<&str> {
    match line.class.security() {
        Some(Security::Home(_)) => name_of(&SECURITIES, Security::Home(0.0)),
        Some(security) => name_of(&SECURITIES, security),
        None => name_of(&PAYOFFS, line.class.derivative()?.payoff),
    }
}

fn name_of<T: PartialEq>(names: &[(T, &'static str)], value: T) -> Option<&'static str> {
    names
        .iter()
        .find(|(known, _)| *known == value)
        .map(|(_, name)| *name)
}

/// One row for each line. Values include accrued interest, and `maturity` is `years_left` rounded.
pub fn write(lines: &[AssetLine]) -> Table {
    let floats = |name, of: fn(&AssetLine) -> f64| Column::floats(name, lines.iter().map(of));
    let numbers = |name, of: fn(&AssetLine) -> Option<f64>| {
        Column::optional_floats(name, lines.iter().map(of))
    };
    let integers = |name, of: fn(&AssetLine) -> Option<i64>| {
        Column::optional_integers(name, lines.iter().map(of))
    };
    let texts = |name, of: fn(&AssetLine) -> Option<&str>| {
        Column::optional_texts(name, lines.iter().map(of))
    };
    let due = |line: &AssetLine| match line.class.maturity()? {
        Maturity::Date { due, .. } => Some(due.to_string()),
        Maturity::Years(_) => None,
    };
    Table::new([
        Column::texts("id", lines.iter().map(|line| &line.id)),
        Column::integers("fund", lines.iter().map(|line| line.fund.into())),
        Column::texts(
            "class",
            lines.iter().map(|line| line.shown_class().names().line),
        ),
        floats("market_value", |line| line.market_value),
        floats("book_value", |line| line.book_value),
        numbers("nominal", |line| line.class.nominal()),
        numbers("coupon", |line| Some(line.class.bond()?.coupon)),
        integers("maturity", |line| {
            Some(line.class.maturity()?.years().round().max(1.0) as i64)
        }),
        texts("coupon_type", |line| {
            name_of(&COUPON_TYPES, line.class.bond()?.coupon_type)
        }),
        texts("equity_type", |line| {
            name_of(&EQUITY_TYPES, line.class.equity_type()?)
        }),
        integers("credit_quality_step", |line| line.rating.map(i64::from)),
        texts("sector", |line| name_of(&Sector::NAMES, line.sector)),
        texts("issuer", |line| line.issuer.as_deref()),
        texts("currency", |line| line.currency.as_deref()),
        floats("accrued_interest", |line| line.accrued_interest),
        numbers("years_left", |line| Some(line.class.maturity()?.years())),
        Column::optional_texts("maturity_date", lines.iter().map(due)),
        integers("frequency", |line| {
            Some(line.class.bond()?.frequency.into())
        }),
        numbers("margin", |line| line.class.bond()?.margin),
        numbers("index_ratio", |line| Some(line.class.bond()?.index_ratio)),
        texts("holding", |line| {
            line.is_collective
                .then(|| line.class.class().names().column)
        }),
        numbers("duration", |line| Some(line.class.bond_fund()?.duration)),
        numbers("spread_duration", |line| {
            Some(line.class.bond_fund()?.spread_duration)
        }),
        texts("kind", kind),
        numbers("collateral", |line| match line.class.security()? {
            Security::Home(value) => Some(value),
            Security::Policy | Security::None => None,
        }),
        numbers("strike", |line| Some(line.class.derivative()?.strike)),
        integers("term", |line| Some(line.class.derivative()?.term.into())),
    ])
}

/// The lines of a table that was written at this valuation date.
pub fn read(table: &Table, date: NaiveDate) -> Result<Vec<AssetLine>, Error> {
    (0..table.rows())
        .map(|index| Row { table, index, date }.line())
        .collect()
}

/// One row of the table.
struct Row<'a> {
    table: &'a Table,
    index: usize,
    date: NaiveDate,
}

impl Row<'_> {
    fn text(&self, column: &str) -> Result<Option<String>, Error> {
        Ok(self
            .table
            .column(column)?
            .text(self.index)
            .map(str::to_owned))
    }

    fn number(&self, column: &str) -> Result<f64, Error> {
        self.table.column(column)?;
        self.optional(column)
            .ok_or_else(|| Error::kind(column, Wanted::WantedFiniteNumber))
    }

    /// A number that the row may lack, or the whole table if version 0.1.0 wrote it.
    fn optional(&self, column: &str) -> Option<f64> {
        let number = self.table.column(column).ok()?.number(self.index);
        number.filter(|number| number.is_finite())
    }

    fn named<T: Copy>(&self, column: &str, names: &[(T, &str)]) -> Result<T, Error> {
        let text = self.table.column(column)?.text(self.index);
        let known = names.iter().find(|(_, name)| Some(*name) == text);
        known
            .map(|(value, _)| *value)
            .ok_or_else(|| Error::kind(column, Wanted::WantedKnownName))
    }

    fn line(&self) -> Result<AssetLine, Error> {
        let steps = self.table.column("credit_quality_step")?;
        let shown = self.named(
            "class",
            &Class::ALL.map(|class| (class, class.names().line)),
        )?;
        let is_collective = shown == Class::Collective;
        let held = if is_collective {
            self.named(
                "holding",
                &Class::ALL.map(|class| (class, class.names().column)),
            )?
        } else {
            shown
        };
        Ok(AssetLine {
            id: self.text("id")?.unwrap_or_default(),
            fund: self.number("fund")? as u32,
            class: self.class(held)?,
            is_collective,
            market_value: self.number("market_value")?,
            book_value: self.number("book_value")?,
            accrued_interest: self.optional("accrued_interest").unwrap_or(0.0),
            rating: steps.number(self.index).map(|step| step.min(6.0) as u8),
            sector: self.named("sector", &Sector::NAMES)?,
            issuer: self.text("issuer")?,
            currency: self.text("currency")?,
        })
    }

    fn class(&self, class: Class) -> Result<AssetClass, Error> {
        Ok(match class {
            Class::Bond => AssetClass::Bond(self.bond()?),
            Class::Equity => AssetClass::Equity(self.named("equity_type", &EQUITY_TYPES)?),
            Class::Property => AssetClass::Property,
            Class::Cash => AssetClass::Cash,
            Class::Collective => AssetClass::BondFund(BondFund {
                duration: self.number("duration")?,
                spread_duration: self.number("spread_duration")?,
            }),
            Class::Loan => AssetClass::Loan(Loan {
                terms: self.bond()?,
                security: match self.named("kind", &SECURITIES)? {
                    Security::Home(_) => Security::Home(self.number("collateral")?),
                    security => security,
                },
            }),
            Class::Derivative => AssetClass::Derivative(Derivative {
                payoff: self.named("kind", &PAYOFFS)?,
                nominal: self.number("nominal")?,
                strike: self.number("strike")?,
                term: (self.number("term")? as u32).clamp(1, Maturity::LONGEST),
                maturity: self.maturity()?,
            }),
        })
    }

    fn bond(&self) -> Result<Bond, Error> {
        let frequency = self.optional("frequency").map(|count| count as u32);
        let frequency = frequency.filter(|count| Bond::FREQUENCIES.contains(count));
        Ok(Bond {
            nominal: self.number("nominal")?,
            index_ratio: self.optional("index_ratio").unwrap_or(1.0),
            coupon: self.number("coupon")?,
            margin: self.optional("margin"),
            frequency: frequency.unwrap_or(1),
            maturity: self.maturity()?,
            coupon_type: self.named("coupon_type", &COUPON_TYPES)?,
        })
    }

    /// The maturity, held within the bounds that the asset file's reader sets.
    fn maturity(&self) -> Result<Maturity, Error> {
        let bounds = f64::EPSILON..=f64::from(Maturity::LONGEST) + 0.5;
        let dates = self.table.column("maturity_date").ok();
        let due = dates.and_then(|dates| dates.text(self.index)?.parse().ok());
        let valued = self.date;
        let dated = due.map(|due| Maturity::Date { valued, due });
        if let Some(dated) = dated.filter(|dated| bounds.contains(&dated.years())) {
            return Ok(dated);
        }
        let years = self
            .optional("years_left")
            .unwrap_or(self.number("maturity")?);
        Ok(Maturity::Years(years.clamp(*bounds.start(), *bounds.end())))
    }
}
