//! The rows of the asset file.

use std::cell::Cell;

use asset::{AssetClass, AssetLine};
use basis::{Severity, classes::Class, problem::LARGEST_AMOUNT};
use message::Message;

use super::{
    bond,
    cic::Cic,
    codes::classes,
    collective,
    columns::*,
    context::{Context, Scope},
    derivative, issuer, loan,
    look_through::LookThrough,
    messages::AssetMessage,
};
use crate::{
    Field, Overlay, Supply,
    messages::RowMessage,
    points::Funds,
    table::{Reader, Row, choose},
};

/// Reads the holdings at a valuation date.
pub(super) struct Lines<'a> {
    pub context: Context<'a>,
    pub funds: &'a Funds,
    pub holdings: &'a LookThrough,
    /// The market value of the bonds read that have no `sector` column, and no CIC code.
    pub without_sector: Cell<f64>,
}

/// The amounts of a row, as they are written.
#[derive(Clone, Copy)]
struct Amounts {
    market_value: Option<f64>,
    book_value: Option<f64>,
    nominal: Option<f64>,
}

impl Reader for Lines<'_> {
    type Item = AssetLine;
    const KEY: &'static str = "assets";
    const FIELDS: &'static [Field<'static>] = FIELDS;
    const SUMMED: &'static [usize] = &[MARKET_VALUE];
    const TOTAL_IS_A_NAME: bool = true;

    fn required(&self) -> Vec<&'static [usize]> {
        let always: [&[usize]; 3] = [&[ID], &[CLASS, CIC], &[MARKET_VALUE]];
        always
            .into_iter()
            .chain(self.funds.need_a_column().then_some(&[FUND][..]))
            .collect()
    }

    fn idle(&self) -> Option<(usize, Message)> {
        self.funds.idle(FUND)
    }

    fn superseded(&self, is_given: impl Fn(usize) -> bool) -> &'static [usize] {
        superseded(is_given)
    }

    fn is_complete(&self, row: &Row<'_>) -> bool {
        let text = |field| row.peek(field).ok().flatten();
        let stated = text(CLASS).and_then(|class| choose(&class, &classes()));
        let class = stated.or_else(|| Cic::parse(&text(CIC)?)?.class());
        class.is_some_and(|class| class != Class::Bond || row.has(MATURITY))
    }

    fn is_group(&self, name: &str) -> bool {
        choose(name, &classes()).is_some() || self.funds.0.position(name).is_some()
    }

    fn read(&self, row: &mut Row<'_>) -> Option<AssetLine> {
        let id = row.id().into_string();
        let stated = row.choice(CLASS, &classes());
        let context = self.context_of(stated);
        let cic = Cic::read(row, context.scope);
        let cic = cic.as_ref();
        let class = class(row, stated, cic);
        let market_value = row.number(MARKET_VALUE);
        let market_value = row.required(MARKET_VALUE, market_value);
        let book_value = row.number(BOOK_VALUE);
        let fund = self.funds.read(row, FUND);
        let class = class?;
        let amounts = Amounts::checked(row, class, market_value, book_value)?;

        let is_looked_through = class == Class::Collective && self.holdings.has(&id);
        let held = match class {
            _ if is_looked_through => None,
            Class::Collective => collective::described(row, context, cic, market_value?),
            _ => Some(terms(row, context, class, cic, amounts)?),
        };
        let value = market_value?;
        if held.is_none() && !is_looked_through {
            row.warn(AssetMessage::FundNotDescribed { value });
        }
        let book_value = match class {
            Class::Cash => cash_book_value(row, value, book_value),
            _ => book_value.unwrap_or(value),
        };
        let accrued_interest = accrued_interest(row, context.scope, value.min(book_value));
        let mut line = AssetLine {
            fund,
            is_collective: class == Class::Collective,
            accrued_interest,
            ..AssetLine::new(
                id,
                held.unwrap_or(collective::OPAQUE),
                value + accrued_interest,
                book_value + accrued_interest,
            )
        };
        issuer::describe(row, context, cic, &mut line);
        // A fund that is known to hold a market is no exposure to one name.
        if line.is_collective && held.is_some() {
            line.issuer = None;
        }
        Some(line)
    }

    fn kept(&self, line: &AssetLine, row: &Row<'_>) {
        let has_cic = row.has(CIC) && self.context.scope.covers(row, CIC);
        let has_sector = row.has_column(SECTOR) || row.has(SECTOR) || has_cic;
        if matches!(line.class, AssetClass::Bond(_)) && !has_sector {
            self.without_sector
                .set(self.without_sector.get() + line.market_value);
        }
    }

    fn id(line: &AssetLine) -> &str {
        &line.id
    }

    fn is_edited(supply: &dyn Supply) -> bool {
        supply.edits_assets()
    }

    fn overlay(&self, line: &AssetLine, supply: &dyn Supply) -> Overlay {
        supply.asset_cells(line, self.funds.name(line.fund))
    }
}

