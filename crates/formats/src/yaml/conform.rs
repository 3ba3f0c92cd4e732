//! One walk of the tree against its shape, which finds every fault at once.
//!
//! The walk leaves a tree that serde can read: each value in its plain spelling, and a stand-in
//! wherever one was at fault, so that the settings' own checks can go on with the rest.

use indexmap::IndexMap;
use message::{Message, Problem, nearest, suggest};

use super::{
    fault,
    node::{Node, Origin, Value},
    scalar,
    shape::{Block, Bounds, Form, List, Shape},
};
use crate::{limits, messages::KeyMessage};

/// The range of a key in a table by years.
const STEP: Bounds = Bounds::FromZeroTo(u32::MAX as u64);

/// A tree that fits its shape, and what had to be changed for that.
pub(super) struct Conformed {
    pub root: Node,
    pub problems: Vec<Problem>,
    /// The dotted keys whose values were replaced or dropped.
    pub stand_ins: Vec<String>,
}

pub(super) fn conform(written: &Node, shape: &Shape) -> Conformed {
    let mut walk = Walk {
        written,
        path: Vec::new(),
        problems: Vec::new(),
        stand_ins: Vec::new(),
    };
    let root = walk.value_or_stand_in(written, shape);
    Conformed {
        root,
        problems: walk.problems,
        stand_ins: walk.stand_ins,
    }
}

struct Walk<'a> {
    written: &'a Node,
    /// The keys down to the value in hand.
    path: Vec<String>,
    problems: Vec<Problem>,
    stand_ins: Vec<String>,
}

