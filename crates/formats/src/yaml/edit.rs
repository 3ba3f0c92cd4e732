//! Laying one tree over another, and changing one key.

use indexmap::IndexMap;
use message::{Message, Problem};

use super::node::{Node, Value};
use crate::{files::has_file_extension, limits, messages::EditMessage};

/// Blocks merge key by key. Anything else replaces what was there: lists and step tables too, as they are one value.
pub(super) fn merge(base: &mut Node, over: Node) {
    let is_steps = |entries: &IndexMap<String, Node>| {
        entries
            .iter()
            .any(|(key, node)| key.parse::<f64>().is_ok() && node.number().is_some())
    };
    match (&mut base.value, over.value) {
        (Value::Map(entries), Value::Map(changes)) if !is_steps(&changes) => {
            for (key, change) in changes {
                match entries.get_mut(&key) {
                    Some(node) => merge(node, change),
                    None => _ = entries.insert(key, change),
                }
            }
        }
        (old, new) => *old = new,
    }
    base.origin = over.origin;
}

pub(super) fn set(root: &mut Node, key: &str, value: Node) -> Result<(), Problem> {
    let origin = value.origin.clone();
    if key.split('.').any(str::is_empty) || key.split('.').count() > limits::NESTING {
        return Err(origin.error(key, EditMessage::OverrideKeyMalformed));
    }
    place(root, key, value).map_err(|message| origin.error(key, message))
}

fn place(node: &mut Node, dotted: &str, value: Node) -> Result<(), Message> {
    if dotted.is_empty() {
        *node = value;
        return Ok(());
    }
    let (first, rest) = node.split(dotted);
    let blank = Node {
        value: Value::Plain(String::new()),
        origin: value.origin.clone(),
    };
    match node.text() {
        Some(_) if node.is_absent() => node.value = Value::Map(IndexMap::new()),
        Some(path) if has_file_extension(path) => {
            node.value = Value::Map([("file".to_owned(), node.clone())].into())
        }
        _ => {}
    }
    match &mut node.value {
        Value::Map(entries) if rest.is_empty() && value.is_null() && value.text() != Some("") => {
            entries.shift_remove(first);
            Ok(())
        }
        Value::Map(entries) => place(
            entries.entry(first.to_owned()).or_insert(blank),
            rest,
            value,
        ),
        Value::List(items) => {
            let count = items.len();
            let outside = EditMessage::OverrideBeyondList { count, item: first };
            let index = first
                .parse::<usize>()
                .ok()
                .filter(|index| *index <= count)
                .ok_or(outside)?;
            items.extend((index == count).then_some(blank));
            place(&mut items[index], rest, value)
        }
        _ => Err(EditMessage::OverrideUnderValue { key: first }.into()),
    }
}
