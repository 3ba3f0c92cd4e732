//! Curves, market quotes and scenario sets.
