//! The quantitative reporting templates.
