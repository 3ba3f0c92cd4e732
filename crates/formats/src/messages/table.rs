//! What can be wrong with the layout of a table.

use message::Message;

message::messages! {
    /// A fault or a doubt in the header or the rows of a table.
    pub(crate) enum TableMessage<'a> {
        TableColumnAbsent { name: &'a str, headers: Vec<Message> }
            en: "no column `{name}`; the header has {headers}",
            fr: "aucune colonne `{name}` ; l’en-tête contient {headers}";
        TableColumnMisspelt { name: &'a str, question: Message, headers: Vec<Message> }
            en: "no column `{name}` ({question}); the header has {headers}",
            fr: "aucune colonne `{name}` ({question}) ; l’en-tête contient {headers}";
    }

    /// An item of a list in a message.
    pub(crate) enum Item<'a> {
        QuotedItem { text: &'a str as Quoted }
            en: "{text}",
            fr: "{text}";
        FurtherItems
            en: "...",
            fr: "…";
    }
}

/// The first `most` names between quotation marks, then dots if there are others.
pub(crate) fn quoted_list<'a>(names: impl IntoIterator<Item = &'a str>, most: usize) -> Vec<Message> {
    let item = |(index, text)| if index < most { Item::QuotedItem { text } } else { Item::FurtherItems };
    names.into_iter().take(most.saturating_add(1)).enumerate().map(item).map(Message::from).collect()
}