impl Walk<'_> {
    /// The value as it is to be read, or `None` once its fault is recorded.
    fn value(&mut self, node: &Node, shape: &Shape) -> Option<Node> {
        let value = match &node.value {
            value if shape.forms.is_empty() || shape.nullable && node.is_null() => {
                Some(value.clone())
            }
            Value::List(items) => shape
                .list()
                .map(|list| self.list(items, &node.origin, list)),
            Value::Map(entries) => shape
                .block()
                .map(|block| self.block(entries, &node.origin, block)),
            _ => scalar::read(node, shape),
        };
        if value.is_none() {
            self.refuse(&node.origin, fault::misfit(node, shape));
        }
        Some(Node {
            value: value?,
            origin: node.origin.clone(),
        })
    }

    fn value_or_stand_in(&mut self, node: &Node, shape: &Shape) -> Node {
        self.value(node, shape)
            .unwrap_or_else(|| stand_in(shape, &node.origin))
    }

    /// A faulty item gets a stand-in, so that the indices of the others stay true.
    fn list(&mut self, items: &[Node], origin: &Origin, list: &List) -> Value {
        let item = |(index, item): (usize, &Node)| {
            self.within(&index.to_string(), |walk| {
                walk.value_or_stand_in(item, &list.item)
            })
        };
        let mut read: Vec<Node> = items.iter().enumerate().map(item).collect();
        if let Some(count) = list.length.filter(|count| *count != items.len()) {
            self.refuse(origin, fault::wrong_length(items.len(), count));
            read.resize(count, stand_in(&list.item, origin));
        }
        Value::List(read)
    }

    fn block(&mut self, entries: &IndexMap<String, Node>, origin: &Origin, block: &Block) -> Value {
        let mut read = IndexMap::new();
        for (name, node) in entries {
            let Some(name) = self.key(name, node, entries, block) else {
                continue;
            };
            self.within(name, |walk| walk.entry(name, node, block, &mut read));
        }
        for (name, key) in block.keys.iter().filter(|(_, key)| key.required) {
            if !read.contains_key(name) {
                self.within(name, |walk| walk.refuse(origin, walk.missing(name)));
                read.insert(name.clone(), stand_in(&key.shape, origin));
            }
        }
        Value::Map(read)
    }

    /// The key under which to read an entry. A misspelt one is taken for the key that it suggests,
    /// which would otherwise be reported missing too.
    fn key<'k>(
        &mut self,
        name: &'k str,
        node: &Node,
        entries: &IndexMap<String, Node>,
        block: &'k Block,
    ) -> Option<&'k str> {
        let typed = || Node {
            value: Value::Plain(name.to_owned()),
            origin: node.origin.clone(),
        };
        let is_step = || typed().whole().is_some_and(|whole| STEP.holds(whole));
        if block.declared(name).is_some()
            || block.others.is_some() && (!block.numbered || is_step())
        {
            return Some(name);
        }
        if block.numbered && (block.keys.is_empty() || typed().number().is_some()) {
            self.within(name, |walk| walk.refuse(&node.origin, fault::not_a_step()));
            return None;
        }
        self.within(name, |walk| {
            walk.report(&node.origin, fault::unknown_key(name, block.names()))
        });
        let meant = block.declared(nearest(name, block.names())?)?;
        let is_taken =
            |other: &String| block.declared(other).is_some_and(|(own, _)| own == meant.0);
        (!entries.keys().any(is_taken)).then_some(meant.0)
    }

    /// Adds an entry to those `read`, unless it is absent, or faulty and not needed.
    fn entry(&mut self, name: &str, node: &Node, block: &Block, read: &mut IndexMap<String, Node>) {
        let Some(shape) = block.shape_of(name) else {
            return;
        };
        // In a table by years, `5: none` would pass for 0 while the step before it goes on.
        if scalar::means_absent(node, shape) && name.parse::<f64>().is_err() {
            return;
        }
        let declared = block.declared(name);
        let value = match declared {
            Some((_, key)) if !key.required => self.value(node, shape),
            _ => Some(self.value_or_stand_in(node, shape)),
        };
        let key = declared.map_or(name, |(own, _)| own);
        if value
            .and_then(|value| read.insert(key.to_owned(), value))
            .is_some()
        {
            self.refuse(
                &node.origin,
                KeyMessage::SettingUnderTwoNames { key }.into(),
            );
        }
    }

    fn missing(&self, key: &str) -> Message {
        let message = Message::from(KeyMessage::SettingMissing { key });
        self.misspelt_name()
            .into_iter()
            .fold(message, Message::followed_by)
    }

    /// An override of a name that is not in the file, as of a misspelt product, makes a new block
    /// with keys missing.
    fn misspelt_name(&self) -> Option<Message> {
        let [section, name, ..] = &self.path[..] else {
            return None;
        };
        let Value::Map(entries) = &self.written.child(section)?.value else {
            return None;
        };
        let in_file = || {
            entries
                .iter()
                .filter(|(_, node)| node.origin.line.is_some())
                .map(|(name, _)| name.as_str())
        };
        let is_new = entries.get(name)?.origin.line.is_none() && in_file().next().is_some();
        is_new.then(|| {
            KeyMessage::OverrideOfUnknownName {
                section,
                name,
                hint: suggest(name, in_file()),
            }
            .into()
        })
    }

    fn within<T>(&mut self, key: &str, step: impl FnOnce(&mut Self) -> T) -> T {
        self.path.push(key.to_owned());
        let outcome = step(self);
        self.path.pop();
        outcome
    }

    fn report(&mut self, origin: &Origin, message: Message) {
        if self.problems.len() < limits::PROBLEMS {
            self.problems
                .push(origin.error(&self.path.join("."), message));
        }
    }

    /// Reports a fault that leaves the value in hand unfit for further checks.
    fn refuse(&mut self, origin: &Origin, message: Message) {
        self.report(origin, message);
        self.stand_ins.push(self.path.join("."));
    }
}

/// The least value that has this shape.
fn stand_in(shape: &Shape, origin: &Origin) -> Node {
    let value = match shape.forms.first() {
        None => Value::Plain(String::new()),
        Some(Form::Truth) => Value::Plain("false".into()),
        Some(Form::Number | Form::Whole(_)) => Value::Plain("1".into()),
        Some(Form::Date) => Value::Quoted("2000-01-01".into()),
        Some(Form::Words(words)) => Value::Quoted(words[0].clone()),
        Some(Form::Text(_)) => Value::Quoted(String::new()),
        Some(Form::List(list)) => {
            Value::List(vec![stand_in(&list.item, origin); list.length.unwrap_or(0)])
        }
        Some(Form::Block(block)) => {
            let required = block.keys.iter().filter(|(_, key)| key.required);
            Value::Map(
                required
                    .map(|(name, key)| (name.clone(), stand_in(&key.shape, origin)))
                    .collect(),
            )
        }
    };
    Node {
        value,
        origin: origin.clone(),
    }
}
