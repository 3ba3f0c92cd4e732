//! YAML text to a tree, forgiving what editors and Windows put in it.

use std::{collections::BTreeMap, ops::Range};

use indexmap::IndexMap;
use message::{Message, Problem};
use saphyr_parser::{Event, Parser, ScalarStyle, StrInput};

use super::node::{Node, Origin, Value};
use crate::{files::has_file_extension, limits, messages::SyntaxMessage};

/// The map that a settings file holds.
pub(super) fn settings(text: &str, origin: Origin) -> Result<Node, Vec<Problem>> {
    let indented_with = |blank: char| text.lines().any(|line| line.starts_with(blank));
    // A tab has no width of its own: take the first under which the file is well formed.
    let widths = if indented_with(' ') {
        [4, 8, 2]
    } else {
        [2, 4, 8]
    };
    let mut root = tree(&tidy(text, widths[0]), &origin, true);
    for width in widths[1..].iter().filter(|_| text.contains('\t')) {
        root =
            root.or_else(|problems| tree(&tidy(text, *width), &origin, true).map_err(|_| problems));
    }
    match root? {
        Node {
            value: value @ Value::Map(_),
            ..
        } => Ok(Node { value, origin }),
        root if root.is_null() => Err(vec![origin.error("", SyntaxMessage::SettingsFileEmpty)]),
        _ => Err(vec![origin.error("", SyntaxMessage::NotASettingsFile)]),
    }
}

/// One value, as given on the command line.
pub(super) fn value(text: &str, origin: &Origin) -> Result<Node, Problem> {
    tree(&tidy(text, 2), origin, false).map_err(|mut problems| problems.swap_remove(0))
}

/// Text with spaces for tabs and non-breaking spaces, and forward slashes in quoted Windows paths.
fn tidy(text: &str, tab_width: usize) -> String {
    let mut tidy = String::with_capacity(text.len());
    for line in text
        .trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}')
        .lines()
    {
        let line = line.replace(['\u{a0}', '\u{202f}'], " ");
        let content = line.trim_start_matches([' ', '\t']);
        let blanks = line[..line.len() - content.len()].chars();
        let indent = blanks.fold(0, |width, blank| {
            width
                + if blank == '\t' {
                    tab_width - width % tab_width
                } else {
                    1
                }
        });
        tidy.extend(std::iter::repeat_n(' ', indent));
        for (index, part) in content.replace('\t', " ").split('"').enumerate() {
            tidy.extend((index > 0).then_some('"'));
            let path = index % 2 == 1 && has_file_extension(part) && !has_unicode_escape(part);
            tidy.push_str(&if path {
                forward_slashes(part)
            } else {
                part.to_owned()
            });
        }
        tidy.push('\n');
    }
    tidy
}

/// Programs that write YAML or JSON spell `é` as `\xE9` or `\u00e9`, and escape their backslashes rightly.
fn has_unicode_escape(text: &str) -> bool {
    let hex = |digits: Option<&str>| {
        digits.is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))
    };
    let mut escapes = text.split('\\').skip(1);
    escapes.any(|rest| {
        rest.starts_with('u') && hex(rest.get(1..5)) || rest.starts_with('x') && hex(rest.get(1..3))
    })
}

fn forward_slashes(path: &str) -> String {
    let share = if path.starts_with(r"\\") && !path.starts_with(r"\\\\") {
        "/"
    } else {
        ""
    };
    format!(
        "{share}{}",
        path.replace(r"\\", "/")
            .replace(r"\/", "/")
            .replace('\\', "/")
    )
}

fn tree(text: &str, origin: &Origin, numbered: bool) -> Result<Node, Vec<Problem>> {
    let parser = Parser::new_from_str(text);
    let anchors = BTreeMap::new();
    let mut builder = Builder {
        parser,
        origin,
        numbered,
        anchors,
        size: 0,
        deepest: 0,
        path: Vec::new(),
        span: 0..0,
        faults: Vec::new(),
    };
    match builder.document() {
        Ok(root) if builder.faults.is_empty() => Ok(root),
        result => Err(builder
            .faults
            .into_iter()
            .take(limits::PROBLEMS)
            .chain(result.err())
            .collect()),
    }
}

