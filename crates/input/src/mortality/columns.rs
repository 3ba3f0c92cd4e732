//! What each column of a mortality file holds, and which of them are read.

use basis::{Problem, Sex};
use formats::{Field, Sheet, text::fold};
use message::format::{Formatted, Quoted};

use super::{
    measure::Measure,
    words::{self, Content, Words},
};
use crate::messages::MortalityMessage;

pub(super) const AGE: Field<'_> = Field::new(
    "age",
    &[
        "x",
        "age x",
        "ages",
        "age atteint",
        "age / generation",
        "age / annee",
        "attained age",
        "exact age",
        "alter",
        "alter x",
        "vollendetes alter",
        "altersjahr",
        "edad",
        "eta",
        "eta x",
        "leeftijd",
        r"row\column",
    ],
);
pub(super) const BIRTH_YEAR: Field<'_> = Field::new(
    "birth_year",
    &[
        "generation",
        "gen",
        "cohort",
        "year of birth",
        "annee de naissance",
        "annee naissance",
        "cohorte",
        "geburtsjahr",
        "geburtsjahrgang",
        "jahrgang",
        "ano de nacimiento",
        "generacion",
        "anno di nascita",
        "generazione",
        "geboortejaar",
        "generatie",
    ],
);
pub(super) const YEAR: Field<'_> = Field::new(
    "year",
    &[
        "calendar year",
        "period",
        "annee",
        "annee civile",
        "jahr",
        "kalenderjahr",
        "ano",
        "periodo",
        "anno",
        "jaar",
        "kalenderjaar",
        "perioden",
    ],
);
pub(super) const SEX: Field<'_> = Field::new(
    "sex",
    &[
        "gender",
        "sexe",
        "genre",
        "geschlecht",
        "sexo",
        "sesso",
        "geslacht",
    ],
);
const SURVIVORS: Field<'_> = Field::new(
    "lx",
    &[
        "l",
        "survivors",
        "lives",
        "survivants",
        "nombre de survivants",
    ],
);
const DEATH_RATES: Field<'_> = Field::new(
    "qx",
    &[
        "q",
        "qx dc",
        "mortality rate",
        "death rate",
        "taux de mortalite",
        "taux de deces",
        "quotient de mortalite",
    ],
);
const SURVIVAL_RATES: Field<'_> = Field::new("px", &[]);
const CENTRAL_RATES: Field<'_> = Field::new("mx", &[]);
const VALUE: Field<'_> = Field::new("value", &["valeur"]);

