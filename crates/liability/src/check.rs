//! The checks of products and of model points.

mod point;
mod product;

pub use point::PointFault;
