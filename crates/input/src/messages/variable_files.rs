//! What can be wrong with a scenario set that has one file a variable.

use message::Message;

message::messages! {
    /// A fault or a doubt in the files of a set from another generator.
    pub(crate) enum VariableMessage<'a> {
        ADeflator
            en: "a deflator",
            fr: "un déflateur";
        AnEquityIndex
            en: "an equity index",
            fr: "un indice actions";
        APropertyIndex
            en: "a property index",
            fr: "un indice immobilier";
        APriceIndex
            en: "a price index",
            fr: "un indice des prix";
        ZeroCouponPricesOrCurves
            en: "zero-coupon prices or yield curves",
            fr: "des prix zéro-coupon ou des courbes de taux";
        VariableWithKey { what: Message, key: &'a str }
            en: "{what} (`{key}`)",
            fr: "{what} (`{key}`)";
        ScenarioCountsDiffer { kept: usize, other: &'a str, most: usize }
            en: "has {kept} scenarios, but {other} has {most}; the first {kept} of each file are used",
            fr: "a {kept} scénarios, mais {other} en a {most} ; les {kept} premiers de chaque fichier sont utilisés",
            magnitude: most as f64 - kept as f64;
        InStoredScenario { scenario: usize }
            en: "scenario {scenario}",
            fr: "scénario {scenario}";
        SeveralFilesForVariable { others: &'a str, last: &'a str, key: &'a str }
            en: "{others} and {last} could each be `{key}`; name one under `scenarios.file`",
            fr: "{others} et {last} pourraient chacun être `{key}` ; désignez-en un sous `scenarios.file`";
        NoFileNamedAfterVariable
            en: "no file here is named after its variable, and subfolders are not searched; in a run file, map each \
                 of `deflator`, `equity`, `property`, `cpi` and `zc` under `scenarios.file`, as `zc: {{file: \
                 \"curves/year_{{year}}.csv\", as: rates}}`",
            fr: "aucun fichier ne porte ici le nom de sa variable, et les sous-dossiers ne sont pas parcourus ; dans \
                 un fichier de calcul, désignez `deflator`, `equity`, `property`, `cpi` et `zc` sous \
                 `scenarios.file`, par exemple `zc: {{file: \"curves/year_{{year}}.csv\", as: rates}}`";
        ScenarioVariablesMissing { lacking: Vec<Message> }
            en: "the set lacks {lacking}: a valuation needs them all from one simulation; name each file under \
                 `scenarios.file`",
            fr: "il manque au jeu {lacking} : une valorisation exige toutes les variables d’une même simulation ; \
                 désignez chaque fichier sous `scenarios.file`";
        ZeroCouponsAsReturns
            en: "zero-coupon bonds are given `as` prices, rates or continuous_rates",
            fr: "pour les zéro-coupons, `as` vaut prices, rates ou continuous_rates";
        ZeroCouponPatternUnclear
            en: "put {{year}} in the name if there is a file a year, or {{term}} if there is a file a term",
            fr: "mettez {{year}} dans le nom s’il y a un fichier par année, ou {{term}} s’il y a un fichier par \
                 maturité";
        ZeroCouponsStartAtYearOne
            en: "starts at year 1; add the column of year 0",
            fr: "commence à l’année 1 ; ajoutez la colonne de l’année 0";
        HeaderYearsNotConsecutive
            en: "the header must name each year in turn, as 0, 1, 2, ...",
            fr: "l’en-tête doit nommer les années une à une : 0, 1, 2, ...";
        HeaderMaturitiesNotRising
            en: "its first row must name rising maturities in years; if there is none and they are 1, 2, 3, ..., set \
                 `header: false`",
            fr: "sa première ligne doit donner des maturités croissantes, en années ; s’il n’y a pas d’en-tête et \
                 qu’elles valent 1, 2, 3, ..., écrivez `header: false`";
        VariableFileEmpty
            en: "has no scenario under its header",
            fr: "n’a aucun scénario sous son en-tête";
        OrSayWhatFileHolds
            en: ", or say what the file holds with `as:`",
            fr: ", ou précisez avec `as:` ce que contient le fichier";
        NotAZeroCouponPrice
            en: "is not the price of 1 at this maturity; if the file holds rates, add `as: rates`",
            fr: "n’est pas le prix de 1 à cette maturité ; si le fichier contient des taux, ajoutez `as: rates`";
        ImplausibleFirstLevel { level: f64 as Decimal(6), year: usize }
            en: "{level} cannot be the level at year {year}; give levels from year 0 (the deflator from 1), or say \
                 what the file holds with `as:`",
            fr: "{level} ne peut pas être le niveau de l’année {year} ; donnez des niveaux dès l’année 0 (le \
                 déflateur partant de 1), ou précisez avec `as:` ce que contient le fichier";
    }
}
