//! What the words of a formula stand for.

/// The names that a formula may use, each known by a number of the caller's choice, such as its column.
pub trait Names {
    /// The name that is spelt as `text`. It is asked of every text that could be the next operand, from the longest
    /// down, so it must not overlook signs or brackets: `a - b` is not `a_b`, and `(a)` is not `a`.
    fn exact(&self, text: &str) -> Option<usize>;

    /// The name that `text` spells in another way. It is asked when no name is [exact](Self::exact), and of a text
    /// that stops at the next operator.
    fn loose(&self, _text: &str) -> Option<usize> {
        None
    }

    /// The number that `text` spells in a way of the caller's own, as `0,5` or `25 bp`.
    fn number(&self, _text: &str) -> Option<f64> {
        None
    }

    /// The names to suggest in place of an unknown one.
    fn known(&self) -> Vec<&str>;
}

/// Names known by their positions.
impl<const N: usize> Names for [&str; N] {
    fn exact(&self, text: &str) -> Option<usize> {
        self.iter().position(|name| *name == text)
    }

    fn known(&self) -> Vec<&str> {
        self.to_vec()
    }
}