impl Lines<'_> {
    /// No run with a fund, a loan or a derivative ever worked, so all the columns of theirs are read.
    fn context_of(&self, class: Option<Class>) -> Context<'_> {
        match class {
            Some(Class::Collective | Class::Loan | Class::Derivative) => Context {
                scope: Scope::All,
                ..self.context
            },
            _ => self.context,
        }
    }
}

/// The class that a row states, or else that of its CIC code.
fn class(row: &mut Row<'_>, stated: Option<Class>, cic: Option<&Cic>) -> Option<Class> {
    let column = if row.has_column(CLASS) { CLASS } else { CIC };
    match cic.filter(|_| !row.has(CLASS)) {
        None => row.required(column, stated),
        Some(cic) => {
            let text = cic.text();
            cic.class()
                .or_else(|| row.refuse(CIC, AssetMessage::CicWithoutClass { text }))
        }
    }
}

/// The terms of a line that is held directly.
fn terms(
    row: &mut Row<'_>,
    context: Context<'_>,
    class: Class,
    cic: Option<&Cic>,
    amounts: Amounts,
) -> Option<AssetClass> {
    let Amounts {
        market_value,
        book_value,
        nominal,
    } = amounts;
    Some(match class {
        Class::Bond => AssetClass::Bond(bond::read(row, context, nominal, market_value)?),
        Class::Equity => {
            AssetClass::Equity(collective::equity_type(row, context, cic).unwrap_or_default())
        }
        Class::Property => AssetClass::Property,
        Class::Cash => AssetClass::Cash,
        Class::Collective => collective::OPAQUE,
        Class::Loan => {
            let nominal = nominal.or(book_value).or(market_value)?;
            AssetClass::Loan(loan::read(row, context, cic, nominal, market_value?)?)
        }
        Class::Derivative => {
            AssetClass::Derivative(derivative::read(row, context, cic, nominal, market_value?)?)
        }
    })
}

impl Amounts {
    /// A row's amounts, with an error for each that its class cannot have. `None` for a debt that
    /// has none left.
    fn checked(
        row: &mut Row<'_>,
        class: Class,
        market_value: Option<f64>,
        book_value: Option<f64>,
    ) -> Option<Self> {
        let is_debt = matches!(class, Class::Bond | Class::Loan);
        let has_nominal = is_debt || class == Class::Derivative;
        let nominal = has_nominal
            .then(|| bond::nominal(row, market_value))
            .flatten();
        let given = [
            (MARKET_VALUE, market_value),
            (BOOK_VALUE, book_value),
            (NOMINAL, nominal),
        ];
        let given = given
            .into_iter()
            .filter_map(|(field, amount)| Some((field, amount?)));
        if is_debt && market_value.is_some() && given.clone().all(|(_, amount)| amount == 0.0) {
            row.warn(RowMessage::EmptyBondLeftOut);
            return None;
        }
        for (field, amount) in given {
            let limit = LARGEST_AMOUNT;
            let fault = match class {
                _ if amount.abs() > limit => RowMessage::AssetAmountAboveLimit { amount, limit },
                _ if is_debt && amount == 0.0 => RowMessage::BondAmountZero,
                Class::Cash | Class::Derivative => continue,
                _ if amount < 0.0 => RowMessage::AssetAmountNegative { amount },
                _ => continue,
            };
            row.report(Severity::Error, field, fault);
        }
        Some(Self {
            market_value,
            book_value,
            nominal,
        })
    }
}

/// The interest accrued on a line, the lower of whose two values is `value`.
fn accrued_interest(row: &mut Row<'_>, scope: Scope, value: f64) -> f64 {
    let accrued = scope.number(row, ACCRUED_INTEREST, 0.0).unwrap_or(0.0);
    // It is negative between the record date and the payment, but never takes the whole value.
    if accrued.abs() > LARGEST_AMOUNT || value > 0.0 && value + accrued <= 0.0 {
        let fault = AssetMessage::AccruedInterestTooLarge { accrued, value };
        row.report(Severity::Error, ACCRUED_INTEREST, fault);
    }
    accrued
}

/// Cash is booked at its market value, whatever the row says.
fn cash_book_value(row: &mut Row<'_>, market_value: f64, book_value: Option<f64>) -> f64 {
    if let Some(book_value) =
        book_value.filter(|book_value| (market_value - book_value).abs() > 0.5)
    {
        row.report(
            Severity::Warning,
            BOOK_VALUE,
            RowMessage::CashBookValueUnused { book_value },
        );
    }
    market_value
}
