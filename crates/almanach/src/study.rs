//! Variants of one run, on common scenarios.
