//! What a file holds that its owner may not see, or that the run does not.

use message::Message;

message::messages! {
    /// What a workbook hides, and what is left out of it.
    pub(crate) enum Unseen<'a> {
        HiddenRowsRead { count: usize, lines: Vec<Message> }
            en: "hidden or filtered rows are read like the others ({count} in all: {lines}); delete any that must \
                 not count",
            fr: "les lignes masquées ou filtrées sont lues comme les autres ({count} en tout : {lines}) ; supprimez \
                 celles qui ne doivent pas compter",
            magnitude: count as f64;
        HiddenLine { line: usize }
            en: "line {line}",
            fr: "ligne {line}";
        HiddenColumnsRead { columns: Vec<Message> }
            en: "hidden columns are read like the others: {columns}; show them, and check their values",
            fr: "les colonnes masquées sont lues comme les autres : {columns} ; affichez-les, et vérifiez leurs valeurs";
        HiddenWorksheetRead
            en: "this sheet is hidden in the workbook; check that it is the one meant",
            fr: "cette feuille est masquée dans le classeur ; vérifiez que c’est la bonne";
        WorksheetsNotRead { sheets: Vec<Message>, file: &'a str, first: &'a str }
            en: "sheets with columns like those that were read are left out: {sheets}; if their rows should count, \
                 name them too, as `{file}#{first}`",
            fr: "des feuilles aux colonnes semblables à celles qui ont été lues sont laissées de côté : {sheets} ; si \
                 leurs lignes doivent compter, indiquez-les aussi, par exemple `{file}#{first}`";
        OtherWorksheetsNotRead { sheets: Vec<Message> }
            en: "other sheets with figures, which no key names, are not read: {sheets}",
            fr: "d’autres feuilles chiffrées, qu’aucune clé ne désigne, ne sont pas lues : {sheets}";
        FormulaResultDoubtful
            en: "a formula is stored as 0 in a workbook that asks to be recalculated, so it may never have been \
                 calculated; open the workbook in a spreadsheet, recalculate it and save it",
            fr: "une formule est enregistrée à 0 dans un classeur qui demande à être recalculé : elle n’a peut-être \
                 jamais été calculée ; ouvrez le classeur dans un tableur, recalculez-le et enregistrez-le";
    }

    /// What is in doubt, or wrong, in a table in Parquet.
    pub(crate) enum ParquetMessage<'a> {
        TimeStampWithoutZone { day: &'a str }
            en: "a time stamp in UTC is not at midnight, so its day depends on a zone that the file does not give; \
                 this one is read as {day}; store dates, or time stamps with their zone",
            fr: "un horodatage UTC n’est pas à minuit : son jour dépend d’un fuseau que le fichier ne donne pas ; \
                 celui-ci est lu comme le {day} ; enregistrez des dates, ou des horodatages avec leur fuseau";
        ParquetPartsDiffer { first: &'a str }
            en: "its columns or their types are not those of {first}; a folder is read as the parts of one table",
            fr: "ses colonnes ou leurs types ne sont pas ceux de {first} ; un dossier est lu comme les parties d’une \
                 seule table";
    }
}
