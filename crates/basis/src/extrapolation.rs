//! Curves past their liquid points.
