//! The library's CSV export: lines of `Label:,value`, and each table under a line that starts with `Row\Column`.

use basis::Problem;
use formats::{Sheet, text::fold};

use super::library::{Cell, Library, Table};

/// What heads the first column of each table.
pub(super) const CORNER: &str = r"Row\Column";

/// Reads an export that was opened with no header.
pub(in crate::mortality) fn read(sheet: &Sheet) -> Result<Library, Problem> {
    let mut library = Library {
        file: sheet.name().to_owned(),
        ..Library::default()
    };
    let mut table = Table::default();
    // The position and the number of each column, from a table's header to its end.
    let mut columns: Vec<(usize, Option<i64>)> = Vec::new();
    for row in 0..sheet.len() {
        let filled =
            || (1..sheet.headers().len()).filter(|column| !sheet.cell(row, *column).is_missing());
        match fold(&sheet.cell(row, 0).text()).as_str() {
            "contenttype" => library.content_type = sheet.cell(row, 1).text().into_owned(),
            "table" if !columns.is_empty() => {
                library.tables.push(std::mem::take(&mut table));
                columns.clear();
            }
            "scalingfactor" => table.scaling_factor = sheet.number(row, 1)?.unwrap_or(0.0),
            "rowcolumnifapplicableid" => {
                let name = |column| sheet.cell(row, column).text().into_owned();
                table.axes = filled().map(name).collect();
            }
            "rowcolumn" => {
                // The one column of a table by age may have any name.
                let is_alone = filled().count() == 1;
                let numbered = |column| match sheet.whole(row, column) {
                    Err(_) if is_alone => Ok((column, None)),
                    number => number.map(|number| (column, number)),
                };
                columns = filled().map(numbered).collect::<Result<_, _>>()?;
            }
            _ if columns.is_empty() => {}
            _ => {
                let Some(number) = sheet.whole(row, 0)? else {
                    continue;
                };
                for (position, column) in columns.iter().copied() {
                    table.cells.push(Cell {
                        row: number,
                        column,
                        value: sheet.number(row, position)?,
                        line: sheet.line(row),
                    });
                }
            }
        }
    }
    library.tables.push(table);
    Ok(library)
}
