//! The columns that say where a row of a set belongs, known by their headers.

use basis::{Problem, scenario::ZC};
use formats::{Field, Sheet};

use super::times::{Time, Unit};
use crate::{
    layout::Layout,
    market::cells::{self, MATURITY, first_found},
};

/// The headers of the scenario, the surest first.
const SCENARIO: [Field; 3] = [
    Field::new("scenario", &[]),
    Field::new(
        "trial",
        &[
            "simulation",
            "sim",
            "path",
            "trajectoire",
            "szenario",
            "escenario",
            "pfad",
            "scen",
            "scn",
            "iteration",
            "tirage",
        ],
    ),
    Field::new(
        "scenario id",
        &[
            "scenario number",
            "scenario no",
            "n° scénario",
            "num scénario",
            "scen id",
            "trial id",
            "trial number",
            "simulation id",
            "simulation number",
            "n° simulation",
            "num simulation",
            "sim id",
            "sim no",
            "path id",
            "path number",
        ],
    ),
];
/// The headers of the time, the surest first, and what each counts.
const TIME: [(Field, Unit); 6] = [
    (
        Field::new(
            "year",
            &[
                "years",
                "année",
                "années",
                "an",
                "jahr",
                "año",
                "anno",
                "projection year",
                "proj year",
                "calendar year",
                "année de projection",
            ],
        ),
        Unit::PerYear(1),
    ),
    (
        Field::new(
            "month",
            &[
                "months",
                "mois",
                "monat",
                "projection month",
                "time (months)",
            ],
        ),
        Unit::PerYear(12),
    ),
    (Field::new("quarter", &["trimestre"]), Unit::PerYear(4)),
    (Field::new("time", &["t", "temps", "zeit"]), Unit::Steps),
    (Field::new("date", &["projection date"]), Unit::Steps),
    (
        Field::new(
            "timestep",
            &[
                "step",
                "period",
                "période",
                "time period",
                "time index",
                "pas",
                "pas de temps",
                "zeitschritt",
            ],
        ),
        Unit::Steps,
    ),
];
const VALUE: Field = Field::new("value", &["valeur", "wert"]);
const VARIABLE: Field = Field::new("variable", &["parameter", "paramètre", "series", "output"]);

/// Our name for each of these columns, with all its usual headers.
pub(super) fn usual() -> [(&'static str, Vec<&'static str>); 4] {
    let times = TIME.map(|(field, _)| field);
    [&SCENARIO[..], &times, &[VALUE], &[VARIABLE]]
        .map(|fields| (fields[0].name, cells::headers(fields)))
}

/// The columns of a table of scenarios.
pub(super) struct Axes {
    pub scenario: usize,
    pub shape: Shape,
    /// The columns that hold the variables or, where those are in rows, that name them.
    pub variables: Vec<usize>,
}

/// What a row holds.
pub(super) enum Shape {
    /// Every variable, at the time in this column.
    VariablesAcross(usize, Unit),
    /// One variable, with a column for each of these rising times.
    TimesAcross(Vec<(usize, Time)>),
    /// One value.
    OneValue {
        time: usize,
        unit: Unit,
        value: usize,
    },
}

impl Axes {
    /// The axes of a table that has been opened through its layout.
    pub fn find(sheet: &Sheet, layout: &Layout) -> Result<Self, Problem> {
        let missing = |name: &str| cells::missing(sheet, name, name);
        let year = TIME[0].0.name;
        let (_, scenario) =
            first_found(sheet, &SCENARIO)?.ok_or_else(|| missing(SCENARIO[0].name))?;
        let mut variables: Vec<usize> = (0..sheet.headers().len())
            .filter(|column| *column != scenario && !Sheet::is_row_index(&sheet.headers()[*column]))
            .collect();
        let shape = match first_found(sheet, &TIME.map(|(field, _)| field))? {
            Some((place, time)) => {
                // Naming the column of the time does not say that it counts years.
                let is_only_named =
                    layout.columns.contains_key(year) && !layout.units.contains_key(year);
                let unit = if is_only_named {
                    Unit::Steps
                } else {
                    TIME[place].1
                };
                variables.retain(|column| *column != time);
                match sheet.find(&VALUE)?.filter(|_| is_narrow(sheet, &variables)) {
                    Some(value) => {
                        variables.retain(|column| *column != value);
                        Shape::OneValue { time, unit, value }
                    }
                    None => Shape::VariablesAcross(time, unit),
                }
            }
            None => match take_times(sheet, &mut variables) {
                times if times.len() > 1 => Shape::TimesAcross(times),
                _ => return Err(missing(year)),
            },
        };
        let mut axes = Self {
            scenario,
            shape,
            variables,
        };
        if !axes.has_variables_across() && layout.columns.contains_key(VARIABLE.name) {
            let naming = [sheet.find(&VARIABLE)?, sheet.find(&MATURITY)?];
            axes.variables
                .retain(|column| naming.contains(&Some(*column)));
        }
        Ok(axes)
    }

    /// Whether each variable has its column.
    pub fn has_variables_across(&self) -> bool {
        matches!(self.shape, Shape::VariablesAcross(..))
    }
}

/// Takes out of `columns` those whose header is a time, and gives them by rising time.
fn take_times(sheet: &Sheet, columns: &mut Vec<usize>) -> Vec<(usize, Time)> {
    let mut times = Vec::new();
    columns.retain(|column| {
        let time = Time::of_label(&sheet.headers()[*column], Unit::Steps);
        times.extend(time.map(|time| (*column, time)));
        time.is_none()
    });
    times.sort_by(|a, b| a.1.count.total_cmp(&b.1.count));
    times
}

/// Whether too few of these columns hold numbers for each variable to have its own.
fn is_narrow(sheet: &Sheet, columns: &[usize]) -> bool {
    let has_number = |column: &&usize| matches!(sheet.number(0, **column), Ok(Some(_)));
    sheet.is_empty() || columns.iter().filter(has_number).count() <= ZC
}
