//! One self-contained HTML page.

use crate::html::{Text, element, put, sentence};
use crate::{Bars, Cell, Chart, Language, Table, Tone};

const STYLE: &str = include_str!("page.css");

/// A figure shown large, under its name.
#[derive(Clone, Debug)]
pub struct KeyFigure {
    label: String,
    value: Cell,
    note: String,
}

impl KeyFigure {
    /// `value`, under `label`.
    pub fn new(label: impl Into<String>, value: impl Into<Cell>) -> Self {
        Self {
            label: label.into(),
            value: value.into(),
            note: String::new(),
        }
    }

    /// Small print under the figure.
    pub fn note(self, note: impl Into<String>) -> Self {
        Self {
            note: note.into(),
            ..self
        }
    }
}

/// A page, filled from top to bottom. Charts that follow each other stand two abreast where there is room.
#[derive(Clone, Debug)]
pub struct Page {
    language: Language,
    title: String,
    subtitle: String,
    sections: Vec<String>,
    body: String,
    /// Half-width blocks that wait for their neighbours.
    halves: Vec<String>,
}

impl Page {
    /// An empty page.
    pub fn new(language: Language, title: impl Into<String>) -> Self {
        let (subtitle, sections, body, halves) = Default::default();
        Self {
            language,
            title: title.into(),
            subtitle,
            sections,
            body,
            halves,
        }
    }

    /// Its language.
    pub fn language(&self) -> Language {
        self.language
    }

    /// A line under the title.
    pub fn subtitle(&mut self, text: impl Into<String>) -> &mut Self {
        self.subtitle = text.into();
        self
    }

    /// Starts a section. From four sections on, the page lists them at its top.
    pub fn section(&mut self, title: impl AsRef<str>) -> &mut Self {
        self.sections.push(title.as_ref().to_owned());
        self.element(
            &format!("h2 id=\"s{}\"", self.sections.len()),
            title.as_ref(),
        )
    }

    /// A heading within a section.
    pub fn heading(&mut self, title: impl AsRef<str>) -> &mut Self {
        self.element("h3", title.as_ref())
    }

    /// The page's answer, in a sentence or two of larger type.
    pub fn lead(&mut self, text: impl AsRef<str>) -> &mut Self {
        self.element("p class=\"lead\"", text.as_ref())
    }

    /// A paragraph.
    pub fn text(&mut self, text: impl AsRef<str>) -> &mut Self {
        self.element("p", text.as_ref())
    }

    /// A paragraph of small print.
    pub fn note(&mut self, text: impl AsRef<str>) -> &mut Self {
        self.element("p class=\"note\"", text.as_ref())
    }

    /// Lines to be copied as they are, such as a block of YAML.
    pub fn code(&mut self, text: impl AsRef<str>) -> &mut Self {
        self.element("pre", text.as_ref())
    }

    /// A verdict or warnings, in a coloured box: a title, and a list that may be empty.
    pub fn callout(&mut self, tone: Tone, title: impl AsRef<str>, items: &[String]) -> &mut Self {
        let out = self.out();
        put!(out, "<div class=\"callout {}\">", tone.class());
        element(out, "strong", title.as_ref());
        if !items.is_empty() {
            out.push_str("<ul>");
            items
                .iter()
                .for_each(|item| put!(out, "<li>{}</li>", sentence(item)));
            out.push_str("</ul>");
        }
        out.push_str("</div>\n");
        self
    }

    /// The warnings in a box, if there are any.
    pub fn warnings(&mut self, warnings: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        let items: Vec<String> = warnings
            .into_iter()
            .map(|warning| warning.to_string())
            .collect();
        let title = self.language.pick("Warnings", "Avertissements");
        if items.is_empty() {
            self
        } else {
            self.callout(Tone::Doubtful, title, &items)
        }
    }

    /// A row of key figures.
    pub fn figures(&mut self, figures: impl IntoIterator<Item = KeyFigure>) -> &mut Self {
        let language = self.language;
        let out = self.out();
        out.push_str("<dl class=\"figures\">");
        for figure in figures {
            put!(out, "<div><dt>{}</dt>", Text(&figure.label));
            figure.value.write(out, "dd", "", language);
            element(out, "dd class=\"note\"", &figure.note);
            out.push_str("</div>");
        }
        out.push_str("</dl>\n");
        self
    }

    /// A table. One that is too wide scrolls in its own box.
    pub fn table(&mut self, table: Table) -> &mut Self {
        self.block(table.html(self.language), table.half)
    }

    /// A chart with two number axes.
    pub fn chart(&mut self, chart: Chart) -> &mut Self {
        self.block(chart.html(self.language), !chart.wide)
    }

    /// A chart of named rows: bars, a waterfall or a tornado.
    pub fn bars(&mut self, bars: Bars) -> &mut Self {
        self.block(bars.html(self.language), !bars.wide)
    }

    /// Lists of (name, value) under their titles, flowing in columns.
    pub fn listings(&mut self, lists: &[(String, Vec<(String, String)>)]) -> &mut Self {
        let out = self.out();
        out.push_str("<div class=\"listings\">");
        for (title, entries) in lists {
            put!(out, "<figure><figcaption>{}</figcaption><dl>", Text(title));
            entries.iter().for_each(|(name, value)| {
                put!(
                    out,
                    "<div><dt>{}</dt><dd>{}</dd></div>",
                    Text(name),
                    Text(value)
                )
            });
            out.push_str("</dl></figure>\n");
        }
        out.push_str("</div>\n");
        self
    }

    /// In print, what follows starts on a new sheet.
    pub fn new_sheet(&mut self) -> &mut Self {
        self.out().push_str("<div class=\"sheet\"></div>\n");
        self
    }

    /// The whole file.
    pub fn html(mut self) -> String {
        self.out();
        let mut out = format!(
            "<!DOCTYPE html>\n<html lang=\"{}\">\n<head>\n",
            self.language.code()
        );
        out.push_str(
            "<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n",
        );
        put!(
            out,
            "<title>{}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<header>",
            Text(&self.title)
        );
        element(&mut out, "h1", &self.title);
        element(&mut out, "p", &self.subtitle);
        if self.sections.len() >= 4 {
            out.push_str("<nav>");
            for (index, title) in self.sections.iter().enumerate() {
                element(&mut out, &format!("a href=\"#s{}\"", index + 1), title);
            }
            out.push_str("</nav>");
        }
        put!(out, "</header>\n<main>\n{}</main>\n", self.body);
        out + concat!(
            "<footer>almanach ",
            env!("CARGO_PKG_VERSION"),
            "</footer>\n</body>\n</html>\n"
        )
    }

    fn element(&mut self, tag: &str, text: &str) -> &mut Self {
        element(self.out(), tag, text);
        self.body.push('\n');
        self
    }

    fn block(&mut self, html: String, half: bool) -> &mut Self {
        if half {
            self.halves.push(html);
        } else {
            put!(self.out(), "{html}\n");
        }
        self
    }

    /// The body, once the waiting half-width blocks are laid in pairs.
    fn out(&mut self) -> &mut String {
        for pair in std::mem::take(&mut self.halves).chunks(2) {
            put!(self.body, "<div class=\"pair\">{}</div>\n", pair.join("\n"));
        }
        &mut self.body
    }
}
