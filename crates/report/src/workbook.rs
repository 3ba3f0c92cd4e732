//! Workbooks in which text stays text and numbers stay numbers. The same content gives the same bytes.

use std::collections::BTreeMap;

use basis::{Place, Problem};
use rust_xlsxwriter::{
    DocProperties, ExcelDateTime, Format, FormatAlign, FormatBorder, Formula, Worksheet, XlsxError,
    utility,
};

use crate::cell::Content;
use crate::messages::WorkbookFault;
use crate::table::RowKind;
use crate::{Cell, Language, Row, Table, Tone, Unit};

/// Excel's limits, in UTF-16 units.
const LONGEST_NAME: usize = 31;
const LONGEST_TEXT: usize = 32_767;

/// Column widths, in characters.
const NARROWEST: usize = 9;
const WIDEST: usize = 64;

/// The height of a line of text, in points.
const LINE: f64 = 15.0;

const NAVY: u32 = 0x12_395b;
const A4: u8 = 9;

/// A cell's address in a formula, such as `B3` for row 2 and column 1.
pub fn address(row: usize, column: usize) -> String {
    utility::row_col_to_cell(row as u32, column as u16)
}

/// What a cell is to its sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Title,
    Note,
    Header,
    /// With its indent.
    Body(RowKind, u8),
}

/// One sheet, filled from top to bottom or cell by cell. Rows and columns count from 0.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    name: String,
    cells: BTreeMap<(usize, usize), (Cell, Role)>,
    next: usize,
    frozen: Option<(usize, usize)>,
    tables: usize,
}

impl Sheet {
    /// Its name, as made safe.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The row that will be written next.
    pub fn next_row(&self) -> usize {
        self.next
    }

    /// A line in large type.
    pub fn title(&mut self, text: impl Into<String>) -> &mut Self {
        self.line([(text.into().into(), Role::Title)])
    }

    /// A line of small print, which runs over the columns.
    pub fn note(&mut self, text: impl Into<String>) -> &mut Self {
        self.line([(text.into().into(), Role::Note)])
    }

    /// An empty row.
    pub fn skip(&mut self) -> &mut Self {
        self.line([])
    }

    /// A row of headers. If the sheet has only one, it is frozen with the first column, and printed on each page.
    pub fn headers(&mut self, headers: impl IntoIterator<Item = impl Into<Cell>>) -> &mut Self {
        self.tables += 1;
        self.frozen = (self.tables == 1 && self.next < 8).then_some((self.next + 1, 1));
        self.line(
            headers
                .into_iter()
                .map(|header| (header.into(), Role::Header)),
        )
    }

    /// A row.
    pub fn row(&mut self, row: impl Into<Row>) -> &mut Self {
        let Row { cells, depth, kind } = row.into();
        let role = |column| Role::Body(kind, if column == 0 { depth } else { 0 });
        self.line(
            cells
                .into_iter()
                .enumerate()
                .map(|(column, cell)| (cell, role(column))),
        )
    }

    /// A table with its title and note, and an empty row after it.
    pub fn table(&mut self, table: Table) -> &mut Self {
        if !table.title.is_empty() {
            self.row(Row::heading(&table.title));
        }
        if table.headers.iter().any(|header| !header.is_empty()) {
            self.headers(&table.headers);
        }
        for row in table.rows {
            self.row(row);
        }
        if !table.note.is_empty() {
            self.note(table.note);
        }
        self.skip()
    }

    /// One cell, anywhere.
    pub fn put(&mut self, row: usize, column: usize, cell: impl Into<Cell>) -> &mut Self {
        self.cells
            .insert((row, column), (cell.into(), Role::Body(RowKind::Plain, 0)));
        self.next = self.next.max(row + 1);
        self
    }

    /// Keeps the first `rows` and `columns` in view and on each printed page. Call it last.
    pub fn freeze(&mut self, rows: usize, columns: usize) -> &mut Self {
        self.frozen = Some((rows, columns));
        self
    }

