//! For `#[serde(serialize_with)]`: a field of messages that is stored as English text.

use serde::Serializer;

use crate::message::Message;

/// Writes the English of one message.
pub fn text<S: Serializer>(message: &Message, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(message.english())
}

/// Writes the English of each message.
pub fn list<S: Serializer>(messages: &[Message], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(messages.iter().map(Message::english))
}
