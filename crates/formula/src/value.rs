//! What a formula computes on.

/// An operation on two values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `a + b`
    Add,
    /// `a - b`
    Subtract,
    /// `a * b`
    Multiply,
    /// `a / b`
    Divide,
    /// `min(a, b)`
    Min,
    /// `max(a, b)`
    Max,
    /// `a < b`
    Below,
    /// `a <= b`
    AtMost,
    /// `a > b`
    Above,
    /// `a >= b`
    AtLeast,
    /// `a = b`
    Equal,
    /// `a <> b`
    Unequal,
}

/// A value that a formula can run on. No step of a formula branches, so it may be one number or several side by side.
pub trait Value: Copy {
    /// A number written in the formula.
    fn of(number: f64) -> Self;
    /// `self operator other`. A comparison is 1 if it holds, and 0 if not.
    fn apply(self, operator: Operator, other: Self) -> Self;
    /// `then` where `self` is not 0, and `otherwise` where it is.
    fn choose(self, then: Self, otherwise: Self) -> Self;
    /// `self`, brought between `low` and `high`.
    fn clamp(self, low: Self, high: Self) -> Self {
        let is_ordered = low.apply(Operator::AtMost, high);
        let clamped = self.apply(Operator::Max, low).apply(Operator::Min, high);
        is_ordered.choose(clamped, Self::of(f64::NAN))
    }
}

/// Whatever is made of a value that is not finite is NaN, so that no `min`, comparison or divisor hides a division by
/// 0. Only the branch that an `if` does not take is left out, which lets `if(n > 0, x / n, 0)` guard one.
impl Value for f64 {
    fn of(number: f64) -> Self {
        number
    }

    fn apply(self, operator: Operator, other: Self) -> Self {
        if !(self.is_finite() && other.is_finite()) {
            return Self::NAN;
        }
        match operator {
            Operator::Add => self + other,
            Operator::Subtract => self - other,
            Operator::Multiply => self * other,
            Operator::Divide => self / other,
            // The standard `min` and `max` may give either zero, by the processor.
            Operator::Min if self < other => self,
            Operator::Max if self > other => self,
            Operator::Min | Operator::Max => other,
            Operator::Below => (self < other).into(),
            Operator::AtMost => (self <= other).into(),
            Operator::Above => (self > other).into(),
            Operator::AtLeast => (self >= other).into(),
            Operator::Equal => (self == other).into(),
            Operator::Unequal => (self != other).into(),
        }
    }

    fn choose(self, then: Self, otherwise: Self) -> Self {
        if !self.is_finite() {
            Self::NAN
        } else if self == 0.0 {
            otherwise
        } else {
            then
        }
    }
}

/// `None` is an empty cell. A sum or a difference passes over it, and anything else made of it is empty.
impl Value for Option<f64> {
    fn of(number: f64) -> Self {
        Some(number)
    }

    fn apply(self, operator: Operator, other: Self) -> Self {
        match (self, operator, other) {
            (Some(left), _, Some(right)) => Some(left.apply(operator, right)),
            (_, Operator::Add | Operator::Subtract, None) => self,
            (None, Operator::Add, _) => other,
            (None, Operator::Subtract, Some(right)) => Some(0.0 - right),
            _ => None,
        }
    }

    fn choose(self, then: Self, otherwise: Self) -> Self {
        match self? {
            test if !test.is_finite() => Some(f64::NAN),
            0.0 => otherwise,
            _ => then,
        }
    }
}

/// One step of a program, which works on a stack of values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    Number(f64),
    Name(usize),
    Negate,
    Apply(Operator),
    Clamp,
    Choose,
}
