//! A figure of a closing, marked with its place in `summary.json`.

use crate::{Cell, CellUnit, Number, Unit};

/// A figure, and the JSON pointer under which the page shows it.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub pointer: String,
    /// NaN if the figure is undefined.
    pub value: f64,
}

/// The [`Entry`] of a field, whose path gives the pointer, so that the two cannot disagree.
/// `entry!(capital.scr.total)` is at `/scr/total`, and `entry!("/tiers" => tiers.share_capital)` at
/// `/tiers/share_capital`.
macro_rules! entry {
    ($owner:ident $(.$field:ident)+) => {
        entry!("" => $owner $(.$field)+)
    };
    ($parent:expr => $owner:ident $(.$field:ident)+) => {
        $crate::closing::entry::Entry::new($parent, &[$(stringify!($field)),+].join("/"), $owner $(.$field)+)
    };
}
pub(super) use entry;

/// The entries of several fields of the value that stands at a pointer.
macro_rules! entries {
    ($parent:expr => $owner:ident { $($field:ident),+ }) => {
        [$($crate::closing::entry::Entry::new($parent, stringify!($field), $owner.$field)),+]
    };
}
pub(super) use entries;

impl Entry {
    /// The figure at `path` under the pointer `parent`.
    pub fn new(parent: &str, path: &str, value: impl Number) -> Self {
        Self {
            pointer: format!("{parent}/{path}"),
            value: value.get(),
        }
    }

    /// The fields of a record, from their names and values.
    pub fn record<const N: usize>(parent: &str, names: [&str; N], values: [f64; N]) -> [Self; N] {
        std::array::from_fn(|k| Self::new(parent, names[k], values[k]))
    }

    /// The key that names it in the glossary. A total bears the name of what it adds up.
    pub fn key(&self) -> &str {
        let pointer = self.pointer.trim_end_matches("/total");
        pointer.rsplit_once('/').map_or(pointer, |(_, key)| key)
    }

    /// Whether it is 0 or undefined, and so not worth a row.
    pub fn is_nil(&self) -> bool {
        self.value == 0.0 || self.value.is_nan()
    }

    pub fn cell(&self, unit: Unit) -> Cell {
        unit.of(self.value).key(&self.pointer)
    }
}

/// A label, then the cells of these entries.
pub(super) fn row(
    label: impl Into<Cell>,
    entries: impl IntoIterator<Item = Entry>,
    unit: Unit,
) -> Vec<Cell> {
    [label.into()]
        .into_iter()
        .chain(entries.into_iter().map(|entry| entry.cell(unit)))
        .collect()
}

#[cfg(test)]
mod tests {
    use solvency::summary::{Durations, Scr};

    #[test]
    fn the_path_of_a_field_is_its_pointer() {
        let mut scr = Scr {
            total: 3.0,
            ..Scr::default()
        };
        scr.net.market = 2.0;
        let market = entry!("/scr" => scr.net.market);
        assert_eq!(
            (market.pointer.as_str(), market.key(), market.value),
            ("/scr/net/market", "market", 2.0)
        );
        assert_eq!(entry!("/scr" => scr.total).key(), "scr");
    }

    #[test]
    fn a_figure_is_nil_when_it_is_0_or_undefined() {
        let durations = Durations {
            assets: Some(0.0),
            bonds: Some(4.0),
            ..Durations::default()
        };
        let entries = entries!("/durations" => durations { assets, liabilities, bonds });
        assert_eq!(entries.map(|entry| entry.is_nil()), [true, true, false]);
    }
}
