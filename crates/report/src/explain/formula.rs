//! Spreadsheet formulas that carry their own value, so that a cell's cached result is what its formula gives.

use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::{Cell, CellUnit, Unit};

/// How tightly a formula holds together as an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Whole,
}

/// A formula, and its value.
#[derive(Clone, Debug)]
pub(super) struct Formula {
    text: String,
    binding: Binding,
    pub value: f64,
}

/// Adjacent cells, and their values.
#[derive(Clone, Debug)]
pub(super) struct Range {
    pub address: String,
    pub values: Vec<f64>,
}

impl Formula {
    /// A reference or a function call, written out, with its value.
    pub fn whole(text: String, value: f64) -> Self {
        Self {
            text,
            binding: Binding::Whole,
            value,
        }
    }

    /// The live cell.
    pub fn cell(&self, unit: Unit) -> Cell {
        unit.of(self.value).formula(format!("={}", self.text))
    }

    pub fn abs(self) -> Self {
        Self::whole(format!("ABS({})", self.text), self.value.abs())
    }

    pub fn max(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        Self::whole(
            format!("MAX({},{})", self.text, other.text),
            self.value.max(other.value),
        )
    }

    /// The quotient, and 0 when `divisor` is not above 0.
    pub fn over(self, divisor: Self) -> Self {
        let value = basis::ratio(self.value, divisor.value);
        Self::whole(
            format!("IF({}>0,{},0)", divisor.text.clone(), (self / divisor).text),
            value,
        )
    }

    fn operand(&self, least: Binding) -> String {
        if self.binding < least {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }
}

impl Range {
    pub fn sum(&self) -> Formula {
        Formula::whole(format!("SUM({})", self.address), self.values.iter().sum())
    }

    /// The largest absolute value.
    pub fn largest(&self) -> Formula {
        let value = self
            .values
            .iter()
            .fold(0.0, |largest, value| value.abs().max(largest));
        Formula::whole(format!("MAX(MAX({0}),-MIN({0}))", self.address), value)
    }
}

impl From<f64> for Formula {
    fn from(value: f64) -> Self {
        Self {
            text: value.to_string(),
            binding: if value < 0.0 {
                Binding::Sum
            } else {
                Binding::Whole
            },
            value,
        }
    }
}

/// An operator, with how tightly it binds and what its right operand must at least be to need no brackets.
macro_rules! operator {
    ($name:ident $method:ident $sign:tt $binding:ident $right:ident) => {
        impl<T: Into<Formula>> $name<T> for Formula {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                let other = other.into();
                let left = self.operand(Binding::$binding);
                let right = other.operand(Binding::$right);
                let text = format!("{left}{}{right}", stringify!($sign));
                Self { text, binding: Binding::$binding, value: self.value $sign other.value }
            }
        }
    };
}
operator!(Add add + Sum Product);
operator!(Sub sub - Sum Product);
operator!(Mul mul * Product Whole);
operator!(Div div / Product Whole);

impl Neg for Formula {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            text: format!("-{}", self.operand(Binding::Whole)),
            binding: Binding::Sum,
            value: -self.value,
        }
    }
}

impl Sum for Formula {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.reduce(Add::add).unwrap_or_else(|| 0.0.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_keep_the_order_of_operations() {
        let [a, b, c] = [("A1", 8.0), ("B1", 4.0), ("C1", 2.0)]
            .map(|(at, value)| move || Formula::whole(at.into(), value));
        let formula = (a() - (b() - c())) / (b() * c()) - -a() * b();
        assert_eq!(
            (formula.text.as_str(), formula.value),
            ("(A1-(B1-C1))/(B1*C1)-(-A1)*B1", 32.75)
        );
    }
}
