//! Tables, for a page or a workbook.

use crate::cell::Content;
use crate::html::{element, put};
use crate::{Cell, Language, Unit};

/// A page shows no more rows of one table than this.
const MOST_ROWS: usize = 400;

/// One row of a table. A `Vec<Cell>` is a plain one.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub(crate) cells: Vec<Cell>,
    pub(crate) depth: u8,
    pub(crate) kind: RowKind,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum RowKind {
    #[default]
    Plain,
    Total,
    Heading,
}

impl Row {
    /// A plain row.
    pub fn new(cells: Vec<Cell>) -> Self {
        Self {
            cells,
            ..Self::default()
        }
    }

    /// A row in bold, under a rule.
    pub fn total(cells: Vec<Cell>) -> Self {
        Self {
            kind: RowKind::Total,
            ..Self::new(cells)
        }
    }

    /// The name of the group of rows that follows.
    pub fn heading(text: impl Into<String>) -> Self {
        Self {
            kind: RowKind::Heading,
            ..Self::new(vec![text.into().into()])
        }
    }

    /// Indents its first cell by `depth` steps, up to 3, as in a tree.
    pub fn indent(self, depth: u8) -> Self {
        Self {
            depth: depth.min(3),
            ..self
        }
    }
}

impl From<Vec<Cell>> for Row {
    fn from(cells: Vec<Cell>) -> Self {
        Self::new(cells)
    }
}

/// Rows under headers. A column that holds a number is aligned to the right.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub(crate) title: String,
    pub(crate) headers: Vec<String>,
    pub(crate) rows: Vec<Row>,
    pub(crate) note: String,
    pub(crate) half: bool,
}

impl Table {
    /// An empty table. The title may be empty, and so may all the headers.
    pub fn new(
        title: impl Into<String>,
        headers: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        Self {
            title: title.into(),
            headers: headers.into_iter().map(Into::into).collect(),
            ..Self::default()
        }
    }

    /// Adds a row, in a chain.
    pub fn row(mut self, row: impl Into<Row>) -> Self {
        self.push(row);
        self
    }

    /// Adds rows, in a chain.
    pub fn rows(mut self, rows: impl IntoIterator<Item = impl Into<Row>>) -> Self {
        self.rows.extend(rows.into_iter().map(Into::into));
        self
    }

    /// Adds a row, in a loop.
    pub fn push(&mut self, row: impl Into<Row>) {
        self.rows.push(row.into());
    }

    /// Small print under the table.
    pub fn note(self, note: impl Into<String>) -> Self {
        Self {
            note: note.into(),
            ..self
        }
    }

    /// Lets a narrow table stand beside a chart or another table.
    pub fn half(self) -> Self {
        Self { half: true, ..self }
    }

    /// Whether each column holds a number.
    fn numeric(&self) -> Vec<bool> {
        let width = self
            .rows
            .iter()
            .map(|row| row.cells.len())
            .fold(self.headers.len(), usize::max);
        let holds = |column| {
            self.rows
                .iter()
                .any(|row| row.cells.get(column).is_some_and(Cell::is_number))
        };
        (0..width).map(holds).collect()
    }

    pub(crate) fn html(&self, language: Language) -> String {
        let numeric = self.numeric();
        let long = if self.rows.len() > 24 { " long" } else { "" };
        let broad = if numeric.len() > 3 { " broad" } else { "" };
        let dense = if numeric.len() > 7 { " dense" } else { "" };
        let mut out = format!("<figure class=\"table{long}{broad}{dense}\">");
        element(&mut out, "figcaption", &self.title);
        out.push_str("<div class=\"scroll\"><table>");
        if self.headers.iter().any(|header| !header.is_empty()) {
            out.push_str("<thead><tr>");
            for (column, header) in self.headers.iter().enumerate() {
                Cell::from(header).write(
                    &mut out,
                    "th",
                    if numeric[column] && column > 0 {
                        "n"
                    } else {
                        ""
                    },
                    language,
                );
            }
            out.push_str("</tr></thead>");
        }
        out.push_str("<tbody>\n");
        self.rows
            .iter()
            .take(MOST_ROWS)
            .for_each(|row| write_row(&mut out, row, &numeric, language));
        out.push_str("</tbody></table></div>");
        if self.rows.len() > MOST_ROWS {
            let all = language.show(self.rows.len(), Unit::Count);
            let (rows, of) = language.pick(("first rows", "of"), ("premières lignes", "sur"));
            put!(out, "<p class=\"note\">{MOST_ROWS} {rows} {of} {all}.</p>");
        }
        element(&mut out, "p class=\"note\"", &self.note);
        out + "</figure>"
    }
}

fn write_row(out: &mut String, row: &Row, numeric: &[bool], language: Language) {
    if row.kind == RowKind::Heading {
        put!(out, "<tr class=\"heading\">");
        element(
            out,
            &format!("th colspan=\"{}\"", numeric.len()),
            &row.cells[0].shown(language),
        );
    } else {
        out.push_str(if row.kind == RowKind::Total {
            "<tr class=\"total\">"
        } else {
            "<tr>"
        });
        let blank = Cell::from("");
        for (column, &numeric) in numeric.iter().enumerate() {
            let cell = row.cells.get(column).unwrap_or(&blank);
            let place = match column {
                0 => ["", "in1", "in2", "in3"][usize::from(row.depth)],
                _ if numeric => "n",
                _ => "",
            };
            // On a phone, a phrase is given room rather than set a word a line.
            let is_phrase = matches!(&cell.content, Content::Text(text) if text.len() > 16);
            cell.write(
                out,
                "td",
                format!("{place} {}", if is_phrase { "words" } else { "" }).trim(),
                language,
            );
        }
    }
    out.push_str("</tr>\n");
}
