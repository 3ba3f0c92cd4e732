//! What can be wrong with a mortality table.

use message::{
    Message,
    format::{Formatted, Quoted},
};

message::messages! {
    /// A fault or a doubt in the name, the layout or the values of a mortality table.
    pub(crate) enum MortalityMessage<'a> {
        UnknownMortalityTable { name: &'a str as Quoted, hint: Message }
            en: "no table {name}; {hint}",
            fr: "aucune table {name} ; {hint}";
        OtherLifeTableMeasure { name: &'a str }
            en: "holds `{name}`; give `lx` or `qx`",
            fr: "contient `{name}` ; donnez `lx` ou `qx`";
        TableAgeOutOfRange { value: i64, low: i64, high: i64 }
            en: "{value} is not an age from {low} to {high}",
            fr: "{value} n’est pas un âge de {low} à {high} ans";
        TableBirthYearOutOfRange { value: i64, low: i64, high: i64 }
            en: "{value} is not a birth year from {low} to {high}",
            fr: "{value} n’est pas une année de naissance de {low} à {high}";
        TableAgeEmpty
            en: "is empty; give an age",
            fr: "est vide ; donnez un âge";
        TableBirthYearEmpty
            en: "is empty; give a birth year",
            fr: "est vide ; donnez une année de naissance";
        GiveSurvivorsOrRates
            en: "; give `lx`, `qx`, or a column for each birth year",
            fr: " ; donnez `lx`, `qx`, ou une colonne par année de naissance";
        SeveralMortalityColumns { headers: Vec<Formatted<&'a str, Quoted>> }
            en: "has no column `lx` or `qx`, but several others ({headers}); choose one under `tables`, as {{file: \
                 ..., column: ...}}",
            fr: "n’a pas de colonne `lx` ou `qx`, mais plusieurs autres ({headers}) ; choisissez-en une sous \
                 `tables`, par `{{file: ..., column: ...}}`";
        BirthYearsSeemCalendarYears { year: i32 }
            en: "its columns are read as birth years, up to {year}; a table by calendar year must be rearranged",
            fr: "ses colonnes sont lues comme des années de naissance, jusqu’à {year} ; une table par année civile \
                 doit être réorganisée";
        BirthYearsMissing { before: i32, after: i32 }
            en: "has no birth year between {before} and {after}; the nearest is used for those that it lacks",
            fr: "n’a aucune génération entre {before} et {after} ; la plus proche remplace celles qui manquent",
            magnitude: f64::from(after - before);
        NoOneAliveInTable
            en: "has no age at which anyone is alive",
            fr: "n’a de survivants à aucun âge";
        DuplicateBirthYear { header: &'a str }
            en: "duplicate birth year: {header} heads two columns; keep one",
            fr: "génération en double : {header} est en tête de deux colonnes ; gardez-en une";
        DuplicateTableAge { age: u32, line: usize, hint: Option<Message> }
            en: "duplicate age: {age} is given twice, first on line {line}; keep one{hint}",
            fr: "âge en double : {age} figure deux fois, d’abord à la ligne {line} ; gardez-en un{hint}";
        OrSeparateTheTables
            en: ", or head the column of generations `birth_year`, or give each sex a column or a file",
            fr: ", ou nommez `birth_year` la colonne des générations, ou donnez à chaque sexe sa colonne ou son \
                 fichier";
        TableAgeMissing { age: u32 }
            en: "age {age} is missing; give every age, with no gap",
            fr: "l’âge {age} manque ; donnez tous les âges, sans lacune";
        TableAgesMissing { first: u32, last: u32 }
            en: "ages {first} to {last} are missing; give every age, with no gap",
            fr: "les âges de {first} à {last} manquent ; donnez tous les âges, sans lacune";
        GapInLifeTable { age: u32 }
            en: "is empty at age {age}, between ages that have values; fill the gap",
            fr: "est vide à l’âge {age}, entre des âges renseignés ; comblez la lacune";
        NegativeInLifeTable { value: f64 }
            en: "{value} is negative",
            fr: "{value} est négatif";
        DeathRatesInPercent { rate: f64 }
            en: "{rate} is above 1, so it is no rate of death: the table seems to be in percent or per thousand; give \
                 qx as decimals",
            fr: "{rate} dépasse 1, et n’est donc pas un taux de décès : la table semble en pour cent ou en pour \
                 mille ; donnez les qx en décimal";
        DeathRatesPerThousand { rate: f64 }
            en: "{rate} is above 1, so it is no rate of death: the table seems to be per thousand, or survivors (lx); \
                 give qx as decimals",
            fr: "{rate} dépasse 1, et n’est donc pas un taux de décès : la table semble en pour mille, ou en \
                 survivants (lx) ; donnez les qx en décimal";
        DeathRateAfterCertainDeath { rate: f64 }
            en: "{rate} follows a rate of 1, after which no one is alive; correct either",
            fr: "{rate} suit un taux de 1, après lequel il n’y a plus de survivants ; corrigez l’un ou l’autre";
        SurvivorsRise { before: f64, lives: f64, age: u32 }
            en: "survivors rise from {before} to {lives} at age {age}; lx can only fall",
            fr: "les survivants passent de {before} à {lives} à l’âge {age} ; lx ne peut que décroître";
        LifeTableCutShort { last: u32 }
            en: "ends at age {last}, where all who are left die within the year; check that it is whole",
            fr: "s’arrête à {last} ans, âge auquel tous les survivants décèdent dans l’année ; vérifiez qu’elle est \
                 complète",
            magnitude: -f64::from(last);
    }
}
