//! The closing report.

mod fans;

pub use fans::Fans;
