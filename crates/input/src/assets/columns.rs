//! The columns of the asset file, under their usual headers. A numbered one, which comes last, is
//! that of FinDatEx's Tripartite template.

use crate::table::{Row, fields};

fields! {
    ID = "id" ["identifiant", "asset id", "id actif", "isin", "code isin", "numero", "14_Identification_code_of_the_financial_instrument", "14_Identification_code_of_the_instrument"];
    CLASS = "class" ["asset class", "asset type", "type", "classe", "classe d'actif", "classe d'actifs", "classe actif", "type d'actif", "type actif", "nature", "nature actif", "categorie"];
    MARKET_VALUE = "market_value" ["mv", "fair value", "vm", "valeur de marche", "valeur marche", "val marche", "valeur boursiere", "valeur de realisation", "24_Market_valuation_in_portfolio_currency_(B)"];
    BOOK_VALUE = "book_value" ["bv", "vnc", "vc", "valeur nette comptable", "valeur comptable", "val nc"];
    NOMINAL = "nominal" ["face value", "par value", "notional", "valeur nominale", "montant nominal", "19_Nominal_amount"];
    COUPON = "coupon" ["coupon rate", "taux de coupon", "taux du coupon", "taux coupon", "tx coupon", "taux facial", "33_Coupon_rate"];
    MATURITY = "maturity" ["maturity date", "maturite", "maturite residuelle", "mat res", "duree residuelle", "echeance", "date d'echeance", "date echeance", "date de maturite", "39_Maturity_date"];
    COUPON_TYPE = "coupon_type" ["type de coupon", "type coupon", "type de taux", "32_Interest_rate_type"];
    RATING = "rating" ["credit rating", "credit quality step", "cqs", "notation", "59_Credit_quality_step"];
    SECTOR = "sector" ["issuer type", "secteur", "type d'emetteur", "type emetteur"];
    EQUITY_TYPE = "equity_type" ["type d'action", "type d'actions", "type action", "type actions"];
    ISSUER = "issuer" ["counterparty", "emetteur", "groupe emetteur", "contrepartie", "46_Issuer_name"];
    CURRENCY = "currency" ["ccy", "devise", "monnaie", "21_Quotation_currency_(A)"];
    FUND = "fund" ["fonds"];
    ACCRUED_INTEREST = "accrued_interest" ["accrued", "accrued income", "accrued coupon", "coupon couru", "coupons courus", "interets courus", "interets courus non echus", "icne"];
    FREQUENCY = "frequency" ["coupon frequency", "payment frequency", "frequence", "frequence coupon", "frequence du coupon", "frequence des coupons", "periodicite", "periodicite coupon", "periodicite du coupon", "38_Coupon_payment_frequency"];
    MARGIN = "margin" ["quoted margin", "marge", "marge faciale", "37_Interest_rate_margin"];
    INDEX_RATIO = "index_ratio" ["indexation ratio", "inflation factor", "coefficient d'indexation", "coef d'indexation", "coeff indexation", "coef indexation"];
    RATING_SP = "rating_sp" ["s&p", "s&p rating", "notation s&p", "note s&p", "standard & poor's"];
    RATING_MOODYS = "rating_moodys" ["moody's", "moody's rating", "notation moody's", "note moody's"];
    RATING_FITCH = "rating_fitch" ["fitch", "fitch rating", "notation fitch", "note fitch"];
    RATING_DBRS = "rating_dbrs" ["dbrs", "dbrs rating", "notation dbrs", "note dbrs"];
    NAME = "name" ["label", "description", "libelle", "libelle valeur", "17_Instrument_name"];
    CIC = "cic" ["cic code", "code cic", "12_CIC_code_of_the_instrument"];
    COUNTRY = "country" ["issuer country", "pays", "pays emetteur", "pays de l'emetteur", "52_Issuer_country"];
    ISSUER_GROUP = "issuer_group" ["49_Name_of_the_group_of_the_issuer"];
    QUOTED_VALUE = "quoted_value" ["22_Market_valuation_in_quotation_currency_(A)"];
    DURATION = "duration" ["modified duration", "sensibilite", "duration modifiee", "90_Modified_duration_to_maturity_date"];
    SPREAD_DURATION = "spread_duration" ["credit duration", "sensibilite credit", "92_Credit_sensitivity"];
    KIND = "kind" ["type de derive", "type de pret", "60_Call_Put_Cap_Floor"];
    COLLATERAL = "collateral" ["valeur du bien", "valeur de la garantie"];
    STRIKE = "strike" ["strike rate", "taux d'exercice", "prix d'exercice", "61_Strike_price"];
    TERM = "term" ["tenor"];
    PARENT = "parent" ["parent id", "isin parent", "1_Portfolio_identifying_data"];
    WEIGHT = "weight" ["poids", "ponderation", "26_Valuation_weight"];
}

/// The columns of each agency's ratings.
pub(super) const AGENCIES: [usize; 4] = [RATING_SP, RATING_MOODYS, RATING_FITCH, RATING_DBRS];

/// The columns that others replace: the agencies' own, beside `rating`.
pub(super) fn superseded(is_given: impl Fn(usize) -> bool) -> &'static [usize] {
    if is_given(RATING) { &AGENCIES } else { &[] }
}

/// Whether a field stands under a header of the Tripartite template, each of which starts with its number.
pub(super) fn is_tripartite(row: &Row<'_>, field: usize) -> bool {
    let number = |header: &str| header.split(['_', ' ']).next().map(str::to_owned);
    let known = FIELDS[field].aliases.last().and_then(|alias| number(alias));
    let known = known.filter(|number| number.starts_with(|first: char| first.is_ascii_digit()));
    known.is_some() && row.header(field).and_then(number) == known
}
