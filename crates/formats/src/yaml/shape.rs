//! What a key may hold, read from the JSON schema of the settings' type.

use std::{
    any::TypeId,
    collections::BTreeMap,
    ops::Range,
    sync::{Arc, Mutex, PoisonError},
};

use basis::schema::{ALIASES, DOTTED_KEYS, PATH, PathKind, WANTED};
use indexmap::IndexMap;
use message::Message;
use schemars::{JsonSchema, generate::SchemaSettings};
use serde::Deserialize;
use serde_json::Value as Json;

/// The forms that a value may take.
#[derive(Debug, Default)]
pub(super) struct Shape {
    /// In the schema's order. With none, any value is taken.
    pub forms: Vec<Form>,
    /// Whether it may be left without a value.
    pub nullable: bool,
    /// A type's own words for what it takes, and which of the forms are that type's.
    wanted: Option<(Message, Range<usize>)>,
}

#[derive(Debug)]
pub(super) enum Form {
    Truth,
    Number,
    Whole(Bounds),
    Date,
    Words(Vec<String>),
    Text(Option<PathKind>),
    List(List),
    Block(Block),
}

/// The range of a whole number.
#[derive(Clone, Copy, Debug)]
pub(super) enum Bounds {
    FromZeroTo(u64),
    /// Of either sign, and no larger than this.
    Signed(u64),
}

#[derive(Debug)]
pub(super) struct List {
    pub item: Shape,
    /// The number of items, if it is fixed.
    pub length: Option<usize>,
}

#[derive(Debug)]
pub(super) struct Block {
    pub keys: IndexMap<String, Key>,
    /// What stands under any other key, if there may be others.
    pub others: Option<Shape>,
    /// Whether the other keys must be whole numbers.
    pub numbered: bool,
    /// The settings of which the other keys are dotted keys.
    pub leads_into: Option<Shape>,
}

/// A key that a block declares.
#[derive(Debug)]
pub(super) struct Key {
    pub shape: Shape,
    pub required: bool,
    pub aliases: Vec<String>,
}

impl Shape {
    /// The shape of `T`. It is kept, since a study parses its run file once a variant.
    pub fn of<T: JsonSchema + 'static>() -> Arc<Self> {
        static KNOWN: Mutex<BTreeMap<TypeId, Arc<Shape>>> = Mutex::new(BTreeMap::new());
        let compile = || {
            let settings =
                SchemaSettings::draft2020_12().with(|settings| settings.inline_subschemas = true);
            Arc::new(Self::new(
                settings
                    .into_generator()
                    .into_root_schema_for::<T>()
                    .as_value(),
            ))
        };
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        known
            .entry(TypeId::of::<T>())
            .or_insert_with(compile)
            .clone()
    }

    fn new(schema: &Json) -> Self {
        let mut shape = Self::default();
        shape.add(schema);
        shape
    }

    fn add(&mut self, schema: &Json) {
        let first = self.forms.len();
        if let Some(choices) = schema.get("anyOf").or(schema.get("oneOf")) {
            items(choices).iter().for_each(|choice| self.add(choice));
        } else if let Some(words) = schema.get("enum").or(schema.get("const")) {
            items(words).iter().for_each(|word| self.add_word(word));
        } else if let Some(types) = schema.get("type") {
            texts(types).for_each(|name| self.add_type(name, schema));
        }
        if let Some(words) = schema
            .get(WANTED)
            .and_then(|words| Message::deserialize(words).ok())
        {
            self.wanted = Some((words, first..self.forms.len()));
        }
    }

    fn add_word(&mut self, word: &Json) {
        let word = match word {
            Json::Null => return self.nullable = true,
            Json::String(word) => word.clone(),
            number => number.to_string(),
        };
        match self.forms.last_mut() {
            Some(Form::Words(words)) if words.contains(&word) => {}
            Some(Form::Words(words)) => words.push(word),
            _ => self.forms.push(Form::Words(vec![word])),
        }
    }

    fn add_type(&mut self, name: &str, schema: &Json) {
        let format = schema["format"].as_str();
        self.forms.push(match name {
            "null" => return self.nullable = true,
            "boolean" => Form::Truth,
            "number" => Form::Number,
            "integer" => Form::Whole(Bounds::of(format)),
            "array" => Form::List(List::new(schema)),
            "object" => Form::Block(Block::new(schema)),
            _ if format == Some("date") => Form::Date,
            _ => Form::Text(PathKind::deserialize(&schema[PATH]).ok()),
        });
    }

    /// The words that a type gives for the form at this position, if it gives any.
    pub fn own_words(&self, form: usize) -> Option<Message> {
        self.wanted
            .as_ref()
            .filter(|(_, forms)| forms.contains(&form))
            .map(|(words, _)| words.clone())
    }

    /// Its form as a list, if it has one.
    pub fn list(&self) -> Option<&List> {
        self.forms.iter().find_map(|form| {
            if let Form::List(list) = form {
                Some(list)
            } else {
                None
            }
        })
    }

    /// Its form as a block, if it has one.
    pub fn block(&self) -> Option<&Block> {
        self.forms.iter().find_map(|form| {
            if let Form::Block(block) = form {
                Some(block)
            } else {
                None
            }
        })
    }

    /// The words among which to choose, if it has any.
    pub fn words(&self) -> Option<&[String]> {
        self.forms.iter().find_map(|form| {
            if let Form::Words(words) = form {
                Some(&words[..])
            } else {
                None
            }
        })
    }

    /// When its text is a path, if ever.
    pub fn path(&self) -> Option<PathKind> {
        self.forms.iter().find_map(|form| {
            if let Form::Text(kind) = form {
                *kind
            } else {
                None
            }
        })
    }

    /// The shape at a dotted key, in which a name may itself hold dots.
    pub fn at(&self, dotted: &str) -> Option<&Self> {
        let (first, rest) = dotted
            .split_once('.')
            .map_or((dotted, None), |(first, rest)| (first, Some(rest)));
        let item = self
            .list()
            .filter(|_| first.parse::<usize>().is_ok())
            .map(|list| &list.item);
        let child = item.or_else(|| self.block()?.shape_of(first))?;
        let Some(rest) = rest else { return Some(child) };
        let is_named_freely = self.block().is_some_and(|block| block.keys.is_empty());
        let mut later = rest
            .match_indices('.')
            .map(|(dot, _)| &rest[dot + 1..])
            .filter(|_| is_named_freely);
        child
            .at(rest)
            .or_else(|| later.find_map(|rest| child.at(rest)))
    }
}

