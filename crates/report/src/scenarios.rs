//! The pages of calibration and validation.
