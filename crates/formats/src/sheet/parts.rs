//! A table saved as a folder of Parquet files, as Spark, Arrow and DuckDB write it.

use columnar::{Column, Table};
use message::{Place, Problem};

use super::{header::Sought, parquet};
use crate::{
    Files,
    messages::{ParquetMessage, TableMessage},
};

/// What stands for no value in the name of a folder.
const NO_VALUE: &str = "__HIVE_DEFAULT_PARTITION__";

/// The parts below a folder, in order; none unless it holds nothing else but its writer's own notes.
pub(super) fn list(files: &Files, folder: &str) -> Vec<String> {
    let mut parts = files.list_below(folder);
    // A Delta table keeps the parts that it has replaced.
    let has_old_parts = parts.iter().any(|part| part.starts_with("_delta_log/"));
    let is_note = |name: &str| name.starts_with(['_', '.']) && !name.contains('=');
    parts.retain(|part| !part.split('/').any(is_note));
    if has_old_parts || !parts.iter().all(|part| part.ends_with(".parquet")) {
        parts.clear();
    }
    parts
}

/// The rows of all the parts, and the doubts about them. A folder `product=per` adds a column to the parts in it.
pub(super) fn read(
    files: &Files,
    folder: &str,
    parts: &[String],
    sought: Sought<'_>,
) -> Result<(Table, Vec<Problem>), Problem> {
    let mut whole = Table::default();
    let mut warnings = Vec::new();
    for part in parts {
        let file = format!("{}/{part}", folder.trim_end_matches(['/', '\\']));
        let (table, doubts) = parquet::read(&files.read(&file)?, &file, sought)?;
        warnings.extend(doubts);
        let rows = table.rows();
        if whole.rows() + rows > sought.most_rows {
            let refusal = TableMessage::TableTooManyRows {
                rows: whole.rows() + rows,
                limit: sought.most_rows,
            };
            return Err(Problem::error(Place::file(folder), refusal));
        }
        let keys = part
            .split('/')
            .rev()
            .skip(1)
            .filter_map(|name| name.split_once('='));
        let columns: Vec<Column> = keys
            .map(|(key, value)| {
                (
                    unescaped(key),
                    (value != NO_VALUE).then(|| unescaped(value)),
                )
            })
            .filter(|(key, _)| table.column(key).is_err())
            .map(|(key, value)| Column::optional_texts(key, vec![value.as_deref(); rows]))
            .collect();
        whole.extend(&table.with(columns), 0..rows).map_err(|_| {
            Problem::error(
                Place::file(&file),
                ParquetMessage::ParquetPartsDiffer { first: &parts[0] },
            )
        })?;
    }
    Ok((whole, warnings))
}

fn unescaped(name: &str) -> String {
    percent_encoding::percent_decode_str(name)
        .decode_utf8_lossy()
        .into_owned()
}
