//! The pages of `scenarios validate` and `scenarios calibrate`, and the scenario tests of the closing report.

mod block;
mod calibration;
mod names;
mod validation;

pub use block::run_file_block;
pub use calibration::calibration_page;
pub use validation::{validation_page, write_fans, write_tests};
