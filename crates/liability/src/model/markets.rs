//! What contracts see of the markets.

use basis::time::Period;

/// The markets over one period, which runs from point t − 1 to point t.
#[derive(Clone, Copy, Debug)]
pub struct Markets<L> {
    /// The period.
    pub period: Period,
    /// D(t − 1), the deflator of the flows at the period's start.
    pub opening_deflator: L,
    /// D(t), the deflator of the flows at the period's end.
    pub closing_deflator: L,
    /// c(t − 1), the competitor rate that savers compare their last rate served with.
    pub last_competitor: L,
    /// c(t), the competitor rate that this period's rate served aims at.
    pub competitor: L,
    /// cpi(t) / cpi(0), the level of consumer prices.
    pub prices: L,
    /// The growth of consumer prices over the accounting year that ends at t.
    pub price_growth: L,
    /// What 1 in units becomes, before any charge, unless they have a mix of their own.
    pub unit_growth: L,
}
