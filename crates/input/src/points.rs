//! The model point file.

use basis::{Problem, Severity, Sex};
use chrono::{Datelike, NaiveDate};
use formats::{Field, Sheet, text::date::years_between};
use liability::{ModelPoint, Portfolio};
use message::Message;

use crate::{
    Overlay, Supply,
    layout::{Origin, Source},
    messages::{RowMessage, TableMessage},
    table::{Names, Reader, Row, fields},
};

fields! {
    ID = "id" ["identifiant", "model point", "mp", "id mp", "num mp", "point id", "policy id", "policy number", "numero", "numero de contrat", "numero contrat", "num contrat", "no contrat", "n contrat", "id contrat", "numero police", "num police", "no police", "n police", "id police"];
    PRODUCT = "product" ["produit", "code produit", "nom produit", "libelle produit", "product code", "product name"];
    AGE = "age" ["age atteint", "age actuel", "age assure", "age de l'assure", "attained age", "current age"];
    BIRTH_DATE = "birth_date" ["date of birth", "dob", "born", "date de naissance", "date naissance", "date naiss", "naissance", "ne le", "ne(e) le", "birth year", "year of birth", "annee de naissance", "annee naissance"];
    POLICIES = "policies" ["policy count", "number of policies", "nb policies", "count", "contrats", "nb contrats", "nb contrat", "nb de contrats", "nombre de contrats", "nombre contrats", "nb contr", "polices", "nb polices", "nombre de polices", "nombre polices", "nb assures", "nombre assures", "effectif", "effectifs", "nombre"];
    RESERVE = "reserve" ["reserves", "savings", "account value", "pm", "pm totale", "pm total", "montant pm", "provision mathematique", "provisions mathematiques", "provision", "encours", "epargne"];
    PREMIUM = "premium" ["premiums", "annual premium", "yearly premium", "prime", "primes", "prime annuelle", "primes annuelles", "prime periodique", "cotisation", "cotisations", "cotisation annuelle", "versement", "versement annuel"];
    ANNUITY = "annuity" ["annuities", "annual annuity", "rente", "rente annuelle", "montant de la rente", "montant rente", "arrerage", "arrerages"];
    SEX = "sex" ["gender", "sexe", "genre", "h/f", "sexe h/f", "sexe m/f", "sex m/f", "civilite"];
    SENIORITY = "seniority" ["anciennete", "anc", "anciennete fiscale", "anciennete du contrat", "years in force"];
    START_DATE = "start_date" ["issue date", "entry date", "inception date", "date d'effet", "date effet", "date de souscription", "date souscription", "date d'adhesion", "date adhesion"];
    SERVED_RATE = "served_rate" ["rate served", "credited rate", "taux servi", "tx servi", "taux servi n-1", "dernier taux servi", "taux de revalorisation"];
    GUARANTEED_RATE = "guaranteed_rate" ["tmg", "taux garanti", "tx garanti", "taux minimum garanti", "taux min garanti"];
    GLIDE_PATH = "glide_path" ["grille", "grille de gestion", "gestion pilotee"];
    FUND = "fund" ["fonds"];
    COMPARTMENT = "compartment" ["compartiment"];
    UNIT_LINKED_SHARE = "unit_linked_share" ["part uc", "part en uc", "taux uc", "taux d'uc"];
    NET_PREMIUMS = "net_premiums" ["primes nettes", "cumul des primes nettes", "capital plancher"];
    TECHNICAL_RATE = "technical_rate" ["taux technique"];
    REVERSION_RATE = "reversion_rate" ["taux de reversion", "taux reversion", "tx reversion"];
    SURVIVOR_AGE = "survivor_age" ["spouse age", "age du conjoint", "age conjoint", "age du reversataire", "age reversataire"];
    CERTAIN_YEARS = "certain_years" ["annuites garanties", "annees garanties"];
}

/// Above these, a rate is more likely a small one in percent.
const HIGH_RATE: f64 = 0.095;
const HIGH_GUARANTEE: f64 = 0.075;

/// 1 and 2 are the codes of the French civil register.
const SEXES: [(Sex, &str); 2] = [
    (
        Sex::Male,
        "M, H, male, man, men, homme, hommes, masculin, Mr, monsieur, 1",
    ),
    (
        Sex::Female,
        "F, W, female, woman, women, femme, femmes, feminin, Mme, madame, Mrs, Ms, 2",
    ),
];

const COMPARTMENTS: [(u8, &str); 3] = [
    (1, "1, C1, voluntary, volontaire"),
    (2, "2, C2, employee savings, epargne salariale"),
    (3, "3, C3, compulsory, obligatoire"),
];

/// Reads model points for a portfolio that has its products and tables.
pub(crate) struct Points<'a> {
    pub date: NaiveDate,
    pub portfolio: &'a Portfolio,
    pub products: Names,
    pub glide_paths: Names,
    pub funds: &'a Funds,
    /// Whether each product is as the user wrote it, so that its model points can be checked against it.
    pub checkable: Vec<bool>,
}

/// The `funds` of the run file, as the tables name them.
pub(crate) struct Funds(pub Names);