    /// Whether a number stands in this column a few rows on, before the next table.
    fn is_among_numbers(&self, row: usize, column: usize) -> bool {
        let below = (row + 1..row + 30).filter_map(|row| self.cells.get(&(row, column)));
        let own_role = self.cells[&(row, column)].1;
        let below = below.skip_while(|(_, role)| *role == Role::Header && own_role == Role::Header);
        let above = self
            .cells
            .get(&(row.wrapping_sub(1), column))
            .filter(|_| own_role != Role::Header);
        below
            .take_while(|(_, role)| *role != Role::Header)
            .chain(above)
            .any(|(cell, _)| cell.is_number())
    }

    fn line(&mut self, cells: impl IntoIterator<Item = (Cell, Role)>) -> &mut Self {
        let row = self.next;
        self.cells.extend(
            cells
                .into_iter()
                .enumerate()
                .map(|(column, cell)| ((row, column), cell)),
        );
        self.next += 1;
        self
    }

    /// Each column's width: that of its longest cell, or of its header on a few lines.
    fn widths(&self) -> Vec<usize> {
        let mut widths = Vec::new();
        for (&(_, column), (cell, role)) in &self.cells {
            let text = cell.shown(Language::English);
            let length = text.chars().count();
            let needed = match role {
                Role::Title | Role::Note | Role::Body(RowKind::Heading, _) => 0,
                Role::Header => text
                    .split(' ')
                    .map(|word| word.chars().count() * 9 / 8)
                    .fold(length / 2, usize::max),
                Role::Body(..)
                    if matches!(cell.content, Content::Number(_, Unit::Compact | Unit::Auto)) =>
                {
                    14
                }
                Role::Body(_, depth) => length + 2 * usize::from(*depth),
            };
            widths.resize(widths.len().max(column + 1), NARROWEST);
            widths[column] = widths[column].max(needed + 3).min(WIDEST);
        }
        widths
    }

    /// The rows in which a text is wrapped, and the lines that each needs. Not every program works that out.
    fn tall_rows(&self, widths: &[usize]) -> BTreeMap<usize, usize> {
        let mut rows = BTreeMap::new();
        for (&(row, column), (cell, _)) in self
            .cells
            .iter()
            .filter(|(_, (cell, role))| is_wrapped(cell, *role))
        {
            let needed = lines(&cell.shown(Language::English), widths[column] * 9 / 10 - 1);
            if needed > rows.get(&row).copied().unwrap_or(1) {
                rows.insert(row, needed);
            }
        }
        rows
    }

    fn worksheet(&self) -> Result<Worksheet, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet.set_name(&self.name)?.set_screen_gridlines(false);
        let widths = self.widths();
        for (column, width) in widths.iter().enumerate() {
            sheet.set_column_width(narrow(column)?, *width as f64)?;
        }
        for (row, lines) in self.tall_rows(&widths) {
            sheet.set_row_height(narrow(row)?, LINE * lines.min(25) as f64)?;
        }
        for (&(row, column), (cell, role)) in &self.cells {
            let format = match role {
                Role::Title | Role::Note | Role::Body(RowKind::Heading, _) => format(cell, *role),
                _ if column == 0 || cell.is_number() => format(cell, *role),
                _ if self.is_among_numbers(row, column) => {
                    format(cell, *role).set_align(FormatAlign::Right)
                }
                _ => indented(format(cell, *role), 1),
            };
            write(&mut sheet, (narrow(row)?, narrow(column)?), cell, &format)?;
        }
        let width: usize = widths.iter().sum();
        sheet
            .set_paper_size(A4)
            .set_margins(0.5, 0.5, 0.6, 0.7, 0.3, 0.3)
            .set_footer("&L&A&R&P / &N");
        sheet.set_print_fit_to_pages(
            narrow(if width <= 220 { 1 } else { width.div_ceil(140) })?,
            0,
        );
        if width > 110 {
            sheet.set_landscape();
        }
        if let Some((rows, columns)) = self.frozen {
            sheet.set_freeze_panes(narrow(rows)?, narrow(columns)?)?;
            if rows > 0 {
                sheet.set_repeat_rows(0, narrow(rows - 1)?)?;
            }
            if columns > 0 {
                sheet.set_repeat_columns(0, narrow(columns - 1)?)?;
            }
        }
        Ok(sheet)
    }
}

