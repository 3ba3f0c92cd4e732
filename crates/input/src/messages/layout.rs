//! What can be wrong with the layout of any table.

use message::Message;

message::messages! {
    /// A fault or a doubt in the keys that say how to read a file.
    pub(crate) enum LayoutMessage<'a> {
        UnknownLayoutColumn { hint: Message }
            en: "unknown column; {hint}",
            fr: "colonne inconnue ; {hint}";
        OrNameUnderColumns
            en: ", or name it under `columns`",
            fr: ", ou désignez-la sous `columns`";
        NameTakenForLetters { text: &'a str as Quoted }
            en: "is read for {text}, which is no header but this column's letters; write its header to be sure",
            fr: "est lue pour {text}, qui n’est pas un en-tête mais les lettres de cette colonne ; écrivez son \
                 en-tête pour lever le doute";
        FormulaNotFinite
            en: "its formula divides by 0, or overflows",
            fr: "sa formule divise par 0, ou donne un nombre trop grand";
        UnknownColumnUnit { text: &'a str as Quoted }
            en: "{text} is not a unit; write \"%\", ‰, bp, per 100000, k€, M€, months, or a factor above 0",
            fr: "{text} n’est pas une unité ; écrivez \"%\", ‰, bp, pour 100000, k€, M€, mois, ou un facteur positif";
        UnitGivenTwice { name: &'a str }
            en: "has a unit of its own, and `units` gives another to the formula of `{name}`; take it out of `units`",
            fr: "porte sa propre unité, et `units` en donne une autre à la formule de `{name}` ; retirez-la de \
                 `units`";
        NoRowHasValue { wanted: &'a [&'a str], found: Vec<String> }
            en: "no row has {wanted}; the values found are {found}",
            fr: "aucune ligne ne vaut {wanted} ; les valeurs trouvées sont {found}",
            magnitude: wanted.len() as f64;
        RowsLeftOutByFilter { left_out: usize, all: usize }
            en: "`rows` leaves out {left_out} of its {all} rows",
            fr: "`rows` écarte {left_out} de ses {all} lignes",
            magnitude: left_out as f64;
        TooManyRowsKept { rows: usize, limit: usize }
            en: "has too many rows to read: {rows}, above the limit of {limit}; choose fewer with `rows`",
            fr: "a trop de lignes à lire : {rows}, au-delà de la limite de {limit} ; retenez-en moins avec `rows`";
    }
}