impl Funds {
    pub fn need_a_column(&self) -> bool {
        self.0.len() > 1
    }

    pub fn name(&self, fund: u32) -> &str {
        self.0.get(fund).unwrap_or(projection::Fund::ONLY)
    }

    pub fn idle(&self, field: usize) -> Option<(usize, Message)> {
        (self.0.len() == 0).then(|| (field, RowMessage::FundColumnIgnored.into()))
    }

    pub fn read(&self, row: &mut Row<'_>, field: usize) -> u32 {
        let fund = row.name(field, &self.0);
        if self.need_a_column() {
            row.required(field, fund).unwrap_or(0)
        } else {
            0
        }
    }
}

impl Reader for Points<'_> {
    type Item = ModelPoint;
    const KEY: &'static str = "model_points";
    const FIELDS: &'static [Field<'static>] = FIELDS;
    const SUMMED: &'static [usize] = &[RESERVE, POLICIES];
    const TOTAL_IS_A_NAME: bool = false;

    fn required(&self) -> Vec<&'static [usize]> {
        let always: [&[usize]; 5] = [
            &[ID],
            &[PRODUCT],
            &[AGE, BIRTH_DATE],
            &[POLICIES],
            &[RESERVE, PREMIUM, ANNUITY],
        ];
        always
            .into_iter()
            .chain(self.funds.need_a_column().then_some(&[FUND][..]))
            .collect()
    }

    fn idle(&self) -> Option<(usize, Message)> {
        self.funds.idle(FUND)
    }

    fn is_complete(&self, row: &Row<'_>) -> bool {
        let product = row
            .peek(PRODUCT)
            .ok()
            .flatten()
            .and_then(|name| self.products.position(&name));
        product.is_some() && (row.has(AGE) || row.has(BIRTH_DATE))
    }

    fn is_group(&self, name: &str) -> bool {
        self.products
            .position(name)
            .or_else(|| self.funds.0.position(name))
            .is_some()
    }

    fn read(&self, row: &mut Row<'_>) -> Option<ModelPoint> {
        let id = row.id();
        let product = row.name(PRODUCT, &self.products);
        let (age, birth_year) = self.age(row).unzip();
        let policies = row.number(POLICIES);
        let age_column = if row.has_column(AGE) && !row.has(BIRTH_DATE) {
            AGE
        } else {
            BIRTH_DATE
        };
        let point = ModelPoint {
            id,
            product: row.required(PRODUCT, product).unwrap_or(0),
            fund: self.funds.read(row, FUND),
            age: if row.has(AGE) {
                age
            } else {
                row.required(age_column, age)
            }
            .unwrap_or(0.0),
            birth_year,
            sex: row.choice(SEX, &SEXES),
            seniority: self.seniority(row).unwrap_or(0.0),
            policies: row.required(POLICIES, policies).unwrap_or(1.0),
            reserve: row.number(RESERVE).unwrap_or(0.0),
            premium: row.number(PREMIUM).unwrap_or(0.0),
            annuity: row.number(ANNUITY).unwrap_or(0.0),
            served_rate: row.rate(SERVED_RATE, HIGH_RATE).into(),
            guaranteed_rate: row.rate(GUARANTEED_RATE, HIGH_GUARANTEE).into(),
            glide_path: row.name(GLIDE_PATH, &self.glide_paths),
            compartment: row.choice(COMPARTMENT, &COMPARTMENTS),
            unit_linked_share: row.number(UNIT_LINKED_SHARE).into(),
            net_premiums: row.number(NET_PREMIUMS).into(),
            technical_rate: row.rate(TECHNICAL_RATE, HIGH_GUARANTEE).into(),
            reversion_rate: row.number(REVERSION_RATE).into(),
            survivor_age: row.whole(SURVIVOR_AGE, f64::floor),
            certain_years: row.whole(CERTAIN_YEARS, f64::floor),
        };
        self.check(
            row,
            &point,
            product.is_some_and(|product| self.checkable[product as usize]),
        );
        doubt(row, &point);
        Some(point)
    }

    fn is_worthless(point: &ModelPoint) -> bool {
        let floor = point.net_premiums.get().unwrap_or(0.0);
        point.policies == 0.0 || [point.reserve, point.premium, point.annuity, floor] == [0.0; 4]
    }

    /// Prophet's libraries write 0 for a man and 1 for a woman. A 0 is refused, but women alone would pass for men.
    fn doubt(&self, sheet: &Sheet, sources: &[Source]) -> Option<Problem> {
        let source = &sources[SEX];
        let column = source.plain_column().filter(|_| sheet.is_prophets())?;
        let is_one = |row: usize| {
            matches!(source.origin(sheet, row), Origin::Cell(_))
                && sheet.cell(row, column).text() == "1"
        };
        (!sheet.is_empty() && (0..sheet.len()).all(is_one)).then(|| {
            Problem::warning(
                sheet.column_place(column),
                RowMessage::ProphetSexMayBeFemale,
            )
        })
    }

    fn id(point: &ModelPoint) -> &str {
        &point.id
    }

    fn is_edited(supply: &dyn Supply) -> bool {
        supply.edits_points()
    }

    fn overlay(&self, point: &ModelPoint, supply: &dyn Supply) -> Overlay {
        supply.point_cells(point, self.portfolio, self.funds.name(point.fund))
    }
}

