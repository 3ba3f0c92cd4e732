//! Every fault of a settings file at once.
//!
//! Serde stops at the first fault. So each is noted and mended in a copy of the tree, which is then read again.

use std::collections::BTreeMap;

use basis::{
    Problem,
    problem::{nearest, suggest},
};
use indexmap::IndexMap;
use serde::de::DeserializeOwned;

use super::{
    fault::{Fault, Kind},
    node::{Node, Value},
};
use crate::{
    problems::is_within,
    text::{date, quote},
};

/// Problems listed before giving up.
pub(super) const MOST_PROBLEMS: usize = 100;
/// Readings of the tree before giving up.
const MOST_READINGS: usize = 5000;

/// Settings that may have been mended to be read.
#[derive(Debug)]
pub struct Parsed<T> {
    /// The settings, with stand-ins for faulty values. Only fit for further checks unless there is no problem.
    pub value: Option<T>,
    /// What is wrong.
    pub problems: Vec<Problem>,
    /// The dotted keys that hold stand-ins.
    stand_ins: Vec<String>,
}

impl<T> Parsed<T> {
    /// Whether the value at a dotted key is as the user wrote it, with no stand-in in it or above it.
    pub fn is_sound(&self, key: &str) -> bool {
        self.has_its_keys(key) && !self.stand_ins.iter().any(|other| is_within(other, key))
    }

    /// Whether the block at a dotted key is the user's own, though values in it may be stand-ins.
    pub fn has_its_keys(&self, key: &str) -> bool {
        !self.stand_ins.iter().any(|other| is_within(key, other))
    }
}

pub(super) fn parse<T: DeserializeOwned>(root: &Node) -> Parsed<T> {
    let mut mender = Mender { root: root.clone(), problems: Vec::new(), tried: BTreeMap::new() };
    let mut value = None;
    for reading in 1..=MOST_READINGS {
        match T::deserialize(&mender.root) {
            Ok(settings) => value = Some(settings),
            Err(fault) if reading == MOST_READINGS => mender.report(&fault),
            Err(fault) if mender.problems.len() < MOST_PROBLEMS && mender.mend(&fault).is_some() => continue,
            Err(fault) if mender.problems.is_empty() => mender.report(&fault),
            Err(_) => {}
        }
        break;
    }
    Parsed { value, problems: mender.problems, stand_ins: mender.tried.keys().map(|path| path.join(".")).collect() }
}

struct Mender {
    root: Node,
    problems: Vec<Problem>,
    /// For each faulty value, the number of stand-ins tried.
    tried: BTreeMap<Vec<String>, usize>,
}

impl Mender {
    /// Changes the tree so that this fault is not met again; `None` if nothing is left to try.
    fn mend(&mut self, fault: &Fault) -> Option<()> {
        let path = self.culprit(fault);
        if self.reinterpret(fault, &path).is_some() {
            return Some(());
        }
        if !(1..=path.len()).any(|length| self.tried.contains_key(&path[..length])) {
            self.report(fault);
        }
        match &fault.kind {
            Kind::UnknownKey(key, known) => self.rename(&path, key, known),
            Kind::UnknownWord(_, [word, ..]) if self.at(&path)?.text() != Some(word) => {
                self.tried.entry(path.clone()).or_insert(1);
                self.put(&path, Some(Value::Plain((*word).to_owned())))
            }
            _ => self.stand_in(path),
        }
    }

    /// The path of the key at fault. Serde names only the block when it has buffered its keys, as for a tagged enum.
    fn culprit(&self, fault: &Fault) -> Vec<String> {
        let mut path = fault.path.clone();
        let Some(node) = self.at(&path) else { return path };
        let is_known_key = |key: &String| path.last() == Some(key) && node.child(key).is_none();
        match &fault.kind {
            Kind::MissingKey(key) => path.push((*key).to_owned()),
            Kind::UnknownKey(key, _) if !is_known_key(key) => {
                path.extend(search(node, &|name, _| name == key).unwrap_or_default());
            }
            Kind::UnknownWord(word, _) => {
                path.extend(search(node, &|_, node| node.text() == Some(word)).unwrap_or_default());
            }
            Kind::Mismatch(found, _) => {
                let is_found = |_: &str, node: &Node| {
                    let shown = [node.text().map(quote), node.number().map(|number| number.to_string())];
                    shown.iter().flatten().any(|shown| shown == found)
                };
                path.extend(search(node, &is_found).unwrap_or_default());
            }
            _ => {}
        }
        path
    }

