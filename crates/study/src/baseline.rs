//! The run that a study starts from, and the inputs of each of its variants.

use std::cell::OnceCell;

use basis::{Curve, Place, Problem, classes::Class};
use closing::{Error, cells};
use input::Inputs;
use input::yaml::Document;
use projection::Business;

use crate::change::{self, Change, Variant};
use crate::columns::{Edit, Table};
use crate::messages::Warning;
use crate::shock::Shock;
use crate::supply::{BaseCache, VariantSupply};

/// A variant, read and checked.
pub(crate) struct Varied {
    pub inputs: Inputs,
    /// Whether lines that follow rates are on another curve than the base's, before any shock.
    pub moves_bonds: bool,
}

/// The base, read and checked.
pub(crate) struct Baseline {
    /// The study file, in which the faults of a variant are located.
    pub study: Document,
    pub inputs: Inputs,
    pub shared: BaseCache,
    pub reprice_bonds: bool,
    run: Document,
}

impl Baseline {
    pub fn new(study: Document, run: Document, reprice_bonds: bool) -> Result<Self, Vec<Problem>> {
        let shared = BaseCache::default();
        let inputs = input::load_with(
            &run,
            &VariantSupply {
                shared: &shared,
                edits: &[],
                shock: &Shock::default(),
                base: None,
                reprice_bonds,
                unshocked: OnceCell::new(),
            },
        )?;
        Ok(Self {
            study,
            inputs,
            shared,
            reprice_bonds,
            run,
        })
    }

    /// The inputs of a variant, which pass every check that files changed by hand would.
    pub fn vary(&self, variant: &Variant) -> Result<Inputs, Vec<Problem>> {
        self.varied(variant).map(|varied| varied.inputs)
    }

    /// As [`Self::vary`], with what the variant does to the curve.
    pub fn varied(&self, variant: &Variant) -> Result<Varied, Vec<Problem>> {
        let base = &self.inputs;
        let changes = &variant.changes;
        let mut run = self.run.clone();
        let keys = changes.iter().filter(|change| self.is_to_run_file(change));
        let mut problems = change::make(keys, &mut run).err().unwrap_or_default();
        let edit = |change| Edit::of(change, &base.business);
        let edits: Vec<Edit> = changes.iter().filter_map(edit).collect();
        problems.extend(
            edits
                .iter()
                .filter_map(|edit| edit.fault(&self.columns(edit.table))),
        );
        let shock = Shock::of(changes).unwrap_or_else(|faults| {
            problems.extend(faults);
            Shock::default()
        });
        if !problems.is_empty() {
            return Err(problems);
        }
        shock.scale_volatilities(&mut run)?;
        let supply = VariantSupply {
            shared: &self.shared,
            edits: &edits,
            shock: &shock,
            base: Some(base),
            reprice_bonds: self.reprice_bonds,
            unshocked: OnceCell::new(),
        };
        let mut inputs = input::load_with(&run, &supply)?;
        problems.extend(edits.iter().filter_map(Edit::missed));
        if !problems.is_empty() {
            return Err(problems);
        }
        let doubt = units_left_behind(&edits, &shock, &inputs.business, &base.business);
        inputs.warnings.extend(doubt);
        let is_new = |curve: &Curve| *curve != base.curves.basic;
        let mut lines = inputs.business.assets.iter();
        let moves_bonds = supply.unshocked.get().is_some_and(is_new)
            && lines.any(|line| line.class.follows_rates());
        Ok(Varied {
            inputs,
            moves_bonds,
        })
    }

    /// The inputs of a variant, or its errors, each placed in the study file.
    pub fn checked(&self, variant: &Variant) -> Result<Inputs, Error> {
        self.vary(variant)
            .map_err(|problems| self.blame(variant, problems.into()))
    }

    /// Places the errors of a variant in the study file, and those of the base in the run file.
    pub fn blame(&self, variant: &Variant, error: Error) -> Error {
        let place = |problem: Problem| match (variant.changes.is_empty(), &problem.place.key) {
            (true, Some(_)) => self.run.locate(problem),
            (true, None) => problem,
            (false, _) => self.study.locate(variant.blame(problem)),
        };
        error
            .problems
            .into_iter()
            .filter(Problem::is_error)
            .map(place)
            .collect::<Vec<_>>()
            .into()
    }

    /// Whether a variant with these inputs only restates the base.
    pub fn is_restated_by(&self, variant: &Variant, inputs: &Inputs) -> bool {
        let mut edits = variant
            .changes
            .iter()
            .filter(|change| !self.is_to_run_file(change));
        edits.all(|change| change.is_neutral()) && inputs.run_file == self.inputs.run_file
    }

    fn is_to_run_file(&self, change: &Change) -> bool {
        !change.is_shock() && Edit::of(change, &self.inputs.business).is_none()
    }

    fn columns(&self, table: Table) -> Vec<&'static str> {
        let business = &self.inputs.business;
        let row = match table {
            Table::Points => business
                .portfolio
                .points
                .first()
                .map(|point| cells::of_point(point, &business.portfolio, "")),
            Table::Assets => business.assets.first().map(|line| cells::of_line(line, "")),
            Table::Curve => None,
        };
        row.into_iter()
            .flatten()
            .map(|(column, _)| column)
            .collect()
    }
}

/// A warning if edits change the value of the euro fund's equity or property, and nothing moves the units.
fn units_left_behind(
    edits: &[Edit<'_>],
    shock: &Shock<'_>,
    business: &Business,
    base: &Business,
) -> Option<Problem> {
    let is_edited = |table, column| {
        let mut edits = edits.iter().filter(|edit| !edit.change.is_neutral());
        edits.any(|edit| edit.table == table && edit.column == column)
    };
    if !is_edited(Table::Assets, "market_value") || is_edited(Table::Points, "reserve") {
        return None;
    }
    let value = |business: &Business, class| -> f64 {
        let lines = business
            .assets
            .iter()
            .filter(|line| line.class.class() == class);
        lines.map(|line| line.market_value).sum()
    };
    let (class, _) = [
        (Class::Equity, shock.equity),
        (Class::Property, shock.property),
    ]
    .into_iter()
    .find(|&(class, size)| size == 0.0 && value(business, class) != value(base, class))?;
    let market = class.names().line;
    let funds = business.opening_balance_sheets();
    let units: f64 = funds.iter().map(|fund| fund.unit_reserve).sum();
    let doubt = Warning::UnitsNotShocked { market, units };
    (units > 0.0).then(|| Problem::warning(Place::default(), doubt))
}
