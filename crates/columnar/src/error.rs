//! What can go wrong with a table, and the fence that keeps a decoder's panic from ending the program.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;
use std::{fmt, io};

use message::Message;

use crate::messages::{Damage, TableFault};

/// Why a table could not be read, written or used. The caller names the file.
#[derive(Debug)]
pub enum Error {
    /// The system refused to read or write.
    Io(io::Error),
    /// The file does not start as Parquet files do.
    NotParquet,
    /// The file starts as Parquet, and then makes no sense.
    Damaged(Message),
    /// A column would take too much memory once unpacked.
    TooLarge(String),
    /// A column that was asked for is absent.
    NoColumn(String),
    /// A column does not hold what was asked for.
    Kind {
        /// The column.
        name: String,
        /// What it should hold.
        wanted: Message,
    },
    /// A piece of a table has other columns than the pieces before it.
    Shape,
}

impl Error {
    /// The error for a column that does not hold what is `wanted`.
    pub fn kind(name: &str, wanted: impl Into<Message>) -> Self {
        Self::Kind {
            name: name.to_owned(),
            wanted: wanted.into(),
        }
    }

    /// The error for a damaged file, in a library's words, of which only the start is kept.
    pub fn undecodable(cause: impl fmt::Display) -> Self {
        let start: String = cause
            .to_string()
            .chars()
            .take_while(|letter| *letter != '\n')
            .take(120)
            .collect();
        Damage::ParquetLibraryError { cause: &start }.into()
    }

    fn message(&self) -> Message {
        Message::from(match self {
            Self::Io(cause) => TableFault::ParquetSystemError { cause },
            Self::NotParquet => TableFault::NotParquet,
            Self::Damaged(cause) => TableFault::ParquetDamaged { cause },
            Self::TooLarge(name) => TableFault::ParquetColumnTooLarge { name },
            Self::NoColumn(name) => TableFault::ParquetColumnAbsent { name },
            Self::Kind { name, wanted } => TableFault::ParquetColumnOfWrongKind { name, wanted },
            Self::Shape => TableFault::ParquetColumnsChanged,
        })
    }
}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        Self::Io(cause)
    }
}

impl From<Damage<'_>> for Error {
    fn from(damage: Damage) -> Self {
        Self::Damaged(damage.into())
    }
}

impl From<Error> for Message {
    fn from(error: Error) -> Self {
        error.message()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

impl std::error::Error for Error {}

thread_local! {
    static FENCED: Cell<bool> = const { Cell::new(false) };
}

/// Runs a decoder that trusts its input, and turns its panic into an error, silently.
pub(crate) fn fenced<T>(decode: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    without_panic(decode).unwrap_or_else(|| Err(Damage::ParquetValuesUndecodable.into()))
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
