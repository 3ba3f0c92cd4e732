//! What moved between two closings.
