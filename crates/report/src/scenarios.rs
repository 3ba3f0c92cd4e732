//! The pages of `scenarios validate` and `scenarios calibrate`, and the scenario tests of the closing report.

mod block;
mod calibration;
mod names;
mod terminal;
mod validation;

pub use calibration::calibration_page;
pub use terminal::{calibration_text, validation_text};
pub use validation::{validation_page, write_fans, write_tests};
