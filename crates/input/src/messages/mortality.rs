//! What can be wrong with a mortality table, and what was understood of it.

use std::fmt::Display;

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
            en: "holds `{name}`; give `lx`, `qx`, `px` or `mx`",
            fr: "contient `{name}` ; donnez `lx`, `qx`, `px` ou `mx`";
        TableAgeOutOfRange { value: i64, low: i64, high: i64 }
            en: "{value} is not an age from {low} to {high}",
            fr: "{value} n’est pas un âge de {low} à {high} ans";
        TableBirthYearOutOfRange { value: i64, low: i64, high: i64 }
            en: "{value} is not a year from {low} to {high}",
            fr: "{value} n’est pas une année de {low} à {high}";
        TableAgeEmpty
            en: "is empty; give an age",
            fr: "est vide ; donnez un âge";
        TableBirthYearEmpty
            en: "is empty; give a year",
            fr: "est vide ; donnez une année";
        GiveSurvivorsOrRates
            en: "; give `lx`, `qx`, or a column for each birth year",
            fr: " ; donnez `lx`, `qx`, ou une colonne par année de naissance";
        SeveralMortalityColumns { headers: Vec<Formatted<String, Quoted>> }
            en: "has no column `lx` or `qx`, but several others ({headers}); choose one under `tables`, as {{file: \
                 ..., column: ...}}",
            fr: "n’a pas de colonne `lx` ou `qx`, mais plusieurs autres ({headers}) ; choisissez-en une sous \
                 `tables`, par `{{file: ..., column: ...}}`";
        BirthYearsSeemCalendarYears { year: i32 }
            en: "its columns are read as birth years, up to {year}, when no one is yet born; if they are calendar \
                 years, write `axis: calendar_year` under `tables`, or else `axis: birth_year`",
            fr: "ses colonnes sont lues comme des années de naissance, jusqu’à {year}, où personne n’est encore né ; \
                 s’il s’agit d’années civiles, écrivez `axis: calendar_year` sous `tables`, et sinon `axis: \
                 birth_year`",
            magnitude: f64::from(year);
        ReadByBirthYear { first: i32, last: i32 }
            en: "its years, {first} to {last}, are taken for birth years, though nothing says so; write `axis: \
                 birth_year` under `tables`, or `axis: calendar_year` if they are years of observation",
            fr: "ses années, de {first} à {last}, sont prises pour des années de naissance, sans que rien ne \
                 l’indique ; écrivez `axis: birth_year` sous `tables`, ou `axis: calendar_year` s’il s’agit d’années \
                 d’observation";
        ReadByCalendarYear { first: i32, last: i32, hint: Option<Message> }
            en: "its years, {first} to {last}, are taken for calendar years: each generation is read along its \
                 diagonal, and years after {last} take the rates of {last}; write `axis: calendar_year` under \
                 `tables`, or choose one year with `rows` or `column`{hint}",
            fr: "ses années, de {first} à {last}, sont prises pour des années civiles : chaque génération est lue en \
                 diagonale, et les années après {last} prennent les taux de {last} ; écrivez `axis: calendar_year` \
                 sous `tables`, ou choisissez une année par `rows` ou `column`{hint}";
        IfBirthYearsSaySo
            en: "; if they are birth years, write `axis: birth_year`",
            fr: " ; s’il s’agit d’années de naissance, écrivez `axis: birth_year`";
        CalendarYearsMissing { before: i32, after: i32 }
            en: "has no calendar year between {before} and {after}; the nearest is used for those that it lacks",
            fr: "n’a aucune année civile entre {before} et {after} ; la plus proche remplace celles qui manquent",
            magnitude: f64::from(after - before);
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
            en: ", or head the column of generations `birth_year`, or give each sex a column or a file, or keep one \
                 table's rows with `rows`",
            fr: ", ou nommez `birth_year` la colonne des générations, ou donnez à chaque sexe sa colonne ou son \
                 fichier, ou gardez les lignes d’une seule table par `rows`";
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
                 qx as decimals, or their unit under `tables`, as `units: {{qx: \"%\"}}`",
            fr: "{rate} dépasse 1, et n’est donc pas un taux de décès : la table semble en pour cent ou en pour \
                 mille ; donnez les qx en décimal, ou leur unité sous `tables`, par `units: {{qx: \"%\"}}`";
        DeathRatesPerThousand { rate: f64 }
            en: "{rate} is above 1, so it is no rate of death: the table seems to be per thousand, or survivors (lx); \
                 give qx as decimals, or their unit under `tables`, as `units: {{qx: ‰}}`",
            fr: "{rate} dépasse 1, et n’est donc pas un taux de décès : la table semble en pour mille, ou en \
                 survivants (lx) ; donnez les qx en décimal, ou leur unité sous `tables`, par `units: {{qx: ‰}}`";
        DeathRatesPerHundredThousand { rate: f64 }
            en: "{rate} is above 1, so it is no rate of death: the table seems to be per 100,000, or survivors; under \
                 `tables`, write `units: {{qx: per 100000}}` or `measure: lx`",
            fr: "{rate} dépasse 1, et n’est donc pas un taux de décès : la table semble exprimée pour 100 000, ou en \
                 survivants ; sous `tables`, écrivez `units: {{qx: per 100000}}` ou `measure: lx`";
        SurvivalRateAboveOne { value: f64 }
            en: "{value} is above 1, so it is no yearly survival rate (px); under `tables`, give `units`, or \
                 `measure: lx` for survivors",
            fr: "{value} dépasse 1, et n’est donc pas une probabilité annuelle de survie (px) ; sous `tables`, \
                 indiquez `units`, ou `measure: lx` pour des survivants";
        CentralRateTooHigh { value: f64, age: u32 }
            en: "{value} is too high for a central death rate (mx) at age {age}; give its unit under `tables`, with \
                 `units`",
            fr: "{value} est trop élevé pour un taux central de mortalité (mx) à {age} ans ; indiquez son unité sous \
                 `tables`, par `units`";
        LifeTableReadInUnit { written: f64, meant: f64 }
            en: "its rates are read in the unit that it states, so {written} is {meant}",
            fr: "ses taux sont lus dans l’unité qu’elle indique : {written} vaut donc {meant}";
        ReadAsSurvivalRates
            en: "its values are taken for yearly survival rates (px), as they stay close to 1; write `measure: px` \
                 under `tables`, or `measure: lx` if they are survivors",
            fr: "ses valeurs, qui restent proches de 1, sont prises pour des probabilités annuelles de survie (px) ; \
                 écrivez `measure: px` sous `tables`, ou `measure: lx` s’il s’agit de survivants";
        SurvivorsSeemSurvivalRates
            en: "is headed as survivors (lx), but its values stay close to 1, as yearly survival rates (px) do; \
                 write `measure: px` or `measure: lx` under `tables`",
            fr: "annonce des survivants (lx), mais ses valeurs restent proches de 1, comme des probabilités \
                 annuelles de survie (px) ; écrivez `measure: px` ou `measure: lx` sous `tables`";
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
        LifeExpectancyImplausible { measure: &'a str, years: f64 as Decimal(1), low: f64, high: f64 }
            en: "read as {measure}, it gives a life expectancy at 65 of {years} years, where known tables give {low} \
                 to {high}; check its values, its `measure` and its `units`",
            fr: "lue en {measure}, elle donne une espérance de vie à 65 ans de {years} ans, contre {low} à {high} \
                 pour les tables connues ; vérifiez ses valeurs, `measure` et `units`",
            magnitude: (low - years).max(years - high);
        TableAgesGrouped { text: &'a str as Quoted }
            en: "{text} is a group of ages; give a complete table, with a row for each age",
            fr: "{text} est une tranche d’âges ; donnez une table complète, avec une ligne par âge";
        NameTheAgeColumn
            en: "; name the column of ages under `tables`, as `columns: {{age: ...}}`",
            fr: " ; désignez la colonne des âges sous `tables`, par `columns: {{age: ...}}`";
        RivalMortalityColumns { headers: Vec<Formatted<String, Quoted>> }
            en: "holds several tables ({headers}); choose one under `tables`, as {{file: ..., column: ...}}",
            fr: "contient plusieurs tables ({headers}) ; choisissez-en une sous `tables`, par `{{file: ..., column: \
                 ...}}`";
        TableReadBySex
            en: "holds both sexes, so each life is read under its own; write `{{male: ..., female: ...}}` in the \
                 product, or choose one table for all with `column` or `rows` under `tables`",
            fr: "contient les deux sexes : chaque tête est donc lue selon le sien ; écrivez `{{male: ..., female: \
                 ...}}` dans le produit, ou choisissez une table unique par `column` ou `rows` sous `tables`";
        NotAMortalityTable { content: &'a str as Quoted }
            en: "is a table of {content}, not of mortality; give another",
            fr: "est une table de type {content}, et non de mortalité ; donnez-en une autre";
        LayoutOfLibraryFile
            en: "is a file of the Society of Actuaries, whose layout is fixed; beside `file`, keep only `column`, \
                 `measure` and `axis`",
            fr: "est un fichier de la Society of Actuaries, dont la disposition est fixe ; à côté de `file`, ne gardez \
                 que `column`, `measure` et `axis`";
        NoTableByAge
            en: "has no table by age alone, or by age and year; a select table, by duration, is not read: give the \
                 ultimate one",
            fr: "n’a pas de table par âge seul, ou par âge et année ; une table sélecte, par ancienneté, n’est pas \
                 lue : donnez la table ultime";
        SeveralTablesByAge { numbers: &'a [usize] }
            en: "its tables by age are numbered {numbers}; choose one under `tables`, as {{file: ..., column: NUMBER}}",
            fr: "ses tables par âge portent les numéros {numbers} ; choisissez-en une sous `tables`, par `{{file: \
                 ..., column: NUMÉRO}}`";
        UltimateTableRead { number: usize }
            en: "only its ultimate table, number {number}, is read, and not its select rates by duration; write \
                 `column: {number}` under `tables` to confirm it",
            fr: "seule sa table ultime, de numéro {number}, est lue, et non ses taux sélects par ancienneté ; \
                 écrivez `column: {number}` sous `tables` pour le confirmer";
        ScalingFactorUnknown { factor: f64 }
            en: "its scaling factor, {factor}, is no power of ten from 0 to 9; write 3 for rates per thousand",
            fr: "son facteur d’échelle, {factor}, n’est pas un exposant de 0 à 9 ; écrivez 3 pour des taux pour mille";
        XtbmlMalformed { cause: &'a dyn Display }
            en: "is not well-formed XML ({cause}); export it again",
            fr: "n’est pas du XML bien formé ({cause}) ; exportez-le de nouveau";
        XtbmlCutShort
            en: "ends before its last element is closed; export it again",
            fr: "s’arrête avant la fermeture de son dernier élément ; exportez-le de nouveau";
        XtbmlIndexNotWhole { text: &'a str as Quoted }
            en: "`t` is {text}; give an age or a year",
            fr: "`t` vaut {text} ; donnez un âge ou une année";
        XtbmlNotNumber { text: &'a str as Quoted }
            en: "{text} is not a number; correct it",
            fr: "{text} n’est pas un nombre ; corrigez-le";
        PeriodTableRead { measure: &'a str }
            en: "{measure} by age (period table)",
            fr: "{measure} par âge (table du moment)";
        BirthYearTableRead { measure: &'a str, first: i32, last: i32 }
            en: "{measure} by birth year, {first} to {last}",
            fr: "{measure} par génération, de {first} à {last}";
        CalendarYearTableRead { measure: &'a str, first: i32, last: i32 }
            en: "{measure} by calendar year, {first} to {last}, later years as {last}",
            fr: "{measure} par année civile, de {first} à {last}, puis comme en {last}";
        TableOfMen
            en: ", men",
            fr: ", hommes";
        TableOfWomen
            en: ", women",
            fr: ", femmes";
        TableLifeExpectancy { years: f64 as Decimal(1) }
            en: "; life expectancy at 65: {years} years",
            fr: " ; espérance de vie à 65 ans : {years} ans";
    }
}
