//! The smallest parts of a formula: operators, numbers, and the stretches of text that may be names.

use message::Message;
use winnow::{
    ModalResult, Parser,
    ascii::{digit0, digit1},
    combinator::{alt, opt, preceded},
    error::{ErrMode, ParserError},
    token::{one_of, take_while},
};

use crate::{messages::FormulaMessage, value::Operator};

const MINUS: [char; 3] = ['-', '−', '–'];
const TIMES: [char; 2] = ['*', '×'];
const OVER: [char; 2] = ['/', '÷'];
pub(crate) const SEPARATORS: [char; 2] = [',', ';'];

/// The bytes of the longest name that needs no quotation marks. It bounds the search for a name.
const LONGEST_NAME: usize = 256;

/// Why a formula is refused.
#[derive(Debug)]
pub(crate) struct Fault {
    /// The bytes from the fault to the end of the formula.
    pub remaining: usize,
    /// `None` where one reading failed and another may be tried.
    pub message: Option<Message>,
}

impl ParserError<&str> for Fault {
    type Inner = Self;

    fn from_input(input: &&str) -> Self {
        Self {
            remaining: input.len(),
            message: None,
        }
    }

    fn into_inner(self) -> Result<Self, Self> {
        Ok(self)
    }
}

pub(crate) type Parsed<T> = ModalResult<T, Fault>;

/// Stops the reading, for a mistake at the start of `rest`.
pub(crate) fn refuse<T>(rest: &str, message: FormulaMessage<'_>) -> Parsed<T> {
    Err(ErrMode::Cut(Fault {
        remaining: rest.len(),
        message: Some(message.into()),
    }))
}

pub(crate) fn spaces(input: &mut &str) -> Parsed<()> {
    take_while(0.., char::is_whitespace)
        .void()
        .parse_next(input)
}

pub(crate) fn plus_or_minus(input: &mut &str) -> Parsed<Operator> {
    let minus = one_of(MINUS).value(Operator::Subtract);
    preceded(spaces, alt(('+'.value(Operator::Add), minus))).parse_next(input)
}

pub(crate) fn times_or_over(input: &mut &str) -> Parsed<Operator> {
    let times = one_of(TIMES).value(Operator::Multiply);
    let over = one_of(OVER).value(Operator::Divide);
    preceded(spaces, alt((times, over))).parse_next(input)
}

pub(crate) fn comparator(input: &mut &str) -> Parsed<Operator> {
    let signs = alt((
        alt(("<=", "≤")).value(Operator::AtMost),
        alt((">=", "≥")).value(Operator::AtLeast),
        alt(("<>", "!=", "≠")).value(Operator::Unequal),
        alt(("==", "=")).value(Operator::Equal),
        '<'.value(Operator::Below),
        '>'.value(Operator::Above),
    ));
    preceded(spaces, signs).parse_next(input)
}

/// A number without a sign, as `12`, `.5`, `1e-3` or `2.5%`.
pub(crate) fn number(input: &mut &str) -> Parsed<f64> {
    let digits = alt(((digit1, opt(('.', digit0))).take(), ('.', digit1).take()));
    let power = (opt(one_of(['+', '-'])), digit1).take().parse_to::<i32>();
    let exponent = opt(preceded(one_of(['e', 'E']), power));
    let unit = opt(preceded(spaces, alt(('%'.value(2), '‰'.value(3)))));
    (digits, exponent, unit)
        .verify_map(
            |(digits, exponent, unit): (&str, Option<i32>, Option<i32>)| {
                // Moving the point rounds once, so that `1.1%` is the same number as `0.011`.
                let exponent = exponent.unwrap_or(0).saturating_sub(unit.unwrap_or(0));
                format!("{digits}e{exponent}").parse().ok()
            },
        )
        .parse_next(input)
}

/// Whether an operand can stop where `rest` starts. Commas part operands only `among_arguments`.
pub(crate) fn ends_operand(rest: &str, among_arguments: bool) -> bool {
    let mut rest = rest.trim_start();
    rest.is_empty()
        || rest.starts_with(')')
        || (among_arguments && rest.starts_with(SEPARATORS))
        || alt((plus_or_minus, times_or_over, comparator))
            .parse_next(&mut rest)
            .is_ok()
}

/// The starts of `text` that could be a whole operand, from the shortest up.
pub(crate) fn operands(text: &str, among_arguments: bool) -> impl DoubleEndedIterator<Item = &str> {
    text[..text.floor_char_boundary(LONGEST_NAME)]
        .char_indices()
        .filter(|(_, letter)| !letter.is_whitespace())
        .map(|(start, letter)| text.split_at(start + letter.len_utf8()))
        .filter(move |(_, rest)| ends_operand(rest, among_arguments))
        .map(|(operand, _)| operand)
}

/// The start of `text`, up to the first operator that is outside brackets, as `PM (k€)` in `PM (k€) * 2`.
pub(crate) fn word(text: &str, among_arguments: bool) -> &str {
    operands(text, among_arguments)
        .find(|word| word.matches('(').count() <= word.matches(')').count())
        .unwrap_or(text.trim_end())
}

/// Where the first comma between two digits is in `text`.
pub(crate) fn comma_between_digits(text: &str) -> Option<usize> {
    let is_one = |three: &[u8]| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']);
    let before = text.as_bytes().windows(3).position(is_one)?;
    Some(before + 1)
}