/// A workbook, held in memory until it is turned into bytes.
#[derive(Clone, Debug, Default)]
pub struct Workbook {
    title: String,
    sheets: Vec<Sheet>,
}

impl Workbook {
    /// An empty workbook, with the title of its properties.
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            sheets: Vec::new(),
        }
    }

    /// Adds a sheet. Its name is cut, cleaned and numbered as Excel requires.
    pub fn sheet(&mut self, name: &str) -> &mut Sheet {
        let clean = name.replace(
            |letter: char| letter.is_control() || "[]:*?/\\'".contains(letter),
            " ",
        );
        let clean = if clean.trim().is_empty() {
            "Sheet"
        } else {
            clean.trim()
        };
        let taken = |name: &str| {
            let mut names = self.sheets.iter().map(Sheet::name).chain(["History"]);
            names.any(|other| other.to_lowercase() == name.to_lowercase())
        };
        let mut name = cut(clean, LONGEST_NAME).to_owned();
        let mut rank = 1;
        while taken(&name) {
            rank += 1;
            name = format!("{} ({rank})", cut(clean, LONGEST_NAME - 7));
        }
        let index = self.sheets.len();
        self.sheets.push(Sheet {
            name,
            ..Sheet::default()
        });
        &mut self.sheets[index]
    }

    /// The `.xlsx` file.
    pub fn bytes(&self) -> Result<Vec<u8>, Problem> {
        self.save().map_err(|error| {
            Problem::error(
                Place::default(),
                WorkbookFault::WorkbookUnwritable { cause: &error },
            )
        })
    }

    fn save(&self) -> Result<Vec<u8>, XlsxError> {
        let mut book = rust_xlsxwriter::Workbook::new();
        let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
        let title = self.title.replace(char::is_control, " ");
        book.set_properties(
            &DocProperties::new()
                .set_title(title)
                .set_author("almanach")
                .set_creation_datetime(&created),
        );
        for sheet in &self.sheets {
            book.push_worksheet(sheet.worksheet()?);
        }
        book.save_to_buffer()
    }
}

fn is_wrapped(cell: &Cell, role: Role) -> bool {
    match (&cell.content, role) {
        (Content::Text(text), Role::Body(RowKind::Plain, _)) => text.chars().count() > WIDEST - 3,
        _ => role == Role::Header,
    }
}

/// How many lines of `width` characters a text takes, broken between its words where it can be.
fn lines(text: &str, width: usize) -> usize {
    let mut lines = 0;
    let mut used = width;
    for length in text.split(' ').map(|word| word.chars().count().max(1)) {
        if used + 1 + length <= width {
            used += 1 + length;
        } else {
            (lines, used) = (lines + length.div_ceil(width), (length - 1) % width + 1);
        }
    }
    lines
}

fn narrow<T: TryFrom<usize>>(index: usize) -> Result<T, XlsxError> {
    T::try_from(index).map_err(|_| XlsxError::RowColumnLimitError)
}

/// The start of `text` that fits in `limit` UTF-16 units.
fn cut(text: &str, limit: usize) -> &str {
    let mut length = 0;
    let mut letters = text.char_indices();
    let beyond = letters.find(|(_, letter)| {
        length += letter.len_utf16();
        length > limit
    });
    beyond.map_or(text, |(index, _)| &text[..index])
}

fn write(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    cell: &Cell,
    format: &Format,
) -> Result<(), XlsxError> {
    let live = |formula: &str, result: &str| Formula::new(formula).set_result(result);
    match (&cell.content, &cell.formula) {
        (Content::Number(value, _), _) if !value.is_finite() => {
            sheet.write_blank(row, column, format)
        }
        (Content::Number(value, _), Some(formula)) => {
            sheet.write_formula_with_format(row, column, live(formula, &value.to_string()), format)
        }
        (Content::Number(value, _), None) => {
            sheet.write_number_with_format(row, column, value + 0.0, format)
        }
        (Content::Text(text), Some(formula)) => {
            sheet.write_formula_with_format(row, column, live(formula, text), format)
        }
        (Content::Text(text), None) => {
            sheet.write_string_with_format(row, column, cut(text, LONGEST_TEXT), format)
        }
    }
    .map(drop)
}

