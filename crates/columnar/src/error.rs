//! What can go wrong with a table, and the fence that keeps a decoder's panic from ending the program.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

/// Why a table could not be read, written or used. The caller names the file.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The system refused to read or write.
    #[error("{0}")]
    Io(#[from] std::io::Error),
    /// The file does not start as Parquet files do.
    #[error("not a Parquet file")]
    NotParquet,
    /// The file starts as Parquet, and then makes no sense.
    #[error("the Parquet file is damaged or cut short ({0}); export it again")]
    Damaged(String),
    /// A column would take too much memory once unpacked.
    #[error("column `{0}` is too large once unpacked; export the file with smaller row groups, or without it")]
    TooLarge(String),
    /// A column that was asked for is absent.
    #[error("no column `{0}`")]
    NoColumn(String),
    /// A column does not hold what was asked for.
    #[error("column `{name}` should hold {wanted}")]
    Kind {
        /// The column.
        name: String,
        /// What it should hold.
        wanted: &'static str,
    },
    /// A piece of a table has other columns than the pieces before it.
    #[error("the columns differ from those of the rows before")]
    Shape,
}

impl Error {
    pub(crate) fn damaged(cause: impl ToString) -> Self {
        Self::Damaged(cause.to_string().lines().next().unwrap_or_default().chars().take(120).collect())
    }
}

thread_local! {
    static FENCED: Cell<bool> = const { Cell::new(false) };
}

/// Runs a decoder that trusts its input, and turns its panic into an error, silently.
pub(crate) fn fenced<T>(decode: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    without_panic(decode).unwrap_or_else(|| Err(Error::damaged("its values cannot be decoded")))
}

/// What a decoder gives, or `None` if it panics. Nothing is printed.
pub fn without_panic<T>(decode: impl FnOnce() -> T) -> Option<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !FENCED.get() {
                previous(info);
            }
        }));
    });
    let outer = FENCED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(decode));
    FENCED.set(outer);
    outcome.ok()
}