/// The columns of values, by the names that the run file may give them.
pub(super) const MEASURES: [(Field<'_>, Option<Measure>); 5] = [
    (SURVIVORS, Some(Measure::Survivors)),
    (DEATH_RATES, Some(Measure::DeathRates)),
    (VALUE, None),
    (SURVIVAL_RATES, Some(Measure::SurvivalRates)),
    (CENTRAL_RATES, Some(Measure::CentralRates)),
];

pub(super) const FIELDS: [Field<'_>; 9] = [
    AGE,
    BIRTH_YEAR,
    YEAR,
    SEX,
    SURVIVORS,
    DEATH_RATES,
    SURVIVAL_RATES,
    CENTRAL_RATES,
    VALUE,
];

/// Of several columns of one life table, rates of death are read first: published survivors are rounded to whole lives.
const PREFERRED: [Content; 5] = [
    Content::Of(Measure::DeathRates),
    Content::Of(Measure::Survivors),
    Content::Of(Measure::SurvivalRates),
    Content::Survival,
    Content::Of(Measure::CentralRates),
];

/// A column that may hold values, and what its header or its group says of them.
#[derive(Clone, Copy)]
pub(super) struct Column {
    pub position: usize,
    pub content: Option<Content>,
    pub sex: Option<Sex>,
}

impl Column {
    pub fn measure(self) -> Option<Measure> {
        match self.content {
            Some(Content::Of(measure)) => Some(measure),
            _ => None,
        }
    }
}

/// The named columns other than `keys`.
pub(super) fn of_values(sheet: &Sheet, keys: &[usize]) -> Vec<Column> {
    let headers = sheet.headers();
    let is_named = |column: &usize| !headers[*column].is_empty() && !keys.contains(column);
    let positions: Vec<usize> = (0..headers.len()).filter(is_named).collect();
    // What stands over all the columns is a title.
    let has_groups =
        (positions.array_windows()).any(|[left, right]| sheet.group(*left) != sheet.group(*right));
    let group = |column: &usize| Words::of(if has_groups { sheet.group(*column) } else { "" });
    let groups: Vec<Words> = positions.iter().map(group).collect();
    let own: Vec<Words> = (positions.iter().map(|column| Words::of(&headers[*column]))).collect();
    let [own_sexes, group_sexes] =
        [&own, &groups].map(|texts| words::sexes(texts, is_spanish(sheet)));
    let column = |(at, position): (usize, usize)| Column {
        position,
        content: own[at].content().or_else(|| groups[at].content()),
        sex: own_sexes[at].or(group_sexes[at]),
    };
    positions.into_iter().enumerate().map(column).collect()
}

pub(super) fn is_spanish(sheet: &Sheet) -> bool {
    let is_age = |header: &String| fold(header).starts_with("edad");
    sheet.headers().iter().any(is_age)
}

/// Those of `columns` that a name means: a header, a group, `Group / Header`, or a letter.
pub(super) fn chosen(
    sheet: &Sheet,
    columns: &[Column],
    name: &str,
) -> Result<Vec<Column>, Problem> {
    let such_that = |is_meant: &dyn Fn(usize) -> bool| -> Vec<Column> {
        let meant = columns.iter().filter(|column| is_meant(column.position));
        meant.copied().collect()
    };
    let folded = fold(name);
    let headers = sheet.headers();
    let by_name = [
        such_that(&|column| headers[column] == name),
        such_that(&|column| fold(&headers[column]) == folded),
        such_that(&|column| fold(sheet.group(column)) == folded),
    ];
    if let Some(found) = by_name.into_iter().find(|found| !found.is_empty()) {
        return Ok(found);
    }
    let position = sheet
        .locate(name)?
        .ok_or_else(|| sheet.file_error(sheet.missing(name)))?;
    let named = columns.iter().find(|column| column.position == position);
    Ok(vec![named.copied().unwrap_or(Column {
        position,
        content: None,
        sex: None,
    })])
}

/// The column whose header is exactly a measure's name and says no more, if no other could be it.
pub(super) fn plain(sheet: &Sheet, columns: &[Column]) -> Option<Column> {
    let mut found = MEASURES[..3]
        .iter()
        .map(|(field, measure)| (sheet.find(field), *measure));
    let (position, measure) = found.find(|(position, _)| !matches!(position, Ok(None)))?;
    let position = position.ok()??;
    let column = columns.iter().find(|column| column.position == position)?;
    column.sex.is_none().then_some(Column {
        content: measure.map(Content::Of),
        ..*column
    })
}

/// The one of `columns` that gives the table.
pub(super) fn best(sheet: &Sheet, columns: &[Column]) -> Result<Column, Problem> {
    let holding = |content: Option<Content>| -> Vec<Column> {
        let found = columns.iter().filter(|column| column.content == content);
        found.copied().collect()
    };
    let mut kinds = PREFERRED.map(Some).into_iter().chain([None]).map(holding);
    let mut found = kinds.find(|found| !found.is_empty()).unwrap_or_default();
    found.retain(|column| !is_years_lived(sheet, column, columns));
    // Beside a column of numbers, one of labels is no rival.
    let has_numbers =
        |column: &Column| sheet.is_empty() || sheet.number(0, column.position).is_ok();
    if found.iter().any(has_numbers) {
        found.retain(|column| column.content.is_some() || has_numbers(column));
    }
    let name = |column: &Column| sheet.column_place(column.position).column;
    let headers = (found.iter().take(12).filter_map(name))
        .map(|header| Formatted(header, Quoted))
        .collect();
    let fault = match found[..] {
        [only] => return Ok(only),
        [] => (sheet.missing("lx")).followed_by(MortalityMessage::GiveSurvivorsOrRates),
        [Column { content: None, .. }, ..] => {
            MortalityMessage::SeveralMortalityColumns { headers }.into()
        }
        _ => MortalityMessage::RivalMortalityColumns { headers }.into(),
    };
    Err(sheet.file_error(fault))
}

/// Beside `lx`, `Lx` is the years lived.
fn is_years_lived(sheet: &Sheet, column: &Column, columns: &[Column]) -> bool {
    let header = |column: &Column| sheet.headers()[column.position].as_str();
    let rest = header(column).strip_prefix('L');
    rest.is_some()
        && columns
            .iter()
            .any(|other| header(other).strip_prefix('l') == rest)
}
