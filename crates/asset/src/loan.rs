//! Loans: on policies, on homes, and to others.

use crate::Bond;

/// A loan. It pays as a bond does, and is held to its maturity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Loan {
    /// What it pays, and when.
    pub terms: Bond,
    /// What stands behind it.
    pub security: Security,
}

/// What stands behind a loan, which decides its charge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Security {
    /// The borrower's own savings (avance sur police).
    Policy,
    /// A home of this value, under a mortgage that meets Article 191 of Regulation 2015/35.
    Home(f64),
    /// Nothing that the standard formula counts.
    None,
}