impl Points<'_> {
    /// The age at the valuation date, and the year of birth. A date gives the age to the nearest month.
    fn age(&self, row: &mut Row<'_>) -> Option<(f64, i16)> {
        if row.has(AGE) {
            let age = self.given_years(row, AGE, BIRTH_DATE)?;
            let last_year_end = NaiveDate::from_ymd_opt(self.date.year() - 1, 12, 31)?;
            let birthday_has_passed =
                age.fract() < basis::time::years_between(last_year_end, self.date);
            let birth_year =
                f64::from(self.date.year()) - age.floor() - f64::from(!birthday_has_passed);
            return Some((age, birth_year as i16));
        }
        let years = self.years_since(row, BIRTH_DATE)?;
        if is_year(row, BIRTH_DATE) {
            return Some((years, (f64::from(self.date.year()) - years) as i16));
        }
        let born = row.peek_date(BIRTH_DATE)?;
        let months = 12.0 * basis::time::years_between(born, self.date);
        Some((months.round() / 12.0, born.year() as i16))
    }

    /// The seniority as given, or else the years completed since the start date.
    fn seniority(&self, row: &mut Row<'_>) -> Option<f64> {
        if row.has(SENIORITY) {
            self.given_years(row, SENIORITY, START_DATE)
        } else {
            self.years_since(row, START_DATE)
        }
    }

    /// A number of years, with a warning if the date that they run from says otherwise.
    fn given_years(&self, row: &mut Row<'_>, years: usize, since: usize) -> Option<f64> {
        // Adding 0 turns −0 into 0, which must not make a group of its own.
        let given = without_rounding_error(row.number(years)?) + 0.0;
        if given < 0.0 {
            return row.refuse(years, TableMessage::NegativeYears { value: given });
        }
        if let Some(dated) = row
            .peek_date(since)
            .map(|day| years_between(day, self.date))
            .filter(|_| !is_year(row, since))
            && (dated - given).abs() >= 1.5
        {
            let doubt = RowMessage::YearsDisagreeWithDate {
                given,
                column: FIELDS[since].name,
                dated: dated.floor(),
            };
            row.report(Severity::Warning, years, doubt);
        }
        Some(given)
    }

    /// The years completed since a date, or since a year.
    fn years_since(&self, row: &mut Row<'_>, since: usize) -> Option<f64> {
        let years = if is_year(row, since) {
            f64::from(self.date.year()) - row.number(since)?
        } else {
            years_between(row.date(since)?, self.date)
        };
        if years < 0.0 {
            let written = row.text(since)?;
            return row.refuse(
                since,
                RowMessage::DateAfterValuation {
                    written: &written,
                    date: self.date,
                },
            );
        }
        Some(years.floor())
    }

    /// Reports what the portfolio finds wrong. A row with an unreadable cell is checked on its amounts alone.
    fn check(&self, row: &mut Row<'_>, point: &ModelPoint, whole: bool) {
        let whole = whole && !row.failed();
        if self.portfolio.products.is_empty() {
            return;
        }
        for fault in self.portfolio.check_point(point) {
            let field = FIELDS
                .iter()
                .position(|field| field.name == fault.column)
                .unwrap_or(ID);
            if whole
                || fault.severity == Severity::Error
                    && [RESERVE, PREMIUM, NET_PREMIUMS].contains(&field)
            {
                row.report(
                    fault.severity,
                    if field == AGE && !row.has(AGE) {
                        BIRTH_DATE
                    } else {
                        field
                    },
                    fault.message,
                );
            }
        }
    }
}

/// Warns of what a sound row may hold, but seldom does.
fn doubt(row: &mut Row<'_>, point: &ModelPoint) {
    if row.failed() {
        return;
    }
    if point.seniority > point.age {
        let doubt = RowMessage::SeniorityAboveAge {
            seniority: point.seniority,
            age: point.age,
        };
        row.report(Severity::Warning, SENIORITY, doubt);
    }
    if point.seniority > 0.0 && !point.in_payment() && !row.has(RESERVE) {
        row.report(
            Severity::Warning,
            RESERVE,
            RowMessage::ContractWithoutSavings,
        );
    }
}

/// Whether a date is given by its year alone. As one of Excel's serial numbers, it would fall in 1905.
fn is_year(row: &Row<'_>, field: usize) -> bool {
    row.peek_number(field).is_ok_and(|year| {
        year.is_some_and(|year| year.fract() == 0.0 && (1850.0..=2200.0).contains(&year))
    })
}

/// A computed 7.999999999999999 is 8: completed years decide the lapse rate and the year of birth.
fn without_rounding_error(years: f64) -> f64 {
    const TOLERANCE: f64 = 1e-9;
    let whole = years.round();
    if (years - whole).abs() <= TOLERANCE {
        whole
    } else {
        years
    }
}
