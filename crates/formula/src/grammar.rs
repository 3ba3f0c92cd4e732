//! The grammar of formulas. Each rule gives the steps of what it reads, in postfix order.

use std::cell::RefCell;

use message::{Message, did_you_mean, suggest};
use winnow::{
    Parser,
    combinator::{opt, peek, preceded, repeat, separated, terminated},
    token::{one_of, take_till, take_while},
};

use crate::{
    messages::FormulaMessage,
    names::Names,
    tokens::{self, Fault, Parsed, SEPARATORS, refuse, spaces},
    value::{Operator, Step},
};

/// The characters of the longest formula.
const LONGEST: usize = 4_000;
/// The most brackets that may be open at once. Only brackets make the rules call themselves.
const DEEPEST: usize = 32;

const QUOTES: [char; 3] = ['"', '\'', '`'];

type Steps = Vec<Step>;

struct Function {
    name: &'static str,
    usage: &'static str,
    step: Step,
}

const FUNCTIONS: [Function; 4] = [
    Function {
        name: "min",
        usage: "min(a, b, ...)",
        step: Step::Apply(Operator::Min),
    },
    Function {
        name: "max",
        usage: "max(a, b, ...)",
        step: Step::Apply(Operator::Max),
    },
    Function {
        name: "clamp",
        usage: "clamp(x, min, max)",
        step: Step::Clamp,
    },
    Function {
        name: "if",
        usage: "if(a > b, x, y)",
        step: Step::Choose,
    },
];

/// The steps of a formula, and its warnings.
pub(crate) fn parse(text: &str, names: &dyn Names) -> Result<(Steps, Vec<Message>), Message> {
    if let Some(name) = names.exact(text.trim()) {
        return Ok((vec![Step::Name(name)], Vec::new()));
    }
    if text.chars().nth(LONGEST).is_some() {
        return Err(FormulaMessage::FormulaTooLong { most: LONGEST }.into());
    }
    let placed = |fault: Fault| {
        let before = &text[..text.len() - fault.remaining];
        let place = FormulaMessage::FormulaPlace {
            formula: text,
            position: before.chars().count() + 1,
        };
        let message = fault
            .message
            .unwrap_or_else(|| FormulaMessage::FormulaOperandMissing.into());
        message.within(place)
    };
    let doubts = RefCell::default();
    let grammar = Grammar {
        names,
        doubts: &doubts,
        depth: 0,
        among_arguments: false,
    };
    let steps = (|input: &mut &str| grammar.formula(input))
        .parse(text)
        .map_err(|error| placed(error.into_inner()))?;
    Ok((steps, doubts.take().into_iter().map(placed).collect()))
}

#[derive(Clone, Copy)]
struct Grammar<'a> {
    names: &'a dyn Names,
    doubts: &'a RefCell<Vec<Fault>>,
    /// The brackets that are open.
    depth: usize,
    among_arguments: bool,
}