struct Builder<'a> {
    parser: Parser<'a, StrInput<'a>>,
    origin: &'a Origin,
    numbered: bool,
    /// Each anchored value, with its size and depth.
    anchors: BTreeMap<usize, (Node, usize, usize)>,
    /// Values so far, a long text counting for several.
    size: usize,
    deepest: usize,
    path: Vec<String>,
    /// The characters that the last event spans.
    span: Range<usize>,
    faults: Vec<Problem>,
}

impl<'a> Builder<'a> {
    fn document(&mut self) -> Result<Node, Problem> {
        let mut root: Option<Node> = None;
        loop {
            match self.next()? {
                (Event::StreamEnd, origin) => {
                    return Ok(root.unwrap_or(Node {
                        value: Value::Plain(String::new()),
                        origin,
                    }));
                }
                (
                    Event::StreamStart
                    | Event::DocumentStart(_)
                    | Event::DocumentEnd
                    | Event::Nothing,
                    _,
                ) => {}
                (event, origin) => match (self.node(event, origin)?, &root) {
                    (node, _) if node.is_null() && root.is_some() => {}
                    (node, Some(first)) if !first.is_null() => {
                        return Err(node.origin.error("", SyntaxMessage::YamlSecondDocument));
                    }
                    (node, _) => root = Some(node),
                },
            }
        }
    }

    fn next(&mut self) -> Result<(Event<'a>, Origin), Problem> {
        let at = |line: usize| Origin {
            line: self.numbered.then_some(line),
            ..self.origin.clone()
        };
        match self.parser.next_event() {
            Some(Ok((event, span))) => {
                let origin = at(span.start.line());
                self.span = span.start.index()..span.end.index();
                Ok((event, origin))
            }
            Some(Err(error)) => {
                let fault = SyntaxMessage::YamlInvalid {
                    column: error.marker().col() + 1,
                    cause: &error.info(),
                };
                Err(at(error.marker().line()).error("", fault))
            }
            None => Ok((Event::StreamEnd, self.origin.clone())),
        }
    }

    fn grow(&mut self, size: usize, depth: usize, origin: &Origin) -> Result<(), Problem> {
        self.size += size;
        self.deepest = self.deepest.max(self.path.len() + depth);
        if self.size > limits::SETTINGS_VALUES {
            return Err(origin.error(
                "",
                SyntaxMessage::YamlTooManyValues {
                    limit: limits::SETTINGS_VALUES,
                },
            ));
        }
        if self.deepest > limits::NESTING {
            return Err(origin.error(
                "",
                SyntaxMessage::YamlTooDeep {
                    limit: limits::NESTING,
                },
            ));
        }
        Ok(())
    }

    fn node(&mut self, event: Event<'a>, origin: Origin) -> Result<Node, Problem> {
        let size_before = self.size;
        let deepest_before = std::mem::take(&mut self.deepest);
        let length = if let Event::Scalar(text, ..) = &event {
            text.len()
        } else {
            0
        };
        self.grow(1 + length / 64, 0, &origin)?;
        let (value, anchor) = match event {
            Event::Scalar(text, ScalarStyle::Plain, anchor, _) => (plain(&text), anchor),
            Event::Scalar(text, _, anchor, _) => (Value::Quoted(text.into_owned()), anchor),
            Event::SequenceStart(anchor, _) => (self.list()?, anchor),
            Event::MappingStart(anchor, _) => (self.map()?, anchor),
            Event::Alias(anchor) => {
                let circular = || origin.error("", SyntaxMessage::YamlAliasInAnchor);
                let (node, size, depth) =
                    self.anchors.get(&anchor).cloned().ok_or_else(circular)?;
                self.grow(size, depth, &origin)?;
                (node.value, 0)
            }
            _ => return Err(origin.error("", SyntaxMessage::YamlValueMissing)),
        };
        let node = Node { value, origin };
        if anchor != 0 {
            let size = self.size - size_before;
            self.anchors
                .insert(anchor, (node.clone(), size, self.deepest - self.path.len()));
            self.grow(size, 0, &node.origin)?;
        }
        self.deepest = self.deepest.max(deepest_before);
        Ok(node)
    }

