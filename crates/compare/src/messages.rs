//! The notes of a comparison, and the names of what may differ between two closings.

use message::Message;

message::messages! {
    /// What a reader should know of how the steps were made.
    pub(crate) enum Note<'a> {
        ComparedRunHadNoShocks { closing: &'a str }
            en: "{closing} was run without shocks; its figures here come from running it again with them.",
            fr: "{closing} a été calculé sans chocs ; ses résultats viennent ici d’un nouveau calcul, avec chocs.";
        ComparedRunNotReproduced { closing: &'a str, version: &'a str }
            en: "{closing}, closed by almanach {version}, gives other figures when it is run again; that gap is a step \
                 of its own, and `almanach verify` details it.",
            fr: "{closing}, arrêté par almanach {version}, donne d’autres résultats une fois recalculé ; cet écart est \
                 une étape à part, que `almanach verify` détaille.";
        BridgeStepFails { step: &'a dyn message::Argument, errors: Option<Message> }
            en: "{step}: the closing of this step fails ({errors}), so its change counts in the next.",
            fr: "{step} : l’arrêté de cette étape échoue ({errors}), et sa variation compte dans la suivante.";
        FundInOneClosingOnly { names: &'a [String] }
            en: "A fund that only one closing has ({names}) comes or goes in the first step, with its assets.",
            fr: "Un fonds propre à un seul des deux arrêtés ({names}) entre ou sort à la première étape, avec ses \
                 actifs.";
        ProductTakesNewTermsFirst { name: &'a str, why: Message }
            en: "Product {name} takes its new terms in the first step, as its old ones fail ({why}).",
            fr: "Le produit {name} prend ses nouvelles conditions dès la première étape, car les anciennes échouent \
                 ({why}).";
    }

    /// Why a closing of the bridge cannot be made.
    pub(crate) enum Fault<'a> {
        BridgeClosingWithoutScr
            en: "a closing gave no SCR",
            fr: "un arrêté n’a pas donné de SCR";
        OldTermsRefuseModelPoint { id: &'a str, column: &'a str, why: Message }
            en: "model point {id}, column `{column}`: {why}",
            fr: "model point {id}, colonne `{column}` : {why}";
        BridgeErrorsInTurn { earlier: Message, next: Message }
            en: "{earlier}; {next}",
            fr: "{earlier} ; {next}";
    }

    /// An input that may differ between two closings.
    pub(crate) enum Input<'a> {
        ComparedKey { key: &'a str }
            en: "{key}",
            fr: "{key}";
        ComparedRegime
            en: "regime in force",
            fr: "régime en vigueur";
        ComparedScenarioPaths
            en: "scenarios: paths",
            fr: "scenarios : trajectoires";
        ComparedScenarioQuotes
            en: "scenarios: quotes",
            fr: "scenarios : cotations";
        ComparedMortalityRates { table: &'a str }
            en: "tables.{table}: rates",
            fr: "tables.{table} : taux";
        ComparedCurveRate { maturity: f64 }
            en: "curve: {maturity}-year rate",
            fr: "curve : taux à {maturity} an(s)";
        ComparedVolatilityAdjustment
            en: "curve: volatility adjustment",
            fr: "curve : correction pour volatilité";
        ComparedOtherCurveRates
            en: "curve: other rates",
            fr: "curve : autres taux";
        ComparedRowCount { table: &'a str }
            en: "{table}: number of rows",
            fr: "{table} : nombre de lignes";
        ComparedColumnTotal { table: &'a str, column: &'a str }
            en: "{table}.{column}: total",
            fr: "{table}.{column} : total";
        ComparedIdsRemoved { table: &'a str }
            en: "{table}: ids removed",
            fr: "{table} : identifiants retirés";
        ComparedIdsAdded { table: &'a str }
            en: "{table}: ids added",
            fr: "{table} : identifiants ajoutés";
        ComparedDifferingRows { table: &'a str, column: &'a str }
            en: "{table}.{column}: rows that differ",
            fr: "{table}.{column} : lignes qui diffèrent";
        ComparedRowOrder { table: &'a str }
            en: "{table}: first row in another order",
            fr: "{table} : première ligne déplacée";
    }
}
