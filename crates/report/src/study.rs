//! The pages and workbooks of studies and comparisons.
