//! The asset classes: one table, which owns their names.

use std::ops::{Index, IndexMut};

use crate::{lanes::Number, record};

/// The names of an asset class.
#[derive(Clone, Copy, Debug)]
pub struct Names {
    /// In the `class` column of the stored asset lines.
    pub line: &'static str,
    /// The ledger's column of its market value.
    pub column: &'static str,
    /// The stored column of its deflated gains.
    pub gain_column: &'static str,
    /// The words that stand for it in an asset file, between commas. The first is `line`.
    pub words: &'static str,
    /// Its heading, in English and in French.
    pub label: (&'static str, &'static str),
    /// The heading of its deflated gains, in English and in French.
    pub gain_label: (&'static str, &'static str),
}

/// Declares [`Class`], [`Classes`] and the [`Names`] of each class from one list.
macro_rules! classes {
    ($($class:ident: $column:ident, $english:literal, $french:literal, $in_french:literal, $line:literal, $other_words:literal;)+) => {
        /// A class of assets that a fund holds, and that its ledger shows.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Class {
            $(#[doc = $english] $class,)+
        }

        record! {
            /// One figure for each asset class.
            pub struct Classes {
                $(#[doc = $english] $column,)+
            }
        }

        impl Class {
            /// All the classes, in the order of [`Classes`].
            pub const ALL: [Self; Classes::NAMES.len()] = [$(Self::$class),+];

            /// Its names.
            pub const fn names(self) -> Names {
                match self {
                    $(Self::$class => Names {
                        line: $line,
                        column: stringify!($column),
                        gain_column: concat!("gain_", stringify!($column)),
                        words: concat!($line, ", ", $other_words),
                        label: ($english, $french),
                        gain_label: (concat!("Deflated gain on ", stringify!($column)), concat!("Gain déflaté sur ", $in_french)),
                    },)+
                }
            }
        }
    };
}

// Class: column, English and French headings, French within a sentence, name of a line,
// other words for it. The ledger looks through collective funds, so their column has only the
// bonds that they hold.
classes! {
    Bond: bonds, "Bonds", "Obligations", "obligations",
        "bond", "bonds, fixed income, obligation, obligations, oblig, obligataire";
    Equity: equity, "Equity", "Actions", "actions",
        "equity", "equities, share, shares, stock, stocks, action, actions";
    Property: property, "Property", "Immobilier", "immobilier",
        "property", "properties, real estate, immobilier, immo, immeuble, immeubles";
    Cash: cash, "Cash", "Trésorerie", "trésorerie",
        "cash", "deposit, tresorerie, treso, monetaire, liquidite, liquidites, disponibilites";
    Collective: bond_funds, "Bond funds", "Fonds obligataires", "fonds obligataires",
        "collective", "fund, funds, investment fund, mutual fund, UCITS, CIU, ETF, fonds, OPC, OPCVM, FCP, SICAV, FIA";
    Loan: loans, "Loans", "Prêts", "prêts",
        "loan", "loans, policy loan, policy loans, mortgage, mortgages, pret, prets, avance, avances";
    Derivative: derivatives, "Derivatives", "Dérivés", "dérivés",
        "derivative", "derivatives, derive, derives, produit derive, IFT";
}

impl Class {
    /// The heading of its asset lines, in English and in French. Funds are whole there.
    pub fn line_label(self) -> (&'static str, &'static str) {
        match self {
            Self::Collective => ("Collective funds", "Organismes de placement collectif"),
            _ => self.names().label,
        }
    }
}

impl<T: Copy> Index<Class> for Classes<T> {
    type Output = T;

    fn index(&self, class: Class) -> &T {
        &self.fields()[class as usize]
    }
}

impl<T: Copy> IndexMut<Class> for Classes<T> {
    fn index_mut(&mut self, class: Class) -> &mut T {
        &mut self.fields_mut()[class as usize]
    }
}

impl<N: Number> Classes<N> {
    /// All the classes together.
    #[inline(always)]
    pub fn total(&self) -> N {
        let mut total = self.fields()[0];
        for figure in &self.fields()[1..] {
            total += *figure;
        }
        total
    }
}

/// Where a record has a field for each class.
#[derive(Clone, Copy, Debug)]
pub struct ClassFields([usize; Class::ALL.len()]);

impl ClassFields {
    /// The fields of the market values, in a record of these names.
    pub const fn market_values(names: &[&str]) -> Self {
        Self::find(names, false)
    }

    /// The fields of the deflated gains, in a record of these names.
    pub const fn gains(names: &[&str]) -> Self {
        Self::find(names, true)
    }

    /// In a constant, it does not compile unless the record has a field for every class.
    const fn find(names: &[&str], gains: bool) -> Self {
        let mut positions = [0; Class::ALL.len()];
        let mut class = 0;
        while class < positions.len() {
            let own = Class::ALL[class].names();
            let wanted = if gains { own.gain_column } else { own.column };
            while !names[positions[class]]
                .as_bytes()
                .eq_ignore_ascii_case(wanted.as_bytes())
            {
                positions[class] += 1;
            }
            class += 1;
        }
        Self(positions)
    }

    /// Reads them among the record's fields.
    #[inline(always)]
    pub fn get<T: Copy>(self, fields: &[T]) -> Classes<T> {
        Classes::from_array(self.0).map(|position| fields[position])
    }

    /// Writes them among the record's fields.
    #[inline(always)]
    pub fn set<T: Copy>(self, fields: &mut [T], classes: &Classes<T>) {
        for (position, figure) in self.0.into_iter().zip(classes.fields()) {
            fields[position] = *figure;
        }
    }
}
