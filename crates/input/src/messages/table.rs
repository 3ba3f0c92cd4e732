//! What can be wrong with the layout or the rows of any table of model points or assets.

use message::Message;

message::messages! {
    /// A fault or a doubt in a table, whatever its rows stand for.
    pub(crate) enum TableMessage<'a> {
        TableBeyondMemory { rows: usize }
            en: "is too large for the memory available: {rows} rows",
            fr: "est trop volumineux pour la mémoire disponible : {rows} lignes";
        TableWithoutRows
            en: "has a header, but no rows",
            fr: "a un en-tête, mais aucune ligne";
        DuplicateId { id: &'a str as Quoted, line: u32, of_file: Option<Message> }
            en: "duplicate id {id}, as on line {line}{of_file}; both rows are counted, so remove one or rename it",
            fr: "identifiant {id} en double, comme à la ligne {line}{of_file} ; les deux lignes sont comptées : \
                 supprimez-en une ou renommez-la";
        OfOtherFile { file: &'a str }
            en: " of {file}",
            fr: " de {file}";
        AddOrMapColumn { key: &'a str, name: &'a str }
            en: "; add it, or name it in the run file: `{key}: {{file: ..., columns: {{{name}: its header}}}}`",
            fr: " ; ajoutez-la, ou désignez-la dans le fichier de calcul : `{key}: {{file: ..., columns: {{{name}: \
                 son en-tête}}}}`";
        MisspeltColumnIgnored { hint: Message }
            en: "is not a known column, and is ignored; {hint}",
            fr: "n’est pas une colonne connue, et est ignorée ; {hint}";
        MoneyColumnIgnored { total: f64 as Amount }
            en: "looks like money, {total} in all, but is ignored; if it counts, name it under `columns`, alone or \
                 in a formula",
            fr: "semble contenir des montants, {total} au total, mais est ignorée ; si elle compte, désignez-la sous \
                 `columns`, seule ou dans une formule",
            magnitude: total.abs();
        RatingColumnIgnored { total: f64 as Amount }
            en: "looks like ratings, of lines worth {total}, but is ignored; to read it, write \
                 `columns: {{rating: its header}}`",
            fr: "semble contenir les notations de lignes valant {total}, mais est ignorée ; pour la lire, écrivez \
                 `columns: {{rating: son en-tête}}`",
            magnitude: total.abs();
        RowsWorthNothing { count: usize, rows: Vec<Message> }
            en: "rows worth nothing, with no policies or with no reserve, premium or annuity ({count} in all): \
                 {rows}; fill them in, or remove them",
            fr: "lignes sans valeur, faute de contrats ou de provision, de prime et de rente ({count} en tout) : \
                 {rows} ; complétez-les, ou supprimez-les",
            magnitude: count as f64;
        IdOnLine { id: &'a str as Quoted, line: usize }
            en: "{id} on line {line}",
            fr: "{id} à la ligne {line}";
        TableReadingStopped { line: usize }
            en: "has so many errors that reading stopped at line {line}",
            fr: "contient tant d’erreurs que la lecture s’est arrêtée à la ligne {line}";
        EmptyFileList
            en: "the list is empty; name at least one file",
            fr: "la liste est vide ; indiquez au moins un fichier";
        TotalWithIdCounted
            en: "equals the sum of the rows above it, but has an id, so it is counted; remove it if it is a total",
            fr: "est égale à la somme des lignes précédentes, mais porte un identifiant, et est donc comptée ; \
                 supprimez-la si c’est un total";
        TotalsRowSkipped
            en: "is a totals row, and is skipped",
            fr: "est une ligne de total, et est ignorée";
        RowNamedTotalCounted
            en: "is named like a totals row but is not the sum of the others, so it is counted; remove it if it is a \
                 total",
            fr: "porte le nom d’un total sans être la somme des autres lignes, et est donc comptée ; supprimez-la si \
                 c’est un total";
        TypedValueNotANumber { typed: &'a str as Quoted }
            en: "{typed} is not a number",
            fr: "{typed} n’est pas un nombre";
        CellRateMayBePercent { rate: f64, percent: f64 }
            en: "{rate} is read as {percent}% a year; if it is in percent, write {rate}%",
            fr: "{rate} est lu comme {percent} % par an ; s’il s’agit d’un pourcentage, écrivez {rate} %",
            magnitude: rate;
        NegativeYears { value: f64 }
            en: "{value} is negative; give 0 or more",
            fr: "{value} est négatif ; donnez 0 ou plus";
        FractionalYears { value: f64 }
            en: "{value} is not a whole number",
            fr: "{value} n’est pas un nombre entier";
        YearsTooLarge { value: f64 }
            en: "{value} is out of range",
            fr: "{value} est hors limites";
        UnknownCellCode { text: &'a str as Quoted, names: &'a [&'a str] }
            en: "{text} is not a known code; use one of {names}, or translate it under `codes`",
            fr: "{text} n’est pas un code connu ; choisissez parmi {names}, ou traduisez-le sous `codes`";
        RowNamesUnknownProduct { name: &'a str as Quoted, hint: Message }
            en: "no product {name} in the run file; {hint}",
            fr: "aucun produit {name} dans le fichier de calcul ; {hint}";
        RowNamesUnknownFund { name: &'a str as Quoted, hint: Message }
            en: "no fund {name} in the run file; {hint}",
            fr: "aucun fonds {name} dans le fichier de calcul ; {hint}";
        RowNamesUnknownGlidePath { name: &'a str as Quoted, hint: Message }
            en: "no glide path {name} in the run file; {hint}",
            fr: "aucune grille de désensibilisation {name} dans le fichier de calcul ; {hint}";
        RequiredCellEmpty
            en: "is empty; give a value",
            fr: "est vide ; donnez une valeur";
        RequiredColumnAbsent
            en: "is needed here; add the column",
            fr: "est nécessaire ici ; ajoutez la colonne";
        TooManyCurrencies { count: usize, limit: usize }
            en: "the lines are in {count} foreign currencies, above the limit of {limit}; check that the `currency` \
                 column holds ISO 4217 codes",
            fr: "les lignes sont libellées en {count} devises étrangères, au-delà de la limite de {limit} ; vérifiez \
                 que la colonne `currency` contient des codes ISO 4217";
        IdleOverride
            en: "changes nothing, as no product or model point names it",
            fr: "ne change rien, car aucun produit ni model point ne le nomme";
    }
}