    fn within(&mut self, key: &str, (event, origin): (Event<'a>, Origin)) -> Result<Node, Problem> {
        self.path.push(key.to_owned());
        let node = self.node(event, origin);
        self.path.pop();
        node
    }

    fn list(&mut self) -> Result<Value, Problem> {
        // For each item, whether only a comma stands between it and the one before.
        let mut items = Vec::new();
        let mut tight = Vec::new();
        loop {
            let end = self.span.end;
            let start = self.next()?;
            if matches!(start.0, Event::SequenceEnd) {
                break;
            }
            tight.push(self.span.start == end + 1);
            items.push(self.within(&items.len().to_string(), start)?);
        }
        let spaced = tight.iter().skip(1).any(|tight| !tight);
        for at in (1..items.len()).filter(|at| tight[*at]) {
            let decimals = items[at].text().filter(|text| {
                !text.contains('.') && (spaced || text.len() > 1 && text.starts_with('0'))
            });
            if let Some(fault) =
                decimals.and_then(|decimals| decimal_comma(&items[at - 1], decimals))
            {
                self.faults.push(items[at].origin.error(
                    &self.path.join("."),
                    fault.followed_by(SyntaxMessage::YamlSpaceAfterComma),
                ));
            }
        }
        Ok(Value::List(items))
    }

    fn map(&mut self) -> Result<Value, Problem> {
        let (mut entries, mut merged, mut lines) =
            (IndexMap::<String, Node>::new(), Vec::new(), BTreeMap::new());
        while let Some((name, node)) = self.entry()? {
            // Steps `5` and `05` are one key.
            let step = name
                .text()
                .and_then(|name| name.parse::<u64>().ok())
                .filter(|_| node.number().is_some());
            let name = name.text().unwrap_or_default().trim().to_owned();
            let stray = entries
                .last()
                .filter(|_| node.is_null())
                .and_then(|(_, before)| decimal_comma(before, &name));
            if name == "<<" {
                merged.push(node);
            } else if let Some(fault) = stray {
                self.faults
                    .push(node.origin.error(&self.path.join("."), fault));
            } else if let Some(first) = lines.insert(
                step.map_or(name.clone(), |step| step.to_string()),
                node.origin.line,
            ) {
                let first = first.map(|line| SyntaxMessage::YamlKeyFirstOnLine { line }.into());
                let message = Message::from(SyntaxMessage::YamlDuplicateKey { key: &name, first });
                self.faults.push(
                    node.origin
                        .error(&[&self.path[..], &[name]].concat().join("."), message),
                );
            } else {
                entries.insert(name, node);
            }
        }
        merged
            .into_iter()
            .try_for_each(|base| merge_key(&mut entries, base))?;
        Ok(Value::Map(entries))
    }

    /// The next key of a map, and its value.
    fn entry(&mut self) -> Result<Option<(Node, Node)>, Problem> {
        let key = match self.next()? {
            (Event::MappingEnd, _) => return Ok(None),
            start => self.within("", start)?,
        };
        let name = key.text().ok_or_else(|| {
            key.origin
                .error(&self.path.join("."), SyntaxMessage::YamlKeyNotWord)
        })?;
        let start = self.next()?;
        let node = Node {
            value: self.within(name.trim(), start)?.value,
            origin: key.origin.clone(),
        };
        Ok(Some((key, node)))
    }
}

/// Between braces, `{rate: 0,02}` is a rate of 0 followed by a key `02`; between brackets, it is two items.
fn decimal_comma(before: &Node, decimals: &str) -> Option<Message> {
    let whole = before
        .text()
        .filter(|text| text.parse::<i64>().is_ok() && matches!(before.value, Value::Plain(_)))?;
    decimals
        .starts_with(|c: char| c.is_ascii_digit())
        .then(|| SyntaxMessage::YamlDecimalComma { whole, decimals }.into())
}

/// A word processor's quotes are quotes too.
fn plain(text: &str) -> Value {
    let inside = text
        .strip_prefix(['“', '‘', '«'])
        .and_then(|text| text.strip_suffix(['”', '’', '»']));
    inside.map_or_else(
        || Value::Plain(text.to_owned()),
        |text| Value::Quoted(text.trim().to_owned()),
    )
}

/// `<<: *anchor` lends its keys to a map that lacks them.
fn merge_key(entries: &mut IndexMap<String, Node>, base: Node) -> Result<(), Problem> {
    match base.value {
        Value::List(bases) => {
            return bases
                .into_iter()
                .try_for_each(|base| merge_key(entries, base));
        }
        Value::Map(lent) => lent
            .into_iter()
            .for_each(|(key, node)| _ = entries.entry(key).or_insert(node)),
        _ => return Err(base.origin.error("<<", SyntaxMessage::YamlMergeNotBlock)),
    }
    Ok(())
}