/// LibreOffice indents only a text that is aligned to the left.
fn indented(format: Format, depth: u8) -> Format {
    if depth == 0 {
        format
    } else {
        format.set_align(FormatAlign::Left).set_indent(depth)
    }
}

fn format(cell: &Cell, role: Role) -> Format {
    let plain = Format::new().set_align(FormatAlign::Top);
    let mut format = match role {
        Role::Title => plain.set_bold().set_font_size(14).set_font_color(NAVY),
        Role::Note => plain.set_italic().set_font_color(0x56_6573),
        Role::Header => plain
            .set_bold()
            .set_font_color(0xff_ffff)
            .set_background_color(NAVY),
        Role::Body(RowKind::Heading, _) => plain.set_bold().set_font_color(NAVY),
        Role::Body(RowKind::Total, depth) => indented(plain, depth)
            .set_bold()
            .set_border_top(FormatBorder::Thin)
            .set_background_color(0xf3_f6f9),
        Role::Body(RowKind::Plain, depth) => indented(plain, depth)
            .set_border_bottom(FormatBorder::Hair)
            .set_border_bottom_color(0xd9_dfe5),
    };
    format = match &cell.content {
        Content::Number(value, unit) => {
            format.set_num_format(number_format(*value, *unit, cell.signed))
        }
        // The prefix keeps such a text from becoming a formula when someone edits its cell.
        Content::Text(text) if text.starts_with(['=', '+', '-', '@']) => format.set_quote_prefix(),
        Content::Text(_) => format,
    };
    if is_wrapped(cell, role) {
        format = format.set_text_wrap();
    }
    format = match cell.tone {
        Tone::Plain => format,
        Tone::Muted => format.set_font_color(0x56_6573),
        Tone::Good => format.set_font_color(0x0b_6b4f),
        Tone::Doubtful => format.set_font_color(0x8a_5a00),
        Tone::Bad => format.set_font_color(0xb0_3a0c),
    };
    if cell.bold { format.set_bold() } else { format }
}

/// Excel has no format for basis points, so they are shown as percentages with two more decimals.
fn number_format(value: f64, unit: Unit, signed: bool) -> String {
    let places = |decimals: u8| {
        if decimals == 0 {
            String::new()
        } else {
            format!(".{}", "0".repeat(decimals.into()))
        }
    };
    let pattern = match unit {
        Unit::Amount | Unit::Compact | Unit::Count => "#,##0".to_owned(),
        Unit::Decimal(decimals) => format!("#,##0{}", places(decimals)),
        Unit::Percent(decimals) | Unit::Points(decimals) => format!("0{}%", places(decimals)),
        Unit::BasisPoints(decimals) => format!("0{}%", places(decimals.saturating_add(2))),
        Unit::Auto if value.abs() >= 1e4 => "#,##0".to_owned(),
        Unit::Year | Unit::Auto => return "General".to_owned(),
    };
    if signed {
        format!("+{pattern};-{pattern};{pattern}")
    } else {
        pattern
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_takes_the_lines_that_its_words_need() {
        assert_eq!(
            ["ab cd", "abc def", "abcdefghijk l"].map(|text| lines(text, 5)),
            [1, 2, 3]
        );
    }

    #[test]
    fn any_name_gives_a_sheet_that_excel_accepts() {
        let mut book = Workbook::new("");
        let long = "é".repeat(40);
        let names = ["a/b", "A:B", "", "history", "'x'", &long, &long]
            .map(|name| book.sheet(name).name().to_owned());
        assert_eq!(names[..5], ["a b", "A B (2)", "Sheet", "history (2)", "x"]);
        assert!(names[5].chars().count() == 31 && names[6].ends_with("é (2)"));
        assert!(book.bytes().is_ok());
    }
}
