//! What a variant hands the reader of inputs: its changed cells, and all that it shares with the base.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::sync::Arc;

use asset::AssetLine;
use basis::{Curve, Problem, ScenarioSource, scenario::ZC};
use chrono::NaiveDate;
use closing::cells;
use input::market::{self, CurveSpec, Curves, Scenarios, ScenariosSpec, Span};
use input::{Files, Inputs, Overlay, Problems, Sheet, Supply};
use liability::{ModelPoint, Portfolio};
use projection::Business;
use serde_json::{Value, json};

use crate::change::Change;
use crate::columns::{Edit, Table, rewrite};
use crate::shock::{self, Shock};

/// The most values of scenarios that are kept in memory (512 MB). A larger set is made again, a slice at a time.
const MOST_KEPT: usize = 64 << 20;

/// What was read or generated for the base.
#[derive(Default)]
pub(crate) struct BaseCache {
    sheets: RefCell<BTreeMap<String, Arc<Sheet>>>,
    curves: Cached<Curves>,
    scenarios: Cached<Scenarios>,
    /// The base's scenarios, once they are in memory.
    kept: OnceCell<Scenarios>,
}

/// The first thing of its kind that was loaded, with what was asked for and the warnings that came with it.
struct Cached<T>(OnceCell<(Value, T, Vec<Problem>)>);

impl<T> Default for Cached<T> {
    fn default() -> Self {
        Self(OnceCell::new())
    }
}

impl<T: Clone> Cached<T> {
    fn get(&self) -> Option<&T> {
        self.0.get().map(|(_, first, _)| first)
    }

    fn answers(&self, request: &Value) -> bool {
        self.0.get().is_some_and(|(known, ..)| known == request)
    }

    fn or_load(
        &self,
        request: Value,
        problems: &mut Problems,
        load: impl FnOnce(&mut Problems) -> Option<T>,
    ) -> Option<T> {
        if let Some((_, first, warnings)) = self.0.get().filter(|(known, ..)| *known == request) {
            problems.extend(warnings.iter().cloned());
            return Some(first.clone());
        }
        let mut found = Problems::default();
        let loaded = load(&mut found);
        let found = found.into_vec();
        problems.extend(found.iter().cloned());
        loaded.inspect(|loaded| _ = self.0.set((request, loaded.clone(), found)))
    }
}

/// The number of values in a set of scenarios.
fn values_in(set: &Scenarios) -> usize {
    set.count() * (set.horizon + 1) * (ZC + set.terms)
}

impl BaseCache {
    /// The memory that [`Self::keep_scenarios`] will take.
    pub fn bytes_to_keep(&self, scramblings: usize) -> usize {
        self.scenarios.get().map_or(0, |base| {
            let values = values_in(base);
            (MOST_KEPT / values).min(1 + scramblings) * values * size_of::<f64>()
        })
    }

    /// Draws the base's scenarios once for all variants, and then its other scramblings, as far as memory allows.
    pub fn keep_scenarios(&self, scramblings: usize) -> Result<(), Problem> {
        let Some(mut kept) = self
            .scenarios
            .get()
            .filter(|_| self.kept.get().is_none())
            .cloned()
        else {
            return Ok(());
        };
        let sets = MOST_KEPT / values_in(&kept);
        for source in [&mut kept.source]
            .into_iter()
            .chain(kept.scramblings.iter_mut().skip(1).take(scramblings))
            .take(sets)
        {
            *source = Arc::new(source.slice(0..source.count())?);
        }
        let _ = self.kept.set(kept);
        Ok(())
    }
}

/// The supply of one variant. The first must be the base's.
pub(crate) struct VariantSupply<'a> {
    pub shared: &'a BaseCache,
    pub edits: &'a [Edit<'a>],
    pub shock: &'a Shock<'a>,
    /// `None` for the base itself.
    pub base: Option<&'a Inputs>,
    /// Whether market values follow the curve even where no shock moves it.
    pub reprice_bonds: bool,
    /// The variant's basic curve before its shock, once it is read.
    pub unshocked: OnceCell<Curve>,
}

impl VariantSupply<'_> {
    fn edits(&self, table: Table) -> impl Iterator<Item = &Edit<'_>> {
        self.edits.iter().filter(move |edit| edit.table == table)
    }
}

