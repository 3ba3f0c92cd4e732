//! The rows of a file that are read, but hold nothing.

use basis::{Place, Problem};
use message::Message;

use crate::messages::TableMessage;

/// The most rows that the warning names.
const NAMED: usize = 10;

/// Gathers them for one warning, as each would otherwise have its own.
#[derive(Default)]
pub(super) struct Worthless {
    count: usize,
    first_line: Option<usize>,
    named: Vec<Message>,
}

impl Worthless {
    pub fn add(&mut self, id: &str, line: usize) {
        self.count += 1;
        self.first_line.get_or_insert(line);
        if self.named.len() < NAMED {
            self.named.push(TableMessage::IdOnLine { id, line }.into());
        }
    }

    pub fn warning(self, file: &str) -> Option<Problem> {
        let place = Place {
            line: Some(self.first_line?),
            ..Place::file(file)
        };
        let doubt = TableMessage::RowsWorthNothing {
            count: self.count,
            rows: self.named,
        };
        Some(Problem::warning(place, doubt))
    }
}
