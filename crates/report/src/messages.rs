//! Why a workbook cannot be made.

use std::fmt::Display;

message::messages! {
    /// Why a workbook cannot be made.
    pub(crate) enum WorkbookFault<'a> {
        TemplatesNeedShocks
            en: "the templates need the shocks; run without `--no-shocks`",
            fr: "les états quantitatifs demandent les chocs ; relancez sans `--no-shocks`";
        WorkbookUnwritable { cause: &'a dyn Display }
            en: "the workbook cannot be written: {cause}",
            fr: "le classeur ne peut pas être écrit : {cause}";
    }
}