impl Supply for VariantSupply<'_> {
    fn sheet(
        &self,
        request: &str,
        open: &dyn Fn() -> Result<Sheet, Problem>,
    ) -> Result<Arc<Sheet>, Problem> {
        let mut sheets = self.shared.sheets.borrow_mut();
        let sheet = sheets
            .get(request)
            .map_or_else(|| open().map(Arc::new), |sheet| Ok(sheet.clone()))?;
        if self.base.is_none() {
            sheets.insert(request.to_owned(), sheet.clone());
        }
        Ok(sheet)
    }

    fn edits_points(&self) -> bool {
        self.edits(Table::Points).next().is_some()
    }

    fn point_cells(&self, point: &ModelPoint, portfolio: &Portfolio, fund: &str) -> Overlay {
        // An empty rate stands for the product's, so that is where a change starts from.
        let product = &portfolio.products[point.product as usize];
        let guaranteed_rate = point
            .guaranteed_rate
            .get()
            .or((!point.in_payment()).then_some(product.guaranteed_rate));
        let technical_rate = point.technical_rate.get().or(product
            .annuity
            .as_ref()
            .map(|annuity| annuity.technical_rate));
        let point = ModelPoint {
            guaranteed_rate: guaranteed_rate.into(),
            technical_rate: technical_rate.into(),
            ..point.clone()
        };
        rewrite(
            self.edits(Table::Points),
            &cells::of_point(&point, portfolio, fund),
        )
    }

    fn edits_assets(&self) -> bool {
        self.edits(Table::Assets).next().is_some()
    }

    fn asset_cells(&self, line: &AssetLine, fund: &str) -> Overlay {
        rewrite(self.edits(Table::Assets), &cells::of_line(line, fund))
    }

    fn curves(
        &self,
        spec: &CurveSpec,
        files: &Files,
        date: Option<NaiveDate>,
        years: usize,
        problems: &mut Problems,
    ) -> Option<Curves> {
        let changed = |changes: &[&Change], problems: &mut Problems| {
            let change = |rate| changes.iter().fold(rate, |rate, change| change.apply(rate));
            let load = |problems: &mut Problems| {
                market::load_curve_with(spec, files, date, years, problems, &change)
            };
            self.shared
                .curves
                .or_load(json!([spec, date, years, changes]), problems, load)
        };
        let edits: Vec<_> = self.edits(Table::Curve).map(|edit| edit.change).collect();
        let all: Vec<_> = edits.iter().copied().chain(self.shock.rates).collect();
        let curves = changed(&all, problems)?;
        let unshocked = match self.shock.rates {
            None => curves.basic.clone(),
            Some(_) => {
                // The warnings about the curve are already given.
                let mut found = Problems::default();
                let unshocked = changed(&edits, &mut found);
                problems.extend(found.into_vec().into_iter().filter(Problem::is_error));
                unshocked?.basic
            }
        };
        self.unshocked.get_or_init(|| unshocked);
        Some(curves)
    }

    fn scenarios(
        &self,
        spec: &ScenariosSpec,
        files: &Files,
        curves: &Curves,
        span: Span,
        problems: &mut Problems,
    ) -> Option<Scenarios> {
        // The base's file of scenarios belongs to the base's curve. It is read there, and moved as a shock would move it.
        let same_file = spec.0.file.is_some()
            && self
                .base
                .is_some_and(|base| base.run_file.scenarios.0.file == spec.0.file);
        let own = self
            .shared
            .curves
            .get()
            .filter(|_| same_file)
            .unwrap_or(curves);
        let request = json!([
            spec,
            own.valuation().points(),
            span.grid.length(1),
            span.horizon,
            span.terms
        ]);
        let kept = self
            .shared
            .kept
            .get()
            .filter(|_| self.shared.scenarios.answers(&request))
            .cloned();
        let load =
            |problems: &mut Problems| market::load_scenarios(spec, files, own, span, problems);
        let scenarios = self
            .shared
            .scenarios
            .or_load(request, problems, load)
            .map(|loaded| kept.unwrap_or(loaded))?;
        let from = own.valuation();
        let to = curves.valuation();
        Some(if from == to {
            scenarios
        } else {
            scenarios.moved(from, to)
        })
    }

    fn revalue(&self, business: &mut Business, curves: &Curves) {
        let Some((base, unshocked)) = self.base.zip(self.unshocked.get()) else {
            return;
        };
        let from = if self.reprice_bonds {
            &base.curves.basic
        } else {
            unshocked
        };
        shock::revalue(business, self.shock, from, &curves.basic);
    }
}
