//! The curve and the scenarios of a run file, for the commands that value nothing.

use std::path::{Path, PathBuf};

use basis::{Curve, Place, Problem};
use closing::Error;
use input::{
    Problems, RunFile,
    market::{self, ScenarioFile, Scenarios, ScenariosSpec, Span},
    yaml::Document,
};
use serde_json::Value;

use crate::flags::Overrides;
use crate::messages::ScenarioUsage;

/// The zero-coupon terms of a generated set, when no business says how many it needs.
const DEFAULT_TERMS: usize = 30;

/// A run file, or a file with only its `valuation_date`, `horizon`, `curve` and `scenarios`.
pub(super) struct Settings {
    pub document: Document,
    pub keys: ScenarioFile,
}

/// Runs a reader, and adds its warnings to `warnings`; or else gives all its problems, placed by `locate`.
pub(super) fn gather<T>(
    warnings: &mut Vec<Problem>,
    locate: impl Fn(Problem) -> Problem,
    read: impl FnOnce(&mut Problems) -> Option<T>,
) -> Result<T, Error> {
    let mut problems = Problems::default();
    let value = read(&mut problems).filter(|_| !problems.failed());
    warnings.extend(problems.into_vec().into_iter().map(locate));
    value.ok_or_else(|| std::mem::take(warnings).into())
}

impl Settings {
    pub fn load(
        path: &Path,
        overrides: &Overrides,
        warnings: &mut Vec<Problem>,
    ) -> Result<Self, Error> {
        let document = overrides.load(path)?;
        let (keys, found) = ScenarioFile::read(&document)?;
        warnings.extend(found);
        Ok(Self { document, keys })
    }

    /// What was read, and every other file that the run file names: its model points are no place for a set.
    pub fn paths(&self) -> Vec<PathBuf> {
        let files = self.document.files();
        let mut paths = files.paths();
        let mut values = vec![self.document.as_typed::<RunFile>()];
        while let Some(value) = values.pop() {
            match value {
                Value::Object(entries) => values.extend(entries.into_values()),
                Value::Array(items) => values.extend(items),
                Value::String(text) => {
                    let workbook = text.rsplit_once('#').map(|(file, _sheet)| file);
                    let named = [text.as_str()].into_iter().chain(workbook);
                    let named = named.map(|name| files.folder().join(name));
                    paths.extend(named.filter(|path| path.is_file()));
                }
                _ => {}
            }
        }
        paths
    }

    fn required<'a, T>(&self, key: &str, value: &'a Option<T>) -> Result<&'a T, Problem> {
        value.as_ref().ok_or_else(|| {
            Problem::error(
                Place::file(self.document.name()),
                ScenarioUsage::ScenarioFileLacksKey { key },
            )
        })
    }

    fn read<T>(
        &self,
        warnings: &mut Vec<Problem>,
        read: impl FnOnce(&mut Problems) -> Option<T>,
    ) -> Result<T, Error> {
        gather(warnings, |problem| self.document.locate(problem), read)
    }

    pub fn spec(&self) -> Result<&ScenariosSpec, Problem> {
        self.required("scenarios", &self.keys.scenarios)
    }

    /// The curve that the scenarios are on.
    pub fn curve(&self, warnings: &mut Vec<Problem>) -> Result<Curve, Error> {
        let spec = self.required("curve", &self.keys.curve)?;
        let files = self.document.files();
        let terms = self.keys.scenarios.as_ref().and_then(|spec| spec.0.terms);
        let years = self.keys.horizon.unwrap_or(0) + terms.unwrap_or(0);
        let curves = self.read(warnings, |problems| {
            market::load_curve(spec, files, self.keys.valuation_date, years, problems)
        })?;
        Ok(curves.valuation().clone())
    }

    /// The generator's settings.
    pub fn model(&self, warnings: &mut Vec<Problem>) -> Result<esg::Settings, Error> {
        let spec = self.spec()?;
        self.read(warnings, |problems| {
            market::load_model(spec, self.document.files(), problems)
        })
    }

    /// The set that a run would read, under either measure.
    pub fn scenarios(
        &self,
        curve: &Curve,
        warnings: &mut Vec<Problem>,
    ) -> Result<Scenarios, Error> {
        let spec = self.spec()?;
        let horizon = *self.required("horizon", &self.keys.horizon)?;
        let span = Span {
            grid: self.keys.grid(),
            horizon,
            terms: self.terms()?,
        };
        self.read(warnings, |problems| {
            market::open_scenarios(spec, self.document.files(), curve, span, problems)
        })
    }

    /// As [`Self::scenarios`], but a stored set that is off the curve is read all the same.
    pub fn scenarios_to_test(
        &self,
        curve: &Curve,
        warnings: &mut Vec<Problem>,
    ) -> Result<Scenarios, Error> {
        let spec = self.spec()?;
        if spec.0.file.is_none() {
            return self.scenarios(curve, warnings);
        }
        self.read(warnings, |problems| {
            market::read_scenarios(
                spec,
                self.document.files(),
                curve,
                self.keys.horizon,
                problems,
            )
        })
    }

    /// The terms that the run's business reads, where the set would otherwise not know.
    fn terms(&self) -> Result<usize, Error> {
        let keys = &self.spec()?.0;
        if keys.terms.is_some()
            || keys.file.is_some()
            || !ScenarioFile::is_in_a_run_file(&self.document)
        {
            return Ok(DEFAULT_TERMS);
        }
        let mut valued = self.document.clone();
        for key in ["scenarios.measure", "scenarios.risk_premium"]
            .into_iter()
            .filter(|key| self.document.get(key).is_some())
        {
            valued.set_value(key, &Value::Null)?;
        }
        Ok(input::load(&valued)?.scenarios.terms)
    }
}
