//! From the `scenarios` key to a source of scenarios: the generator, or a stored set.

use std::{fmt, ops::Range, sync::Arc};

use basis::{Curve, Place, Problem, ScenarioSet, ScenarioSource, Shorthand, time::Grid};
use esg::{
    EXTRA_SCRAMBLINGS, Generator, Measure, Sampling, Settings,
    settings::{ByTerm, INFLATION_SWAP_RATES},
};
use formats::{Files, Problems, sheet::split_path};

use super::{
    Curves, ScenariosSpec, cells, rebase, scenario_parquet, scenario_table, stored_set::Extent,
    variable_files,
};
use crate::messages::{GridMessage, ScenarioMessage};

/// The points and the terms that scenarios are wanted for.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// Where the points lie.
    pub grid: Grid,
    /// The last point.
    pub horizon: usize,
    /// The longest zero-coupon price that is read.
    pub terms: usize,
}

/// The scenarios of a run, made or read a slice at a time.
#[derive(Clone)]
pub struct Scenarios {
    /// The generator, unless the set comes from a file.
    pub generator: Option<Generator>,
    /// The models that made the set, if they are known.
    pub model: Option<Settings>,
    /// How its draws were made; a file's are taken as independent unless the run file says otherwise.
    pub sampling: Sampling,
    /// Whether it serves to value or to forecast.
    pub measure: Measure,
    /// Where its points lie.
    pub grid: Grid,
    /// Where they lay when it was made, which decides the volatility of its first period.
    pub drawn_on: Grid,
    /// The last point.
    pub horizon: usize,
    /// The number of zero-coupon prices in a row.
    pub terms: usize,
    /// The scenarios themselves.
    pub source: Arc<dyn ScenarioSource + Send>,
    /// For a generated Sobol set, the independent sets that give its standard error.
    pub scramblings: Vec<Arc<dyn ScenarioSource + Send>>,
}

impl Scenarios {
    /// The same paths, taken exactly from the curve that they are on to another, as an interest shock takes them.
    pub fn moved(&self, from: &Curve, to: &Curve) -> Self {
        let ratios = from.ratios_to(to, self.grid, self.horizon + self.terms);
        let moved =
            |source: &Arc<dyn ScenarioSource + Send>| rebase::moved(source.clone(), ratios.clone());
        let source = moved(&self.source);
        let scramblings = self.scramblings.iter().map(moved).collect();
        Self {
            generator: None,
            source,
            scramblings,
            ..self.clone()
        }
    }

    /// The same paths, made to stand for the points of another grid, on the same curve.
    pub fn on_grid(&self, grid: Grid, curve: &Curve) -> Result<Self, Problem> {
        if self.grid == grid {
            return Ok(self.clone());
        }
        Ok(Self {
            generator: None,
            // The models would expect another variance of the first period.
            model: None,
            grid,
            source: rebase::onto_grid(self.source.clone(), curve, grid)?,
            scramblings: Vec::new(),
            ..self.clone()
        })
    }
}

impl fmt::Debug for Scenarios {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} scenarios of {} years and {} terms",
            self.count(),
            self.horizon,
            self.terms
        )
    }
}

impl ScenarioSource for Scenarios {
    fn count(&self) -> usize {
        self.source.count()
    }

    fn slice(&self, scenarios: Range<usize>) -> Result<ScenarioSet, Problem> {
        self.source.slice(scenarios)
    }
}

/// The scenarios of a valuation: risk-neutral, and on the curve.
pub fn load_scenarios(
    spec: &ScenariosSpec,
    files: &Files,
    curves: &Curves,
    span: Span,
    problems: &mut Problems,
) -> Option<Scenarios> {
    let scenarios = open_scenarios(spec, files, curves.valuation(), span, problems)?;
    if scenarios.measure == Measure::RealWorld {
        let place = if spec.0.measure == Measure::RealWorld {
            Place::key("scenarios.measure")
        } else {
            place_of(spec)
        };
        return problems.take(Err(Problem::error(
            place,
            ScenarioMessage::ValuationOnRealWorldScenarios,
        )));
    }
    if scenarios.terms < span.terms {
        let message = ScenarioMessage::ZeroCouponPricesEndEarly {
            given: scenarios.terms,
            needed: span.terms,
        };
        problems.push(Problem::warning(place_of(spec), message));
    }
    Some(scenarios)
}

