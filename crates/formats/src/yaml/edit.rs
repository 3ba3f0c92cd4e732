//! Laying one tree over another, and changing one key.

use indexmap::IndexMap;
use message::{Message, Problem};

use super::node::{Node, Value};
use crate::{limits, messages::EditMessage};

/// Blocks merge key by key. Anything else replaces what was there: lists and step tables too, as they are one value.
pub(super) fn merge(base: &mut Node, over: Node) {
    let is_steps = |entries: &IndexMap<String, Node>| {
        entries.iter().any(|(key, node)| key.parse::<f64>().is_ok() && node.number().is_some())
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
    let blank = Node { value: Value::Plain(String::new()), origin: value.origin.clone() };
    match node.text() {
        Some(_) if node.is_absent() => node.value = Value::Map(IndexMap::new()),
        Some(path) if has_file_extension(path) => node.value = Value::Map([("file".to_owned(), node.clone())].into()),
        _ => {}
    }
    match &mut node.value {
        Value::Map(entries) if rest.is_empty() && value.is_null() && value.text() != Some("") => {
            entries.shift_remove(first);
            Ok(())
        }
        Value::Map(entries) => place(entries.entry(first.to_owned()).or_insert(blank), rest, value),
        Value::List(items) => {
            let count = items.len();
            let outside = EditMessage::OverrideBeyondList { count, item: first };
            let index = first.parse::<usize>().ok().filter(|index| *index <= count).ok_or(outside)?;
            items.extend((index == count).then_some(blank));
            place(&mut items[index], rest, value)
        }
        _ => Err(EditMessage::OverrideUnderValue { key: first }.into()),
    }
}

/// Whether text ends as the name of a table or of settings does, a `#Sheet` aside.
pub fn has_file_extension(text: &str) -> bool {
    const EXTENSIONS: [&str; 11] =
        ["csv", "tsv", "txt", "xlsx", "xlsm", "xlsb", "xls", "ods", "parquet", "yaml", "yml"];
    let ends_so = |name: &str| name.rsplit_once('.').is_some_and(|(_, end)| EXTENSIONS.contains(&&*end.to_lowercase()));
    ends_so(text) || text.rsplit_once('#').is_some_and(|(file, _)| ends_so(file))
}

/// Applies `change` to each path: a text with a file's extension, or under a key that takes only paths.
pub(super) fn change_paths(node: &mut Node, keys: &mut Vec<String>, change: &dyn Fn(&str) -> String) {
    const PATH_KEYS: [&str; 8] = ["file", "files", "folder", "curve", "model_points", "assets", "series", "run"];
    let named = !node.is_absent() && node.number().is_none();
    match &mut node.value {
        Value::Plain(text) | Value::Quoted(text) => {
            let takes_paths = match keys.as_slice() {
                [.., parent, _] if parent == "tables" => !basis::builtin::has(text),
                [.., parent, _] if parent == "columns" || parent == "constants" => return,
                [.., key] => PATH_KEYS.contains(&key.as_str()),
                [] => false,
            };
            if named && (takes_paths || has_file_extension(text)) {
                *text = change(text);
            }
        }
        Value::List(items) => items.iter_mut().for_each(|item| change_paths(item, keys, change)),
        Value::Map(entries) => {
            // Files named beside a folder are inside it.
            let in_folder = entries.contains_key("folder");
            for (key, item) in entries.iter_mut().filter(|(key, _)| !in_folder || *key == "folder") {
                keys.push(key.clone());
                change_paths(item, keys, change);
                keys.pop();
            }
        }
    }
}