impl Grammar<'_> {
    fn formula(self, input: &mut &str) -> Parsed<Steps> {
        let steps = self.comparison(input)?;
        match input.chars().next() {
            None => Ok(steps),
            Some(')') => refuse(input, FormulaMessage::FormulaBracketNotOpened),
            Some(_) => refuse(
                input,
                FormulaMessage::FormulaOperatorMissing { found: input },
            ),
        }
    }

    fn comparison(self, input: &mut &str) -> Parsed<Steps> {
        let mut steps = self.sum(input)?;
        if let Some(operator) = opt(tokens::comparator).parse_next(input)? {
            steps.extend(self.sum(input)?);
            steps.push(Step::Apply(operator));
        }
        spaces(input)?;
        match opt(peek(tokens::comparator)).parse_next(input)? {
            Some(_) => refuse(input, FormulaMessage::FormulaComparisonsChained),
            None => Ok(steps),
        }
    }

    fn sum(self, input: &mut &str) -> Parsed<Steps> {
        self.chain(tokens::plus_or_minus, Self::product, input)
    }

    fn product(self, input: &mut &str) -> Parsed<Steps> {
        self.chain(tokens::times_or_over, Self::signed, input)
    }

    /// Operands joined by operators of one rank, from left to right.
    fn chain(
        self,
        operator: fn(&mut &str) -> Parsed<Operator>,
        operand: fn(Self, &mut &str) -> Parsed<Steps>,
        input: &mut &str,
    ) -> Parsed<Steps> {
        let mut steps = operand(self, input)?;
        let links: Vec<(Operator, Steps)> =
            repeat(0.., (operator, |input: &mut &str| operand(self, input))).parse_next(input)?;
        for (operator, right) in links {
            steps.extend(right);
            steps.push(Step::Apply(operator));
        }
        Ok(steps)
    }

    /// An operand after any signs. A name comes first, since it may start with a sign, a bracket or a digit.
    fn signed(self, input: &mut &str) -> Parsed<Steps> {
        let mut is_negated = false;
        let mut steps = loop {
            spaces(input)?;
            if let Some(name) = self.exact_name(input) {
                break vec![Step::Name(name)];
            }
            match opt(tokens::plus_or_minus).parse_next(input)? {
                Some(sign) => is_negated ^= sign == Operator::Subtract,
                None => break self.operand(input)?,
            }
        };
        steps.extend(is_negated.then_some(Step::Negate));
        Ok(steps)
    }

    /// The longest name that starts here, unless it is also a number: `x / 12` is a twelfth, whatever the names.
    fn exact_name(self, input: &mut &str) -> Option<usize> {
        let (text, name) = tokens::operands(input, self.among_arguments)
            .rev()
            .find_map(|text| Some((text, self.names.exact(text)?)))?;
        if tokens::number.parse(text).is_ok() {
            self.doubts.borrow_mut().push(Fault {
                remaining: input.len(),
                message: Some(FormulaMessage::FormulaNumberIsAlsoName { text }.into()),
            });
            return None;
        }
        *input = &input[text.len()..];
        Some(name)
    }

    fn operand(self, input: &mut &str) -> Parsed<Steps> {
        if tokens::ends_operand(input, true) {
            return refuse(input, FormulaMessage::FormulaOperandMissing);
        }
        if input.starts_with('(') {
            return self.bracketed(input, Self::comparison);
        }
        let start = *input;
        if let Some(quote) = opt(one_of(QUOTES)).parse_next(input)? {
            return match opt(terminated(take_till(0.., quote), quote)).parse_next(input)? {
                Some(name) => self.name(name, start),
                None => refuse(start, FormulaMessage::FormulaQuoteNotClosed),
            };
        }
        let function = |name: &str| {
            FUNCTIONS
                .iter()
                .find(|known| known.name.eq_ignore_ascii_case(name))
        };
        if let Some(function) = opt(called.verify_map(function)).parse_next(input)? {
            return self.call(function, start, input);
        }
        if let Some(number) = self.number(input)? {
            return Ok(vec![Step::Number(number)]);
        }
        let word = tokens::word(input, self.among_arguments);
        *input = &input[word.len()..];
        self.name(word, start)
    }

    fn number(self, input: &mut &str) -> Parsed<Option<f64>> {
        let start = *input;
        let word = tokens::word(start, self.among_arguments);
        let number = match self.names.number(word) {
            Some(number) => {
                *input = &start[word.len()..];
                Some(number)
            }
            None => opt(tokens::number).parse_next(input)?,
        };
        match number {
            Some(number) if !number.is_finite() => {
                refuse(start, FormulaMessage::FormulaNumberTooLarge)
            }
            Some(_) if tokens::ends_operand(input, self.among_arguments) => Ok(number),
            _ => {
                *input = start;
                Ok(None)
            }
        }
    }

    /// The name `text`, which is written at the start of `start`.
    fn name(self, text: &str, start: &str) -> Parsed<Steps> {
        match self.names.exact(text).or_else(|| self.names.loose(text)) {
            Some(name) => Ok(vec![Step::Name(name)]),
            None => self.unknown(text, start),
        }
    }

    /// Says what is most likely wrong with a text that is no name.
    fn unknown(self, text: &str, start: &str) -> Parsed<Steps> {
        let known = self.names.known();
        let is_misspelt = did_you_mean(text, known.iter().copied()).is_some();
        let mut rest = start;
        let callee = opt(called).parse_next(&mut rest)?;
        let mistake = match callee {
            Some(name) if self.names.exact(name).is_some() => {
                return refuse(rest, FormulaMessage::FormulaOperatorMissing { found: rest });
            }
            Some(name) if !is_misspelt => FormulaMessage::FormulaFunctionUnknown {
                name,
                hint: suggest(name, FUNCTIONS.iter().map(|function| function.name)),
            },
            _ if !is_misspelt && start.starts_with(|first: char| first.is_ascii_digit()) => {
                FormulaMessage::FormulaNumberUnread { text }
            }
            _ => FormulaMessage::FormulaNameUnknown {
                name: text,
                hint: suggest(text, known),
            },
        };
        refuse(start, mistake)
    }

    /// The arguments of a function, whose name is at the start of `start`.
    fn call(self, function: &Function, start: &str, input: &mut &str) -> Parsed<Steps> {
        let arguments = self.bracketed(input, Self::arguments)?;
        let found = arguments.len();
        let repeats = match (function.step, found) {
            (Step::Apply(_), 2..) => found - 1,
            (Step::Clamp | Step::Choose, 3) => 1,
            _ => {
                let usage = function.usage;
                return refuse(start, FormulaMessage::FormulaArgumentCount { usage, found });
            }
        };
        // `max(x, 0,5)` has enough arguments whether its last comma is a decimal mark or not.
        let written = &start[..start.len() - input.len()];
        if let Some(comma) = tokens::comma_between_digits(written).filter(|_| repeats > 1) {
            return refuse(&start[comma..], FormulaMessage::FormulaCommaAmbiguous);
        }
        let mut steps = arguments.concat();
        steps.extend(std::iter::repeat_n(function.step, repeats));
        Ok(steps)
    }

    fn arguments(self, input: &mut &str) -> Parsed<Vec<Steps>> {
        let inner = Self {
            among_arguments: true,
            ..self
        };
        separated(
            1..,
            |input: &mut &str| inner.comparison(input),
            one_of(SEPARATORS),
        )
        .parse_next(input)
    }

    /// What `content` reads between two brackets.
    fn bracketed<T>(
        self,
        input: &mut &str,
        content: fn(Self, &mut &str) -> Parsed<T>,
    ) -> Parsed<T> {
        let start = *input;
        if self.depth == DEEPEST {
            return refuse(start, FormulaMessage::FormulaTooDeep { most: DEEPEST });
        }
        let inner = Self {
            depth: self.depth + 1,
            ..self
        };
        let value = preceded('(', |input: &mut &str| content(inner, input)).parse_next(input)?;
        match opt(')').parse_next(input)? {
            Some(_) => Ok(value),
            None if tokens::ends_operand(input, true) => {
                refuse(start, FormulaMessage::FormulaBracketNotClosed)
            }
            None => refuse(
                input,
                FormulaMessage::FormulaOperatorMissing { found: input },
            ),
        }
    }
}

/// A word before an opening bracket.
fn called<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    let word = take_while(1.., |letter: char| {
        letter.is_alphanumeric() || letter == '_'
    });
    terminated(word, (spaces, peek('('))).parse_next(input)
}