    /// Mends what is no fault: `none` for an absent key, a number where a name is due or in quotes, a day-first date.
    fn reinterpret(&mut self, fault: &Fault, path: &[String]) -> Option<()> {
        if matches!(fault.kind, Kind::UnknownKey(..) | Kind::MissingKey(_)) || self.tried.contains_key(path) {
            return None;
        }
        let node = self.at(path)?;
        let (text, key) = (node.text()?, path.last()?);
        let expected = if let Kind::Mismatch(_, expected) = &fault.kind { expected.as_str() } else { "" };
        let left_blank =
            matches!(text, "" | "~") && !expected.starts_with("a block") && !expected.starts_with("a list");
        let day = date::read(text).ok().map(|day| day.to_string()).filter(|day| day != text && fault.is_at_a_date());
        let value = match &node.value {
            _ if node.is_absent() && !left_blank && key.parse::<f64>().is_err() => None,
            _ if day.is_some() => day.map(Value::Quoted),
            Value::Plain(text) if expected == "a name" && !node.is_null() => Some(Value::Quoted(text.clone())),
            Value::Quoted(text) if expected.contains("number") && node.number().is_some() => {
                Some(Value::Plain(text.clone()))
            }
            _ => return None,
        };
        self.put(path, value)
    }

    fn report(&mut self, fault: &Fault) {
        let path = self.culprit(fault);
        let nearest = (0..=path.len()).rev().find_map(|length| self.at(&path[..length])).unwrap_or(&self.root);
        let message = fault.message(nearest) + &self.misspelt_name(fault, &path).unwrap_or_default();
        self.problems.push(nearest.origin.error(&path.join("."), message));
    }

    /// An override of a name that is not in the file, as of a misspelt product, makes a new block with keys missing.
    fn misspelt_name(&self, fault: &Fault, path: &[String]) -> Option<String> {
        let (Kind::MissingKey(_), [section, name, ..]) = (&fault.kind, path) else { return None };
        let Value::Map(entries) = &self.root.child(section)?.value else { return None };
        let written = || entries.iter().filter(|(_, node)| node.origin.line.is_some()).map(|(name, _)| name.as_str());
        let is_new = entries.get(name)?.origin.line.is_none() && written().next().is_some();
        is_new.then(|| format!(" (the file has no `{section}.{name}`; {})", suggest(name, written())))
    }

    /// Takes an unknown key for the one that it suggests, so that this one is not reported missing; else drops it.
    fn rename(&mut self, path: &[String], key: &str, known: &[&str]) -> Option<()> {
        let meant = nearest(key, known.iter().copied());
        let entries = self.entries(path.split_last()?.1)?;
        let node = entries.shift_remove(key)?;
        if let Some(meant) = meant {
            entries.entry(meant.to_owned()).or_insert(node);
        }
        Some(())
    }

    /// Puts the next stand-in at a path: nothing, then a value of each shape.
    fn stand_in(&mut self, mut path: Vec<String>) -> Option<()> {
        loop {
            let tried = self.tried.entry(path.clone()).or_default();
            *tried += 1;
            let value = match *tried {
                1 => None,
                2 => Some(Value::Plain("1".into())),
                3 => Some(Value::Quoted("2000-01-01".into())),
                4 => Some(Value::Map(IndexMap::new())),
                5 => Some(Value::List(Vec::new())),
                _ => {
                    path.pop()?;
                    continue;
                }
            };
            if self.put(&path, value).is_some() {
                return Some(());
            }
        }
    }

    /// Replaces or removes a value; `None` if that changes nothing. A list keeps its length, so indices stay true.
    fn put(&mut self, path: &[String], value: Option<Value>) -> Option<()> {
        let (key, parent) = path.split_last()?;
        let Some(value) = value else { return self.entries(parent)?.shift_remove(key).map(drop) };
        let origin = self.at(parent)?.origin.clone();
        match self.at_mut(path) {
            Some(node) => node.value = value,
            None => _ = self.entries(parent)?.insert(key.clone(), Node { value, origin }),
        }
        Some(())
    }

    fn at(&self, path: &[String]) -> Option<&Node> {
        path.iter().try_fold(&self.root, |node, key| node.child(key))
    }

    fn at_mut(&mut self, path: &[String]) -> Option<&mut Node> {
        path.iter().try_fold(&mut self.root, |node, key| node.child_mut(key))
    }

    fn entries(&mut self, path: &[String]) -> Option<&mut IndexMap<String, Node>> {
        if let Value::Map(entries) = &mut self.at_mut(path)?.value { Some(entries) } else { None }
    }
}

/// The path, under `node`, of the first entry that is sought; those of a block come before those inside them.
fn search(node: &Node, sought: &dyn Fn(&str, &Node) -> bool) -> Option<Vec<String>> {
    let Value::Map(entries) = &node.value else { return None };
    let here = entries.iter().find(|(key, node)| sought(key, node)).map(|(key, _)| vec![key.clone()]);
    here.or_else(|| entries.iter().find_map(|(key, node)| Some([vec![key.clone()], search(node, sought)?].concat())))
}
