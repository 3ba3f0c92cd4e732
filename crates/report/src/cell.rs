//! One text or number, for a page or a workbook.

use message::is_zero;

use crate::html::{Text, put};
use crate::{Language, Number, Unit};

/// A row of cells from mixed values: `cells!["Assets", Unit::Amount.of(assets), ""]`.
#[macro_export]
macro_rules! cells {
    ($($cell:expr),* $(,)?) => { vec![$($crate::Cell::from($cell)),*] };
}

/// What a colour says about a cell or a message. The words must say it too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tone {
    /// Nothing.
    #[default]
    Plain,
    /// Of lesser interest, or not applicable.
    Muted,
    /// Passed.
    Good,
    /// To be looked at.
    Doubtful,
    /// Failed.
    Bad,
}

impl Tone {
    pub(crate) fn class(self) -> &'static str {
        match self {
            Self::Plain => "",
            Self::Muted => "muted",
            Self::Good => "good",
            Self::Doubtful => "doubtful",
            Self::Bad => "bad",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Content {
    Text(String),
    Number(f64, Unit),
}

/// A text (`"...".into()`) or a number ([`CellUnit::of`]).
#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    pub(crate) content: Content,
    pub(crate) tone: Tone,
    pub(crate) bold: bool,
    pub(crate) signed: bool,
    pub(crate) formula: Option<String>,
    code: bool,
    key: Option<String>,
    error: Option<f64>,
}

/// Makes cells of numbers: `Unit::Amount.of(assets)`.
pub trait CellUnit {
    /// A cell that holds `value` in this unit.
    fn of(self, value: impl Number) -> Cell;
}

impl CellUnit for Unit {
    fn of(self, value: impl Number) -> Cell {
        Cell::new(Content::Number(value.get(), self))
    }
}

impl Cell {
    fn new(content: Content) -> Self {
        Self {
            content,
            tone: Tone::Plain,
            bold: false,
            signed: false,
            formula: None,
            code: false,
            key: None,
            error: None,
        }
    }

    /// A hash, a key or a file name: in a fixed-width font, and broken anywhere.
    pub fn code(text: impl Into<String>) -> Self {
        Self {
            code: true,
            ..Self::new(Content::Text(text.into()))
        }
    }

    /// Marks the figure, on a page, with its JSON pointer in `summary.json` (`data-key="/scr/total"`).
    pub fn key(self, pointer: impl Into<String>) -> Self {
        Self {
            key: Some(pointer.into()),
            ..self
        }
    }

    /// Makes it, in a workbook, a live formula whose last computed value is the cell's. Never pass a user's text.
    pub fn formula(self, formula: impl Into<String>) -> Self {
        Self {
            formula: Some(formula.into()),
            ..self
        }
    }

    /// Follows the number, on a page, with its standard error, unless that is missing or 0.
    pub fn error(self, error: impl Number) -> Self {
        Self {
            error: Some(error.get()).filter(|error| error.is_finite() && *error > 0.0),
            ..self
        }
    }

    /// Shows a plus sign on a positive number.
    pub fn signed(self) -> Self {
        Self {
            signed: true,
            ..self
        }
    }

    /// In bold.
    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    /// In the colour of `tone`.
    pub fn tone(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    /// The number it holds, if any.
    pub fn value(&self) -> Option<f64> {
        match self.content {
            Content::Number(value, _) if value.is_finite() => Some(value),
            _ => None,
        }
    }

    /// What a reader sees.
    pub fn shown(&self, language: Language) -> String {
        let error = self
            .margin(language)
            .map(|margin| format!("\u{a0}{margin}"));
        self.figure(language) + &error.unwrap_or_default()
    }

    /// The standard error, with one more decimal if it would round to 0.
    fn margin(&self, language: Language) -> Option<String> {
        let Content::Number(_, unit) = self.content else {
            return None;
        };
        let error = self.error.filter(|_| self.value().is_some())?;
        let text = language.show(error, unit);
        Some(format!(
            "±\u{a0}{}",
            if is_zero(&text) {
                language.show(error, unit.finer())
            } else {
                text
            }
        ))
    }

    fn figure(&self, language: Language) -> String {
        match &self.content {
            Content::Text(text) => text.clone(),
            Content::Number(value, unit) => {
                let text = language.show(value, *unit);
                let rises = self.signed && *value > 0.0 && !is_zero(&text);
                if rises { format!("+{text}") } else { text }
            }
        }
    }

    pub(crate) fn is_number(&self) -> bool {
        matches!(self.content, Content::Number(..))
    }

    /// Writes the cell as the element `tag`, with `class` among its classes.
    pub(crate) fn write(&self, out: &mut String, tag: &str, class: &str, language: Language) {
        let flags = [
            (self.bold, "bold"),
            (self.code, "code"),
            (true, self.tone.class()),
            (true, class),
        ];
        let classes: Vec<&str> = flags
            .iter()
            .filter(|(on, name)| *on && !name.is_empty())
            .map(|flag| flag.1)
            .collect();
        put!(out, "<{tag}");
        if !classes.is_empty() {
            put!(out, " class=\"{}\"", classes.join(" "));
        }
        if let Some(key) = &self.key {
            put!(out, " data-key=\"{}\"", Text(key));
        }
        if let Content::Number(value, Unit::Compact) = self.content {
            put!(out, " title=\"{}\"", language.show(value, Unit::Amount));
        }
        let error = self
            .margin(language)
            .map(|margin| format!(" <small>{margin}</small>"));
        put!(
            out,
            ">{}{}</{tag}>",
            Text(&self.figure(language)),
            error.unwrap_or_default()
        );
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::new(Content::Text(text))
    }
}

impl From<&String> for Cell {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}
