//! How a study steps into the reading of inputs.

use std::sync::Arc;

use asset::AssetLine;
use basis::Problem;
use chrono::NaiveDate;
use formats::{Files, Problems, Sheet};
use liability::{ModelPoint, Portfolio};
use projection::Business;

use crate::market::{self, CurveSpec, Curves, Scenarios, ScenariosSpec, Span};

/// Cells to lay over a row: each column by its standard name, and its value as one would type it.
pub type Overlay = Vec<(&'static str, String)>;

/// What [`crate::load_with`] asks for. By default each thing is read, and no cell is changed.
///
/// A row that is given an overlay is read again under it, so it meets the defaults and checks of a file changed by hand.
pub trait Supply {
    /// A table of model points or assets. The same `request` always opens the same table.
    fn sheet(
        &self,
        _request: &str,
        open: &dyn Fn() -> Result<Sheet, Problem>,
    ) -> Result<Arc<Sheet>, Problem> {
        open().map(Arc::new)
    }

    /// Whether [`Self::point_cells`] is to be asked.
    fn edits_points(&self) -> bool {
        false
    }

    /// What to lay over the row that gave this model point.
    fn point_cells(&self, _point: &ModelPoint, _portfolio: &Portfolio, _fund: &str) -> Overlay {
        Overlay::new()
    }

    /// Whether [`Self::asset_cells`] is to be asked.
    fn edits_assets(&self) -> bool {
        false
    }

    /// What to lay over the row that gave this asset line.
    fn asset_cells(&self, _line: &AssetLine, _fund: &str) -> Overlay {
        Overlay::new()
    }

    /// As [`market::load_curve`].
    fn curves(
        &self,
        spec: &CurveSpec,
        files: &Files,
        date: Option<NaiveDate>,
        years: usize,
        problems: &mut Problems,
    ) -> Option<Curves> {
        market::load_curve(spec, files, date, years, problems)
    }

    /// As [`market::load_scenarios`].
    fn scenarios(
        &self,
        spec: &ScenariosSpec,
        files: &Files,
        curves: &Curves,
        span: Span,
        problems: &mut Problems,
    ) -> Option<Scenarios> {
        market::load_scenarios(spec, files, curves, span, problems)
    }

    /// Moves the market values of a business that is read without error, before it is checked as a whole.
    fn revalue(&self, _business: &mut Business, _curves: &Curves) {}
}

/// The inputs as they are written.
pub(crate) struct AsWritten;

impl Supply for AsWritten {}
