//! The columns that later versions added.

use std::iter::repeat_n;

use columnar::{Column, Table};

/// The columns that the folders of version 0.1.0 lack. At 0, each leaves the figure that reads it as it was then.
pub const LATER_COLUMNS: [&str; 18] = [
    "bond_funds",
    "loans",
    "derivatives",
    "gain_bond_funds",
    "gain_loans",
    "gain_derivatives",
    "unit_acquisition_expenses",
    "annuity_outgo_at_start",
    "annuity_base",
    "annuity_interest",
    "deflated_unit_acquisition_expenses",
    "deflated_annuity_outgo_at_start",
    "deflated_annuity_base",
    "deflated_annuity_interest",
    "loading_collected",
    "debit",
    "deflated_base",
    "year_to_date",
];

/// A table with those of these columns that it lacks.
pub(super) fn with_later_columns(table: Table) -> Table {
    let absent = LATER_COLUMNS
        .into_iter()
        .filter(|name| table.column(name).is_err());
    let zeros: Vec<Column> = absent
        .map(|name| Column::floats(name, repeat_n(0.0, table.rows())))
        .collect();
    table.with(zeros)
}
