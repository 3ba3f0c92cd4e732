//! What the tests of a scenario set find.

use message::Message;

message::messages! {
    /// What a test is about, in a sentence.
    pub(crate) enum Tested<'a> {
        TestedDeflator
            en: "the deflator",
            fr: "le déflateur";
        TestedZeroCoupon { term: usize }
            en: "the deflated {term}-year zero-coupon bond",
            fr: "le zéro-coupon déflaté à {term} an(s)";
        TestedIndex { column: &'a str }
            en: "deflated {column}",
            fr: "l’indice `{column}` déflaté";
        TestedCash
            en: "cash",
            fr: "du monétaire";
        TestedEquity
            en: "equity",
            fr: "des actions";
        TestedProperty
            en: "property",
            fr: "de l’immobilier";
        TestedBonds
            en: "bonds",
            fr: "des obligations";
    }

    /// A test that fails, or that can tell nothing.
    pub(crate) enum ValidationMessage<'a> {
        NoScenarioToValidate
            en: "the set has no scenario",
            fr: "le jeu n’a aucun scénario";
        ScenariosFailValidation { failure: Message }
            en: "the scenarios fail their validation, so the values may not be market-consistent: {failure}; see \
                 `almanach scenarios validate`",
            fr: "les scénarios échouent à leur validation, et les valeurs peuvent donc ne pas être cohérentes avec le \
                 marché : {failure} ; voir `almanach scenarios validate`";
        MoreScenarioTestsFail { count: usize }
            en: " (and {count} more)",
            fr: " (et {count} de plus)";
        MartingaleTestFails {
            subject: Message,
            ratio: f64 as Decimal(4),
            year: usize,
            band: f64 as Decimal(4),
            failed: usize,
            years: usize,
        }
            en: "{subject} averages {ratio} of today's price at year {year}, outside 1 ± {band}; {failed} of {years} \
                 years fail",
            fr: "{subject} vaut en moyenne {ratio} fois son prix initial à l’année {year}, hors de 1 ± {band} ; échec \
                 pour {failed} année(s) sur {years}",
            magnitude: (ratio - 1.0).abs();
        OtherTermsFailToo { count: usize }
            en: ", as do {count} other terms",
            fr: ", de même que pour {count} autre(s) maturité(s)";
        MartingaleTestInconclusive { subject: Message, year: usize, since: Option<Message>, scenarios: usize }
            en: "the test can tell nothing about {subject} at {year} years{since}: with a sample of {scenarios} its \
                 band is wider than ±100%; use more scenarios or a shorter horizon",
            fr: "le test n’est pas concluant pour {subject} à l’année {year}{since} : sur un échantillon de \
                 {scenarios}, son intervalle dépasse ±100 % ; prenez plus de scénarios ou un horizon plus court";
        InconclusiveFromYear { year: usize }
            en: " (from year {year} on)",
            fr: " (dès l’année {year})";
        DeflatedValueDrifts { asset: Message, sign: &'a str, drift: f64 as Percent(3), band: f64 as Percent(3) }
            en: "the deflated value of {asset} drifts by {sign}{drift} a year, outside ±{band}",
            fr: "la valeur déflatée {asset} dérive de {sign}{drift} par an, hors de ±{band}",
            magnitude: drift;
        CorrelationTestFails {
            pair: &'a str,
            observed: f64 as Decimal(3),
            expected: f64 as Decimal(3),
            band: f64 as Decimal(3),
        }
            en: "the correlation {pair} is {observed} in the paths, outside {expected} ± {band}",
            fr: "la corrélation {pair} vaut {observed} sur les trajectoires, hors de {expected} ± {band}",
            magnitude: (observed - expected).abs();
        OptionTestFails {
            option: Message,
            paths: f64 as Decimal(5),
            closed_form: f64 as Decimal(5),
            band: f64 as Decimal(5),
        }
            en: "the {option} is worth {paths} on the paths, outside the model's {closed_form} ± {band}",
            fr: "l’instrument « {option} » vaut {paths} sur les trajectoires, loin du prix du modèle, {closed_form} ± \
                 {band}",
            magnitude: (paths - closed_form).abs();
        MoreOptionsOfKindFail { count: usize }
            en: " (and {count} more of its kind)",
            fr: " (et {count} de plus du même type)";
    }
}