impl Form {
    /// Whether it is a list or a block, and not a single value.
    pub fn is_nested(&self) -> bool {
        matches!(self, Self::List(_) | Self::Block(_))
    }
}

impl Bounds {
    /// The range of the Rust type that schemars names by this `format`.
    fn of(format: Option<&str>) -> Self {
        match format {
            Some("uint8") => Self::FromZeroTo(u8::MAX.into()),
            Some("uint16") => Self::FromZeroTo(u16::MAX.into()),
            Some("uint32") => Self::FromZeroTo(u32::MAX.into()),
            Some("uint64" | "uint") => Self::FromZeroTo(u64::MAX),
            Some("int32") => Self::Signed(i32::MAX as u64),
            _ => Self::Signed(i64::MAX as u64),
        }
    }

    pub fn holds(self, whole: i128) -> bool {
        match self {
            Self::FromZeroTo(most) => (0..=most.into()).contains(&whole),
            Self::Signed(most) => whole.unsigned_abs() <= u128::from(most),
        }
    }
}

impl List {
    fn new(schema: &Json) -> Self {
        let length = schema["minItems"]
            .as_u64()
            .filter(|_| schema["minItems"] == schema["maxItems"]);
        Self {
            item: Shape::new(&schema["items"]),
            length: length.map(|length| length as usize),
        }
    }
}

impl Block {
    fn new(schema: &Json) -> Self {
        let key = |(name, own): (&String, &Json)| {
            let required = texts(&schema["required"]).any(|required| required == name);
            let aliases = texts(&own[ALIASES]).map(str::to_owned).collect();
            (
                name.clone(),
                Key {
                    shape: Shape::new(own),
                    required,
                    aliases,
                },
            )
        };
        // The only keys that a pattern describes in our schemas are whole numbers.
        let by_pattern = schema["patternProperties"]
            .as_object()
            .and_then(|patterns| patterns.values().next());
        let additional = Some(&schema["additionalProperties"]).filter(|others| **others != false);
        Self {
            keys: schema["properties"]
                .as_object()
                .into_iter()
                .flatten()
                .map(key)
                .collect(),
            others: by_pattern.or(additional).map(Shape::new),
            numbered: by_pattern.is_some() || schema["propertyNames"].get("pattern").is_some(),
            leads_into: schema.get(DOTTED_KEYS).map(Shape::new),
        }
    }

    /// The declared key of this name or alias, under its own name.
    pub fn declared(&self, name: &str) -> Option<(&String, &Key)> {
        let by_alias = || {
            self.keys
                .iter()
                .find(|(_, key)| key.aliases.iter().any(|alias| alias == name))
        };
        self.keys.get_key_value(name).or_else(by_alias)
    }

    /// The names and aliases of the declared keys.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.keys
            .iter()
            .flat_map(|(name, key)| std::iter::once(name).chain(&key.aliases))
            .map(String::as_str)
    }

    pub fn shape_of(&self, name: &str) -> Option<&Shape> {
        self.declared(name)
            .map(|(_, key)| &key.shape)
            .or(self.others.as_ref())
    }
}

/// The items of a keyword that holds one value or a list.
fn items(keyword: &Json) -> &[Json] {
    keyword
        .as_array()
        .map_or(std::slice::from_ref(keyword), Vec::as_slice)
}

fn texts(keyword: &Json) -> impl Iterator<Item = &str> {
    items(keyword).iter().filter_map(Json::as_str)
}
