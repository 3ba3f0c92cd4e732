//! The columns of the asset file, under their usual headers.

use std::borrow::Cow;

use basis::Severity;

use super::messages::AssetMessage;
use crate::table::{Row, fields};

fields! {
    ID = "id" ["identifiant", "asset id", "id actif", "isin", "code isin", "numero"];
    CLASS = "class" ["asset class", "asset type", "type", "classe", "classe d'actif", "classe d'actifs", "classe actif", "type d'actif", "type actif", "nature", "nature actif", "categorie"];
    MARKET_VALUE = "market_value" ["mv", "fair value", "vm", "valeur de marche", "valeur marche", "val marche", "valeur boursiere", "valeur de realisation"];
    BOOK_VALUE = "book_value" ["bv", "vnc", "vc", "valeur nette comptable", "valeur comptable", "val nc"];
    NOMINAL = "nominal" ["face value", "par value", "notional", "valeur nominale", "montant nominal"];
    COUPON = "coupon" ["coupon rate", "taux de coupon", "taux du coupon", "taux coupon", "tx coupon", "taux facial"];
    MATURITY = "maturity" ["maturity date", "maturite", "maturite residuelle", "mat res", "duree residuelle", "echeance", "date d'echeance", "date echeance", "date de maturite"];
    COUPON_TYPE = "coupon_type" ["type de coupon", "type coupon", "type de taux"];
    RATING = "rating" ["credit rating", "credit quality step", "cqs", "notation"];
    SECTOR = "sector" ["issuer type", "secteur", "type d'emetteur", "type emetteur"];
    EQUITY_TYPE = "equity_type" ["type d'action", "type d'actions", "type action", "type actions"];
    ISSUER = "issuer" ["counterparty", "emetteur", "groupe emetteur", "contrepartie"];
    CURRENCY = "currency" ["ccy", "devise", "monnaie"];
    FUND = "fund" ["fonds"];
    ACCRUED_INTEREST = "accrued_interest" ["accrued", "accrued income", "accrued coupon", "coupon couru", "coupons courus", "interets courus", "interets courus non echus", "icne"];
    FREQUENCY = "frequency" ["coupon frequency", "payment frequency", "frequence", "frequence coupon", "frequence du coupon", "frequence des coupons", "periodicite", "periodicite coupon", "periodicite du coupon"];
    MARGIN = "margin" ["quoted margin", "marge", "marge faciale"];
    INDEX_RATIO = "index_ratio" ["indexation ratio", "inflation factor", "coefficient d'indexation", "coef d'indexation", "coeff indexation", "coef indexation"];
    RATING_SP = "rating_sp" ["s&p", "s&p rating", "notation s&p", "note s&p", "standard & poor's"];
    RATING_MOODYS = "rating_moodys" ["moody's", "moody's rating", "notation moody's", "note moody's"];
    RATING_FITCH = "rating_fitch" ["fitch", "fitch rating", "notation fitch", "note fitch"];
    RATING_DBRS = "rating_dbrs" ["dbrs", "dbrs rating", "notation dbrs", "note dbrs"];
}

/// The columns of each agency's ratings.
pub(super) const AGENCIES: [usize; 4] = [RATING_SP, RATING_MOODYS, RATING_FITCH, RATING_DBRS];

/// Which of the columns that version 0.1.0 ignored are read. A run that worked then keeps its
/// figures, unless it asks for them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scope {
    /// All of them, as the run has a `calendar`.
    All,
    /// Those that the layout names, or all in a file that has no `class` and so was refused.
    Named,
}

impl Scope {
    /// Whether a row's cell in such a column is read. If not, a cell that has a value gets a warning.
    pub(super) fn admits(self, row: &mut Row<'_>, field: usize) -> bool {
        let is_read = self == Self::All || row.is_named(field) || !row.has_column(CLASS);
        if !is_read && row.has(field) {
            let name = FIELDS[field].name;
            row.report(
                Severity::Warning,
                field,
                AssetMessage::AssetColumnNotAskedFor { name },
            );
        }
        is_read
    }

    /// The text in such a column.
    pub(super) fn text<'a>(self, row: &mut Row<'a>, field: usize) -> Option<Cow<'a, str>> {
        self.admits(row, field).then(|| row.text(field))?
    }

    /// The number in such a column, unless it is the `usual` one, which changes nothing.
    pub(super) fn number(self, row: &mut Row<'_>, field: usize, usual: f64) -> Option<f64> {
        let is_usual = row
            .peek_number(field)
            .is_ok_and(|number| number == Some(usual));
        (!is_usual && self.admits(row, field)).then(|| row.number(field))?
    }
}
