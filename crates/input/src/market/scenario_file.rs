//! What the `scenarios` commands read of a run file. A file with these keys alone is enough.

use basis::{
    Checks, Problem,
    time::{CalendarSettings, Grid},
};
use chrono::NaiveDate;
use esg::settings::MOST_YEARS;
use formats::yaml::Document;
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

use super::{CurveSpec, ScenariosSpec};
use crate::messages::GridMessage;

const KEYS: [&str; 5] = [
    "valuation_date",
    "calendar",
    "horizon",
    "curve",
    "scenarios",
];

/// The keys that define a scenario set.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ScenarioFile {
    /// The date of the curve.
    #[serde(default)]
    pub valuation_date: Option<NaiveDate>,
    /// Where that date lies in the accounting year.
    #[serde(default)]
    pub calendar: Option<CalendarSettings>,
    /// The last point.
    #[serde(default)]
    pub horizon: Option<usize>,
    /// The risk-free curve.
    #[serde(default)]
    pub curve: Option<CurveSpec>,
    /// A file of scenarios, or the generator's keys.
    #[serde(default)]
    pub scenarios: Option<ScenariosSpec>,
}

impl ScenarioFile {
    /// Where the points of the set lie.
    pub fn grid(&self) -> Grid {
        let dated = self.calendar.as_ref().zip(self.valuation_date);
        dated.map_or(Grid::YEARS, |(calendar, date)| calendar.grid(date))
    }

    /// Whether a document also describes a business to value.
    pub fn is_in_a_run_file(document: &Document) -> bool {
        ["products", "model_points", "assets"]
            .iter()
            .any(|key| document.get(key).is_some())
    }

    /// These keys of a document, checked, with their warnings. The rest of a run file is left unread.
    pub fn read(document: &Document) -> Result<(Self, Vec<Problem>), Vec<Problem>> {
        let mut own = document.clone();
        if let Some(Value::Object(keys)) = document
            .get("")
            .filter(|_| Self::is_in_a_run_file(document))
        {
            keys.keys()
                .filter(|key| !KEYS.contains(&key.as_str()))
                .for_each(|key| drop(own.remove(key)));
        }
        let (file, mut checks): (Self, _) = (own.parse()?, Checks::default());
        checks.between(
            "horizon",
            file.horizon.unwrap_or(1) as f64,
            1.0,
            MOST_YEARS as f64,
        );
        if let Some(calendar) = &file.calendar {
            checks.within("calendar", |checks| calendar.check(checks));
            if calendar.year_end.is_some() && file.valuation_date.is_none() {
                checks.error("calendar", GridMessage::CalendarWithoutValuationDate);
            }
        }
        checks.within("curve", |checks| {
            file.curve.iter().for_each(|curve| curve.check(checks))
        });
        checks.within("scenarios", |checks| {
            file.scenarios
                .iter()
                .for_each(|scenarios| scenarios.check(checks))
        });
        let failed = checks.failed();
        let problems = checks
            .into_problems()
            .into_iter()
            .map(|problem| document.locate(problem))
            .collect();
        if failed {
            Err(problems)
        } else {
            Ok((file, problems))
        }
    }
}
