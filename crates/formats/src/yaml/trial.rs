//! A tree from which refused values are taken one by one, since a type stops at the first that it refuses.

use super::{
    node::{Node, Value},
    shape::Shape,
};

pub(super) struct Trial {
    pub root: Node,
    /// The paths, as written, of the values that were taken out.
    removed: Vec<Vec<String>>,
}

impl Trial {
    pub fn new(root: Node) -> Self {
        Self {
            root,
            removed: Vec::new(),
        }
    }

    /// A path of this tree as the user wrote it, when its lists were whole.
    pub fn as_written(&self, path: &[String]) -> Vec<String> {
        let mut written = Vec::new();
        let mut node = Some(&self.root);
        for key in path {
            let is_item = node.is_some_and(|node| matches!(node.value, Value::List(_)));
            // Items are read in order, so those removed from a list all came before this one.
            let is_sibling =
                |other: &&Vec<String>| other.split_last().is_some_and(|(_, list)| list == written);
            let before = self.removed.iter().filter(is_sibling).count();
            written.push(match key.parse::<usize>() {
                Ok(index) if is_item => (index + before).to_string(),
                _ => key.clone(),
            });
            node = node.and_then(|node| node.child(key));
        }
        written
    }

    /// Takes out the value at a path, or else the block that lacks it, and gives its path as written. The root stays.
    pub fn remove(&mut self, path: &[String]) -> Option<&[String]> {
        let mut node = &self.root;
        let depth = path
            .iter()
            .take_while(|key| node.child(key).map(|child| node = child).is_some())
            .count();
        let written = self.as_written(&path[..depth]);
        let (last, parents) = path[..depth].split_last()?;
        let parent =
            parents
                .iter()
                .try_fold(&mut self.root, |node, key| match &mut node.value {
                    Value::Map(entries) => entries.get_mut(key),
                    Value::List(items) => items.get_mut(key.parse::<usize>().ok()?),
                    _ => None,
                })?;
        match &mut parent.value {
            Value::Map(entries) => entries.shift_remove(last)?,
            Value::List(items) => items.remove(last.parse().ok()?),
            _ => return None,
        };
        self.removed.push(written);
        self.removed.last().map(Vec::as_slice)
    }

    /// Whether all that was taken out has a default. Without a name or an item, other checks would find false faults.
    pub fn lost_only_options(&self, shape: &Shape) -> bool {
        self.removed
            .iter()
            .all(|path| is_option(shape, path) == Some(true))
    }
}

fn is_option(shape: &Shape, path: &[String]) -> Option<bool> {
    match path {
        [] => None,
        [last] => Some(!shape.block()?.declared(last)?.1.required),
        [first, rest @ ..] => {
            let item = shape
                .list()
                .filter(|_| first.parse::<usize>().is_ok())
                .map(|list| &list.item);
            is_option(item.or_else(|| shape.block()?.shape_of(first))?, rest)
        }
    }
}
