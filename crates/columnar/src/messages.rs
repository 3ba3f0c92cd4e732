//! What can be wrong with a Parquet file or with one of its columns.

use std::fmt::Display;

use message::Message;

message::messages! {
    /// Why a table cannot be read, written or used.
    pub(crate) enum TableFault<'a> {
        ParquetSystemError { cause: &'a dyn Display }
            en: "{cause}",
            fr: "{cause}";
        NotParquet
            en: "not a Parquet file",
            fr: "ce n’est pas un fichier Parquet";
        ParquetDamaged { cause: &'a Message }
            en: "the Parquet file is damaged or cut short ({cause}); export it again",
            fr: "le fichier Parquet est endommagé ou tronqué ({cause}) ; exportez-le de nouveau";
        ParquetColumnTooLarge { name: &'a str }
            en: "column `{name}` is too large once unpacked; export the file with smaller row groups, or without it",
            fr: "la colonne `{name}` est trop grande une fois décompressée ; exportez le fichier avec des groupes de \
                 lignes plus petits, ou sans elle";
        ParquetColumnAbsent { name: &'a str }
            en: "no column `{name}`",
            fr: "aucune colonne `{name}`";
        ParquetColumnOfWrongKind { name: &'a str, wanted: &'a Message }
            en: "column `{name}` should hold {wanted}",
            fr: "la colonne `{name}` devrait contenir {wanted}";
        ParquetColumnsChanged
            en: "the columns differ from those of the rows before",
            fr: "les colonnes diffèrent de celles des lignes précédentes";
    }

    /// How a Parquet file is damaged.
    pub(crate) enum Damage<'a> {
        ParquetLibraryError { cause: &'a str }
            en: "{cause}",
            fr: "{cause}";
        ParquetValuesUndecodable
            en: "its values cannot be decoded",
            fr: "ses valeurs ne peuvent pas être décodées";
        ParquetNameRepeated
            en: "two columns have one name",
            fr: "deux colonnes portent le même nom";
        ParquetRowCountsDisagree
            en: "its row counts disagree",
            fr: "ses nombres de lignes ne concordent pas";
        ParquetGroupLacksColumn
            en: "a row group lacks a column",
            fr: "il manque une colonne à un groupe de lignes";
        ParquetColumnLengthWrong
            en: "a column is shorter or longer than its row group",
            fr: "une colonne est plus courte ou plus longue que son groupe de lignes";
        ParquetColumnOutsideFile
            en: "a column lies outside the file",
            fr: "une colonne se trouve hors du fichier";
        ParquetColumnTypeWrong
            en: "a column is not of its stated type",
            fr: "une colonne n’est pas du type annoncé";
        ParquetPageSizeNegative
            en: "a page has a negative size",
            fr: "une page a une taille négative";
        ParquetDictionaryOverstated
            en: "a dictionary has more values than bytes",
            fr: "un dictionnaire a plus de valeurs que d’octets";
    }

    /// What a column should hold.
    pub(crate) enum Wanted {
        NumberInEveryRow
            en: "a number in every row",
            fr: "un nombre à chaque ligne";
        WholeNumberInEveryRow
            en: "a whole number in every row",
            fr: "un nombre entier à chaque ligne";
        TextInEveryRow
            en: "text in every row",
            fr: "du texte à chaque ligne";
        TruthValueInEveryRow
            en: "true or false in every row",
            fr: "vrai ou faux à chaque ligne";
        NumbersTextOrDates
            en: "numbers, text or dates",
            fr: "des nombres, du texte ou des dates";
    }
}
