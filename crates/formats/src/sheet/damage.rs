//! The refusal of a damaged workbook.

use std::fmt::Display;

use message::Message;

use crate::messages::{Flaw, WorkbookMessage};

/// The refusal for a `cause` that the library gives.
pub(super) fn damaged(cause: impl Display) -> Message {
    if cause.to_string().to_lowercase().contains("password") {
        return WorkbookMessage::WorkbookProtected.into();
    }
    WorkbookMessage::WorkbookDamaged { cause: &cause }.into()
}

/// The refusal for a flaw that the library lets through.
pub(super) fn malformed(flaw: Flaw) -> Message {
    WorkbookMessage::WorkbookMalformed { flaw: flaw.into() }.into()
}
