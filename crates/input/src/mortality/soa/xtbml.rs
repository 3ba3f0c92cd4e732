//! XTbML: each `Table` holds its values in `Y` elements, inside an `Axis` element for each of its axes.

use std::fmt::Display;

use basis::Problem;
use formats::text::number;
use quick_xml::{
    Reader,
    events::{BytesStart, Event},
};

use super::library::{Cell, Library, Table};
use crate::messages::MortalityMessage;

/// Reads the XTbML file of this name.
pub(in crate::mortality) fn read(file: &str, bytes: &[u8]) -> Result<Library, Problem> {
    let text = String::from_utf8_lossy(bytes);
    let text = text.trim_start_matches('\u{feff}');
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut parser = Parser::default();
    parser.library.file = file.to_owned();
    let mut counted = 0;
    loop {
        let event = reader.read_event();
        let position = reader.buffer_position() as usize;
        let passed = text.as_bytes().get(counted..position).unwrap_or_default();
        parser.line_ends += passed.iter().filter(|byte| **byte == b'\n').count();
        counted = position;
        match event.map_err(|cause| parser.malformed(&cause))? {
            Event::Start(element) => parser.open(&element)?,
            Event::Text(text) => parser.text.push_str(&text),
            Event::CData(text) => parser.text.push_str(&text),
            Event::GeneralRef(_) => parser.text.push('&'),
            Event::End(element) => parser.close(element.local_name().as_ref())?,
            Event::Eof if parser.indexes.is_empty() => return Ok(parser.library),
            Event::Eof => return Err(parser.error(MortalityMessage::XtbmlCutShort)),
            _ => {}
        }
    }
}

#[derive(Default)]
struct Parser {
    library: Library,
    /// The table being read.
    table: Table,
    /// For each open element, its position `t` on its axis, if it has one.
    indexes: Vec<Option<i64>>,
    /// The text since the last element opened.
    text: String,
    line_ends: usize,
}

impl Parser {
    fn open(&mut self, element: &BytesStart<'_>) -> Result<(), Problem> {
        if element.local_name().as_ref() == "AxisDef" {
            let name = self.attribute(element, "id")?;
            self.table.axes.extend(name);
        }
        let whole = |text: String| {
            let fault = MortalityMessage::XtbmlIndexNotWhole { text: &text };
            text.trim().parse().map_err(|_| self.error(fault))
        };
        let index = self.attribute(element, "t")?.map(whole).transpose()?;
        self.indexes.push(index);
        self.text.clear();
        Ok(())
    }

    fn close(&mut self, name: &str) -> Result<(), Problem> {
        match name {
            "ContentType" => self.library.content_type = self.text.trim().to_owned(),
            "ScalingFactor" => self.table.scaling_factor = self.number()?.unwrap_or(0.0),
            "Table" => self.library.tables.push(std::mem::take(&mut self.table)),
            "Y" => {
                let cell = self.cell()?;
                self.table.cells.push(cell);
            }
            _ => {}
        }
        self.indexes.pop();
        Ok(())
    }

    fn cell(&self) -> Result<Cell, Problem> {
        let (row, column) = match self.indexes[..] {
            [.., Some(_), _, Some(_), _, Some(_)] | [.., Some(_), Some(_), _, Some(_)] => {
                return Err(self.error(MortalityMessage::NoTableByAge));
            }
            [.., Some(row), _, Some(column)] | [.., Some(row), Some(column)] => (row, Some(column)),
            [.., Some(row)] => (row, None),
            _ => return Err(self.error(MortalityMessage::XtbmlIndexNotWhole { text: "" })),
        };
        Ok(Cell {
            row,
            column,
            value: self.number()?,
            line: self.line_ends + 1,
        })
    }

    /// The element's text as a number, unless it is empty.
    fn number(&self) -> Result<Option<f64>, Problem> {
        let text = self.text.trim();
        match number::typed(text) {
            None if !text.is_empty() => Err(self.error(MortalityMessage::XtbmlNotNumber { text })),
            number => Ok(number),
        }
    }

    fn attribute(&self, element: &BytesStart<'_>, name: &str) -> Result<Option<String>, Problem> {
        let found = (element.try_get_attribute(name)).map_err(|cause| self.malformed(&cause))?;
        Ok(found.map(|attribute| attribute.value.into_owned()))
    }

    fn malformed(&self, cause: &dyn Display) -> Problem {
        self.error(MortalityMessage::XtbmlMalformed { cause })
    }

    fn error(&self, message: MortalityMessage<'_>) -> Problem {
        self.library.error(Some(self.line_ends + 1), message)
    }
}