/// The scenarios of a checked `scenarios` key, on the curve, under either measure.
pub fn open_scenarios(
    spec: &ScenariosSpec,
    files: &Files,
    curve: &Curve,
    span: Span,
    problems: &mut Problems,
) -> Option<Scenarios> {
    let Span {
        grid,
        horizon,
        terms,
    } = span;
    if spec.0.file.is_some() {
        let scenarios = read_scenarios(spec, files, curve, Some(horizon), problems)?;
        problems.take(rebase::require_on_curve(&scenarios, curve, place_of(spec)))?;
        if scenarios.grid != grid {
            let (given, wanted) = (scenarios.grid.length(1), grid.length(1));
            if scenarios.grid.is_interim() && !spec.0.rebase {
                let fault = GridMessage::ScenariosOfAnotherDate { given, wanted };
                return problems.take(Err(Problem::error(place_of(spec), fault)));
            }
        }
        return problems.take(scenarios.on_grid(grid, curve));
    }
    let model = load_model(spec, files, problems)?;
    let terms = spec.0.terms.unwrap_or(terms).max(1);
    let generator = problems.take(Generator::new(&model, curve, grid, horizon, terms))?;
    let sampling = model.sampling;
    let measure = model.measure;
    let source = Arc::new(generator.clone());
    let others = (0..EXTRA_SCRAMBLINGS).filter(|_| sampling == Sampling::Sobol);
    let scramblings = others
        .map(|k| Arc::new(generator.rescrambled(k)) as _)
        .collect();
    Some(Scenarios {
        generator: Some(generator),
        model: Some(model),
        sampling,
        measure,
        grid,
        drawn_on: grid,
        horizon,
        terms,
        source,
        scramblings,
    })
}

/// The set of a `scenarios.file` key, cut to `horizon` and moved if `rebase` says so, whether it is on the curve or not.
pub fn read_scenarios(
    spec: &ScenariosSpec,
    files: &Files,
    curve: &Curve,
    horizon: Option<usize>,
    problems: &mut Problems,
) -> Option<Scenarios> {
    let keys = &spec.0;
    let extent = Extent {
        count: keys.count,
        horizon,
        terms: keys.terms,
    };
    let is_folder = |path: &str| {
        !files.exists(split_path(files, path).0)
            && (files.folder().join(path).is_dir() || files.list(path).is_ok_and(|l| !l.is_empty()))
    };
    let mut stored = match keys.file.as_ref()? {
        Shorthand::Short(path) if keys.describes_a_table() && !is_folder(path) => {
            scenario_table::read(keys, path, files, curve, extent, problems)?
        }
        _ if keys.describes_a_table() => {
            let message = ScenarioMessage::KeysOfScenarioTable;
            return problems.take(Err(Problem::error(Place::key("scenarios"), message)));
        }
        Shorthand::Full(variables) => {
            variable_files::read(variables, files, curve, extent, problems)?
        }
        Shorthand::Short(path) if is_folder(path) => {
            variable_files::read_folder(path, files, curve, extent, problems)?
        }
        Shorthand::Short(path) => {
            match problems.take(scenario_parquet::open(files, path, extent))? {
                Some(streamed) => streamed,
                None => scenario_table::read(keys, path, files, curve, extent, problems)?,
            }
        }
    };
    if keys.rebase {
        stored.source = problems.take(rebase::onto(stored.source, curve))?;
    }
    let first = problems.take(stored.source.slice(0..1))?;
    Some(Scenarios {
        generator: None,
        model: spec
            .settings()
            .and_then(|_| load_model(spec, files, problems)),
        sampling: keys.sampling.unwrap_or(Sampling::Random),
        measure: if keys.measure == Measure::RealWorld {
            keys.measure
        } else {
            stored.measure
        },
        grid: first.grid(),
        drawn_on: first.grid(),
        horizon: first.horizon(),
        terms: first.terms(),
        source: stored.source,
        scramblings: Vec::new(),
    })
}

/// The generator's settings, with the inflation swaps read from their file.
pub fn load_model(
    spec: &ScenariosSpec,
    files: &Files,
    problems: &mut Problems,
) -> Option<Settings> {
    let incomplete = || {
        Problem::error(
            Place::key("scenarios"),
            ScenarioMessage::GeneratorModelsMissing,
        )
    };
    let mut settings = problems.take(spec.settings().ok_or_else(incomplete))?;
    if let Some(Shorthand::Short(path)) = &settings.inflation.swaps {
        let index = settings.inflation.index.as_deref();
        let rates = cells::swap_rates(files, path, index, INFLATION_SWAP_RATES, problems)?;
        settings.inflation.swaps = Some(Shorthand::Full(ByTerm(rates)));
    }
    Some(settings)
}

fn place_of(spec: &ScenariosSpec) -> Place {
    match &spec.0.file {
        Some(Shorthand::Short(path)) => Place::file(path),
        Some(Shorthand::Full(_)) => Place::key("scenarios.file"),
        None => Place::key("scenarios.terms"),
    }
}
