//! What the generator, the calibration and the validation tell their user.

mod calibration;
mod settings;
mod validation;

pub(crate) use calibration::{CalibrationMessage, InstrumentName, QuoteFault};
pub(crate) use settings::SettingsMessage;
pub(crate) use validation::{Tested, ValidationMessage};
