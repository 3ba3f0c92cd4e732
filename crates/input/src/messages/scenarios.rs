//! What can be wrong with the `scenarios` key, or with a stored set.

use message::Message;

message::messages! {
    /// A fault or a doubt in a scenario set, however it is stored.
    pub(crate) enum ScenarioMessage<'a> {
        RebaseWithoutFile
            en: "this has no effect without `file`: a generated set is on the curve",
            fr: "sans effet sans `file` : un jeu généré est déjà sur la courbe";
        ScenariosWithoutSource { missing: &'a [&'a str] }
            en: "give a `file`, or the generator's models; missing: {missing}",
            fr: "donnez un `file`, ou les modèles du générateur ; il manque {missing}";
        ModelsBesideScenarioFile
            en: "the scenarios come from `file`, so the models beside it are not used",
            fr: "les scénarios viennent de `file` : les modèles donnés à côté ne servent pas";
        KeysOfScenarioTable
            en: "`as`, `columns`, `rows` and the other keys of a layout go only with a `file` that is one table",
            fr: "`as`, `columns`, `rows` et les autres clés de lecture ne vont qu’avec un `file` qui est une seule \
                 table";
        ScenarioFileEmpty
            en: "has no scenario",
            fr: "n’a aucun scénario";
        ScenariosEndBeforeHorizon { horizon: usize, wanted: usize }
            en: "the scenarios end at year {horizon}, shorter than the horizon of {wanted} years; give a longer set, \
                 or set `horizon: {horizon}`",
            fr: "les scénarios s’arrêtent à l’année {horizon}, avant l’horizon de {wanted} ans ; donnez un jeu plus \
                 long, ou écrivez `horizon: {horizon}`";
        ScenariosEndAtYearZero
            en: "the scenarios end at year 0; give a row for each year",
            fr: "les scénarios s’arrêtent à l’année 0 ; donnez une ligne par année";
        FewerScenariosThanCount { count: usize, wanted: usize }
            en: "has {count} scenarios, fewer than `scenarios.count`, {wanted}; lower or remove that key",
            fr: "a {count} scénarios, moins que `scenarios.count`, {wanted} ; abaissez ou supprimez cette clé";
        StoredScenariosAboveLimit { count: usize, limit: usize }
            en: "has {count} scenarios, above the limit of {limit}",
            fr: "a {count} scénarios, au-delà de la limite de {limit}";
        ValuationOnRealWorldScenarios
            en: "the scenarios are real-world (`measure: real_world`), and a valuation needs risk-neutral ones",
            fr: "les scénarios sont en monde réel (`measure: real_world`), alors qu’une valorisation exige des \
                 scénarios risque-neutres";
        ZeroCouponPricesEndEarly { given: usize, needed: usize }
            en: "zero-coupon prices stop at {given} years, and the run reads up to {needed}; the last forward rate \
                 continues",
            fr: "les prix zéro-coupon s’arrêtent à {given} ans, et le calcul en lit jusqu’à {needed} ; le dernier \
                 taux à terme est prolongé",
            magnitude: needed as f64 - given as f64;
        GeneratorModelsMissing
            en: "give the models `rates`, `equity`, `property` and `inflation`",
            fr: "donnez les modèles `rates`, `equity`, `property` et `inflation`";
        ScenariosOffTheCurve { gap: f64 as Decimal(1), rate: f64 as Percent(3), wanted: f64 as Percent(3), term: usize }
            en: "the year-0 prices are off the run's curve by up to {gap} bp: {rate} against {wanted} at {term} \
                 years; use the curve that the set was made on, or set `scenarios.rebase: true` to move it there",
            fr: "les prix de l’année 0 s’écartent de la courbe du calcul, jusqu’à {gap} pb : {rate} contre {wanted} à \
                 {term} ans ; prenez la courbe sur laquelle le jeu a été généré, ou écrivez `scenarios.rebase: true` \
                 pour le recaler";
        OpeningDeflatorNotOne { deflator: f64 }
            en: "the deflator is {deflator} at year 0, where it must be 1",
            fr: "le déflateur vaut {deflator} à l’année 0, où il doit valoir 1";
        OpeningPricesDiffer { price: f64, first: f64 }
            en: "the year-0 price is {price}, but {first} in scenario 1; all start from one curve",
            fr: "le prix de l’année 0 vaut {price}, contre {first} dans le scénario 1 ; tous partent d’une même \
                 courbe";
        UnknownScenarioMeasure { text: &'a str as Quoted }
            en: "{text} is not a measure; write risk_neutral or real_world",
            fr: "{text} n’est pas une mesure de probabilité ; écrivez risk_neutral ou real_world";
        UnusableScenarioPrice { value: f64 }
            en: "{value} is not a usable price",
            fr: "{value} n’est pas un prix utilisable";
        ScenarioPriceNotPositive { value: f64 }
            en: "{value} is not above 0; give prices and index levels, not rates or returns",
            fr: "{value} n’est pas strictement positif ; donnez des prix et des niveaux d’indice, non des taux ou des \
                 rendements";
        ScenarioColumnsMissing { columns: &'a str }
            en: "lacks the columns `{columns}`: a scenario set has a row for each scenario and year, with the \
                 deflator, the three indices and zero-coupon prices; for one file a variable, map \
                 the files under `scenarios.file`",
            fr: "n’a pas les colonnes `{columns}` : un jeu de scénarios a une ligne par scénario et par année, avec \
                 le déflateur, les trois indices et des prix zéro-coupon ; pour un fichier \
                 par variable, désignez les fichiers sous `scenarios.file`";
        ScenarioOrYearEmpty { advice: Message }
            en: "has no value; {advice}",
            fr: "est vide ; {advice}";
        ScenariosCountFromOne
            en: "scenarios are numbered from 1",
            fr: "les scénarios sont numérotés à partir de 1";
        YearsCountFromZero
            en: "years count from 0, the valuation date",
            fr: "les années se comptent à partir de 0, la date d’évaluation";
        StoredScenarioMissing { scenario: usize }
            en: "scenario {scenario} is missing; number them 1, 2, 3, ... with no gap",
            fr: "le scénario {scenario} manque ; numérotez-les 1, 2, 3, ... sans lacune";
        ScenarioYearMissing { scenario: &'a str, year: f64, horizon: usize }
            en: "scenario {scenario} has no year {year}; each needs every year from 0 to {horizon}",
            fr: "le scénario {scenario} n’a pas d’année {year} ; chacun doit avoir toutes les années de 0 à {horizon}";
        DuplicateScenarioYear { scenario: &'a str, year: f64, line: usize }
            en: "scenario {scenario}, year {year} is given twice, first on line {line}; keep one",
            fr: "l’année {year} du scénario {scenario} figure deux fois, d’abord à la ligne {line} ; gardez-en une";
    }
}
