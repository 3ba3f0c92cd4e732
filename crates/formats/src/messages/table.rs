//! What can be wrong with the layout of a table.

use std::fmt::Display;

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
        TableColumnsRival { first: Message, second: Message, name: &'a str }
            en: "two columns, {first} and {second}, could both be `{name}`; keep one",
            fr: "deux colonnes, {first} et {second}, peuvent être `{name}` ; n’en gardez qu’une";
        TableColumnsIgnored { headers: Vec<Message> }
            en: "ignored columns: {headers}",
            fr: "colonnes ignorées : {headers}",
            magnitude: headers.len() as f64;
        TableCellMerged { last_line: usize }
            en: "is merged down to line {last_line}, so each of these rows has its value",
            fr: "est fusionnée jusqu’à la ligne {last_line}, et chacune de ces lignes prend sa valeur";
        TableNoteSkipped { text: &'a str as Quoted }
            en: "{text} is taken for a note, and skipped",
            fr: "{text} est pris pour une note, et ignoré";
        TableRowSplitAtComma { cells: u32, header: u32 }
            en: "has {cells} cells, but the header has {header}; put quotes around a number or text that holds a \
                 comma, or add a header",
            fr: "a {cells} cellules, alors que l’en-tête en a {header} ; mettez entre guillemets tout nombre ou texte \
                 qui contient une virgule, ou ajoutez un en-tête";
        TableRowTooLong { cells: u32, header: u32 }
            en: "has {cells} cells, but the header has {header}; put quotes around text that holds the separator, or \
                 add a header",
            fr: "a {cells} cellules, alors que l’en-tête en a {header} ; mettez entre guillemets tout texte qui \
                 contient le séparateur, ou ajoutez un en-tête";
        TableCutShort { cells: u32, header: u32 }
            en: "has {cells} cells, but the header has {header}: the file seems cut short; export it again, or end \
                 the line",
            fr: "a {cells} cellules, alors que l’en-tête en a {header} : le fichier semble tronqué ; exportez-le à \
                 nouveau, ou terminez la ligne";
        TableRowUneven { cells: u32, header: u32 }
            en: "has {cells} cells, but the header has {header}; check that each is in its column",
            fr: "a {cells} cellules, alors que l’en-tête en a {header} ; vérifiez que chacune est dans sa colonne",
            magnitude: f64::from(cells.abs_diff(header));
        ProphetSecondHeader
            en: "starts another table, with other columns; give each table its own file",
            fr: "commence une autre table, aux colonnes différentes ; donnez à chaque table son fichier";
        ProphetRowsLeftOut { count: usize }
            en: "is left out: in Prophet's files, a row of data starts with `*` and comes before `##END##` (rows \
                 left out: {count})",
            fr: "est écartée : dans les fichiers de Prophet, une ligne de données commence par `*` et précède \
                 `##END##` (lignes écartées : {count})",
            magnitude: count as f64;
        ProphetRowsMiscounted { announced: usize, found: usize }
            en: "NUMLINES is {announced}, but the rows that start with `*` number {found}; check that the file is \
                 whole",
            fr: "NUMLINES vaut {announced}, mais les lignes qui commencent par `*` sont au nombre de {found} ; \
                 vérifiez que le fichier est complet",
            magnitude: announced.abs_diff(found) as f64;
        TableQuoteUnclosed
            en: "a quote opens a cell here and is not closed on this line; close it, or remove it",
            fr: "un guillemet ouvre ici une cellule sans être refermé sur cette ligne ; fermez-le, ou retirez-le";
        TableLineTooLong { limit: Message }
            en: "the line is too long for a table: the limit is {limit}",
            fr: "la ligne est trop longue pour une table : la limite est de {limit}";
        TableTooManyRows { rows: usize, limit: usize }
            en: "has too many rows: {rows}, above the limit of {limit}",
            fr: "a trop de lignes : {rows}, au-delà de la limite de {limit}";
        TableTooManyColumns { columns: usize, limit: usize }
            en: "has too many columns: {columns}, above the limit of {limit}",
            fr: "a trop de colonnes : {columns}, au-delà de la limite de {limit}";
        TextTableBeyondMemory
            en: "is too large for the memory available",
            fr: "est trop volumineux pour la mémoire disponible";
        ParquetTableBeyondMemory { rows: usize, columns: usize }
            en: "is too large for the memory available: {rows} rows of {columns} columns",
            fr: "est trop volumineux pour la mémoire disponible : {rows} lignes de {columns} colonnes";
        TableUndecodable { cause: &'a dyn Display }
            en: "{cause}",
            fr: "ne peut pas être décodé : {cause}";
    }

    /// The end of a message that stands for several rows.
    pub(crate) enum Repeats<'a> {
        RepeatedOnOtherRows { count: usize }
            en: " (and {count} more rows)",
            fr: " (et {count} lignes de plus)";
        RepeatedOnOneLine { lines: &'a [usize] }
            en: " (and 1 more, on line {lines})",
            fr: " (et 1 de plus, ligne {lines})";
        RepeatedOnLines { count: usize, lines: &'a [usize] }
            en: " (and {count} more, on lines {lines})",
            fr: " (et {count} de plus, lignes {lines})";
        RepeatedOnManyLines { count: usize, lines: &'a [usize] }
            en: " (and {count} more, on lines {lines}, ...)",
            fr: " (et {count} de plus, lignes {lines}…)";
    }

    /// An item of a list in a message.
    pub(crate) enum Item<'a> {
        QuotedItem { text: &'a str as Quoted }
            en: "{text}",
            fr: "{text}";
        HeaderAndLetters { header: &'a str as Quoted, letters: &'a str }
            en: "{header} ({letters})",
            fr: "{header} ({letters})";
        FurtherItems
            en: "...",
            fr: "…";
    }
}

/// The first `most` names between quotation marks, then dots if there are others.
pub(crate) fn quoted_list<'a>(
    names: impl IntoIterator<Item = &'a str>,
    most: usize,
) -> Vec<Message> {
    let item = |(index, text)| {
        if index < most {
            Item::QuotedItem { text }
        } else {
            Item::FurtherItems
        }
    };
    names
        .into_iter()
        .take(most.saturating_add(1))
        .enumerate()
        .map(item)
        .map(Message::from)
        .collect()
}
