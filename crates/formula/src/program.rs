//! A formula, checked and ready to run.

use std::convert::Infallible;

use message::Message;

use crate::{
    grammar,
    names::Names,
    value::{Operator, Step, Value},
};

/// A formula, as its steps in postfix order.
#[derive(Clone, Debug, PartialEq)]
pub struct Formula {
    steps: Vec<Step>,
    warnings: Vec<Message>,
}

impl Formula {
    /// Reads a formula. A refusal quotes it, and says where it goes wrong.
    pub fn parse(text: &str, names: &dyn Names) -> Result<Self, Message> {
        let (steps, warnings) = grammar::parse(text, names)?;
        Ok(Self { steps, warnings })
    }

    /// What it might have meant otherwise: a number that is also a name is read as the number.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// The names that it reads, in the order written and with any repeats.
    pub fn names(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().filter_map(|step| match step {
            Step::Name(name) => Some(*name),
            _ => None,
        })
    }

    /// The name that it is, if it is nothing more.
    pub fn as_name(&self) -> Option<usize> {
        self.names().next().filter(|_| self.steps.len() == 1)
    }

    /// Its value, given that of each name. It is not finite after a division by 0, an overflow, or a `clamp` whose
    /// bounds cross.
    pub fn evaluate<V: Value>(&self, mut value_of: impl FnMut(usize) -> V) -> V {
        let Ok(value) = self.try_evaluate(|name| Ok::<V, Infallible>(value_of(name)));
        value
    }

    /// Its [value](Self::evaluate), or the first failure to give that of a name.
    pub fn try_evaluate<V: Value, E>(
        &self,
        mut value_of: impl FnMut(usize) -> Result<V, E>,
    ) -> Result<V, E> {
        // The grammar puts every operand before its step, so the stack is never found empty.
        let pop = |stack: &mut Vec<V>| stack.pop().unwrap_or(V::of(f64::NAN));
        let mut stack = Vec::new();
        for step in &self.steps {
            let value = match *step {
                Step::Number(number) => V::of(number),
                Step::Name(name) => value_of(name)?,
                Step::Negate => pop(&mut stack).apply(Operator::Multiply, V::of(-1.0)),
                Step::Apply(operator) => {
                    let right = pop(&mut stack);
                    pop(&mut stack).apply(operator, right)
                }
                Step::Clamp => {
                    let high = pop(&mut stack);
                    let low = pop(&mut stack);
                    pop(&mut stack).clamp(low, high)
                }
                Step::Choose => {
                    let otherwise = pop(&mut stack);
                    let then = pop(&mut stack);
                    pop(&mut stack).choose(then, otherwise)
                }
            };
            stack.push(value);
        }
        Ok(pop(&mut stack))
    }
}
