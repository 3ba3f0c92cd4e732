//! The formulas by which a layout gives a column, as `units * price`.

/// How an operand joins those before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Operator {
    Times,
    Over,
    Plus,
}

/// The signs that join operands.
pub(super) const SIGNS: [char; 4] = ['*', '×', '/', '+'];

/// The operands of `a * b / c + d`, each with the operator before it.
pub(super) fn operands(formula: &str) -> impl Iterator<Item = (&str, Operator)> {
    let operators = formula.matches(SIGNS).map(|sign| match sign {
        "/" => Operator::Over,
        "+" => Operator::Plus,
        _ => Operator::Times,
    });
    formula
        .split(SIGNS)
        .map(str::trim)
        .zip([Operator::Times].into_iter().chain(operators))
}
