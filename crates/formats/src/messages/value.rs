//! What can be wrong with one number, date or cell.

use chrono::NaiveDate;
use message::Message;

message::messages! {
    /// Why a text is no date.
    pub(crate) enum DateMessage<'a> {
        NotADate { text: &'a str as Quoted }
            en: "{text} is not a date; write it as 2024-12-31 or 31/12/2024",
            fr: "{text} n’est pas une date ; écrivez-la sous la forme 2024-12-31 ou 31/12/2024";
        DateYearOfTwoDigits { text: &'a str as Quoted }
            en: "{text} has a year of two digits, which could be in either century; write it with four",
            fr: "{text} a une année à deux chiffres, dont le siècle est incertain ; écrivez-la avec quatre";
        DateMonthFirst { text: &'a str as Quoted }
            en: "{text} has its month first; write the day first, or use the form 2024-12-31",
            fr: "{text} commence par le mois ; écrivez le jour d’abord, ou sous la forme 2024-12-31";
        DateDayFirst { text: &'a str as Quoted }
            en: "{text} has its day first, unlike the dates of this table; use the form 2024-12-31",
            fr: "{text} commence par le jour, contrairement aux dates de cette table ; écrivez-la sous la forme \
                 2024-12-31";
        DateNotInCalendar { text: &'a str as Quoted }
            en: "{text} is not a day of the calendar",
            fr: "{text} n’est pas un jour du calendrier";
    }

    /// A fault or a doubt in a cell.
    pub(crate) enum CellMessage<'a> {
        CellOfWrongType { text: &'a str as Quoted, wanted: Message }
            en: "{text} is not {wanted}",
            fr: "{text} n’est pas {wanted}";
        CellHoldsNan { wanted: Message }
            en: "NaN is not {wanted}; give a value, or leave the cell empty",
            fr: "NaN n’est pas {wanted} ; donnez une valeur, ou laissez la cellule vide";
        CellHoldsDate { day: NaiveDate, wanted: Message }
            en: "the date {day} is not {wanted}; check the format of the cell",
            fr: "la date {day} n’est pas {wanted} ; vérifiez le format de la cellule";
        CellHoldsError { cell: &'a str, error: Message }
            en: "cell {cell} holds {error}; correct it in the spreadsheet",
            fr: "la cellule {cell} contient {error} ; corrigez-la dans le tableur";
        CellOfUnusableType { found: Message, wanted: Message }
            en: "holds {found}, not {wanted}",
            fr: "contient {found}, et non {wanted}";
        CellNumberAmbiguous { text: &'a str as Quoted, decimal: f64, grouped: f64 }
            en: "{text} is ambiguous: it may be {decimal} or {grouped}; remove thousands separators, add a fourth \
                 decimal, or write `decimal: point` or `decimal: comma` beside `file`",
            fr: "{text} est ambigu : ce peut être {decimal} ou {grouped} ; retirez les séparateurs de milliers, \
                 ajoutez une quatrième décimale, ou écrivez `decimal: point` ou `decimal: comma` à côté de `file`";
        DecimalMarkGuessed { text: &'a str as Quoted, read: f64, other: f64, mark: &'a str, other_mark: &'a str }
            en: "{text} is read as {read}, but no number of the file proves its decimal mark; beside `file`, write \
                 `decimal: {mark}` to confirm it, or `decimal: {other_mark}` for {other}",
            fr: "{text} est lu comme {read}, mais aucun nombre du fichier n’établit son séparateur décimal ; à côté \
                 de `file`, écrivez `decimal: {mark}` pour le confirmer, ou `decimal: {other_mark}` pour lire {other}",
            magnitude: (read - other).abs();
        DatesInBothOrders { day_first: usize, month_first: usize }
            en: "has the day first on line {day_first}, but the month first on line {month_first}; write all its \
                 dates in one way, as 2024-12-31",
            fr: "commence par le jour à la ligne {day_first}, mais par le mois à la ligne {month_first} ; écrivez \
                 toutes ses dates de la même façon, par exemple 2024-12-31";
        DateOrderGuessed { text: &'a str as Quoted, read: NaiveDate }
            en: "{text} is read as {read}, since the file's other dates have the month first; write \
                 `dates: month_first` beside `file` to confirm it",
            fr: "{text} est lu comme le {read}, car les autres dates du fichier commencent par le mois ; écrivez \
                 `dates: month_first` à côté de `file` pour le confirmer";
        CellMayBeDecimal { value: f64 }
            en: "{value} may be a decimal, though the header says percent; write each with its % sign, or take the % \
                 out of the header if they are decimals",
            fr: "{value} est peut-être un décimal, bien que l’en-tête annonce des pourcentages ; écrivez chaque \
                 valeur avec son signe %, ou retirez le % de l’en-tête si ce sont des décimaux";
        ColumnReadInHeaderUnit { written: f64, meant: f64 }
            en: "read in the unit of its header: {written} means {meant}",
            fr: "lue dans l’unité de son en-tête : {written} signifie {meant}";
    }

    /// What a cell holds that no table takes.
    pub(crate) enum Unusable<'a> {
        SpreadsheetError { error: &'a str }
            en: "{error}",
            fr: "{error}";
        UncalculatedFormula
            en: "a formula that was never calculated",
            fr: "une formule qui n’a jamais été calculée";
        DurationOrFarDay
            en: "a duration, or a day beyond the calendar",
            fr: "une durée, ou un jour hors du calendrier";
        DayBeyondCalendar
            en: "a day beyond the calendar",
            fr: "un jour hors du calendrier";
        NestedOrDuration
            en: "a list, a structure, a time, a duration or a very long text",
            fr: "une liste, une structure, une heure, une durée ou un texte très long";
    }

    /// What a cell or a key should hold.
    pub(crate) enum Wanted {
        WantedNumber
            en: "a number",
            fr: "un nombre";
        WantedWhole
            en: "a whole number",
            fr: "un nombre entier";
        WantedDate
            en: "a date",
            fr: "une date";
        WantedText
            en: "text",
            fr: "du texte";
        WantedValue
            en: "a value",
            fr: "une valeur";
        WantedWholeFromZero
            en: "a whole number, 0 or more",
            fr: "un nombre entier, positif ou nul";
        WantedWholeUpTo { most: u64 }
            en: "a whole number from 0 to {most}",
            fr: "un nombre entier de 0 à {most}";
        WantedTruth
            en: "true or false",
            fr: "true ou false";
        WantedIsoDate
            en: "a date, as 2024-12-31",
            fr: "une date, telle que 2024-12-31";
        WantedName
            en: "a name",
            fr: "un nom";
        WantedPath
            en: "the path of a file",
            fr: "le chemin d’un fichier";
        WantedOneOf { words: Vec<String> }
            en: "one of {words}",
            fr: "l’un des mots {words}";
        WantedList
            en: "a list, as [a, b]",
            fr: "une liste, telle que [a, b]";
        WantedBlock
            en: "a block of keys, as {{key: value}}",
            fr: "un bloc de clés, tel que {{clé: valeur}}";
    }
}
