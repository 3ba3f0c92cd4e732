//! What can be wrong with a fund, or stop its projection.

use message::Message;

message::messages! {
    /// A fault or a doubt in a fund at the valuation date. `of_fund` names the fund if there are several.
    pub(crate) enum FundMessage<'a> {
        OfNamedFund { name: &'a str as Quoted }
            en: " of fund {name}",
            fr: " du fonds {name}";
        FundIsShareholdersOwn { name: &'a str }
            en: "no model point is in the fund `{name}`, so it is the shareholders' own portfolio, and shares no profit",
            fr: "aucun model point n’est dans le fonds `{name}` : c’est le portefeuille propre des actionnaires, sans participation aux bénéfices";
        NoPolicyToProject { of_fund: Option<Message> }
            en: "the model points{of_fund} hold no policy; there is nothing to project",
            fr: "les model points{of_fund} ne contiennent aucun contrat ; il n’y a rien à projeter";
        AssetsFarBelowReserves { of_fund: Option<Message>, assets: f64 as Amount, reserves: f64 as Amount }
            en: "the assets{of_fund} have a book value of {assets}, for reserves of {reserves} in the euro fund, which \
                 is far more; check that both files are complete and in the same unit (euros, not thousands)",
            fr: "les actifs{of_fund} ont une valeur comptable de {assets}, pour des provisions de {reserves} dans le \
                 fonds en euros, soit bien davantage ; vérifiez que les deux fichiers sont complets et dans la même \
                 unité (des euros, non des milliers)",
            magnitude: reserves - assets;
        AssetsFarAboveReserves { of_fund: Option<Message>, assets: f64 as Amount, reserves: f64 as Amount }
            en: "the assets{of_fund} have a book value of {assets}, for reserves of {reserves} in the euro fund, which \
                 is far less; check that both files are complete and in the same unit (euros, not thousands)",
            fr: "les actifs{of_fund} ont une valeur comptable de {assets}, pour des provisions de {reserves} dans le \
                 fonds en euros, soit bien moins ; vérifiez que les deux fichiers sont complets et dans la même unité \
                 (des euros, non des milliers)",
            magnitude: assets - reserves;
        AssetsSeemToHoldUnits {
            of_fund: Option<Message>,
            assets: f64 as Amount,
            reserves: f64 as Amount,
            units: f64 as Amount,
        }
            en: "the assets{of_fund} have a book value of {assets}, for reserves of {reserves} in the euro fund; units \
                 ({units}) follow from the model points, so leave them out of the asset file",
            fr: "les actifs{of_fund} ont une valeur comptable de {assets}, pour des provisions de {reserves} dans le \
                 fonds en euros ; les unités de compte ({units}) se déduisent des model points : retirez-les du \
                 fichier d’actifs",
            magnitude: units;
        TooManyVintages { vintages: usize, years: u32 }
            en: "{vintages} vintages for {years} reserve_years; merge the oldest, or raise `reserve_years`",
            fr: "{vintages} millésimes pour {years} ans de `reserve_years` ; regroupez les plus anciens, ou augmentez \
                 `reserve_years`";
        BondWorthNothing { id: &'a str as Quoted }
            en: "the flows of bond {id} are worth nothing on the curve; check its nominal and its coupon",
            fr: "les flux de l’obligation {id} ne valent rien sur la courbe ; vérifiez son nominal et son coupon";
    }

    /// Why a projection gives no figure. Scenarios are numbered from 1.
    pub(crate) enum ProjectionMessage {
        ScenariosOnAnotherGrid { given: f64, wanted: f64 }
            en: "the first period of the scenarios lasts {given} years, and that of the run {wanted}",
            fr: "la première période des scénarios dure {given} an, et celle du calcul {wanted}";
        ScenariosShorterThanHorizon { count: usize, years: usize, horizon: usize }
            en: "the set has {count} scenarios over {years} years; give one of {horizon} years",
            fr: "le jeu compte {count} scénarios sur {years} ans ; donnez-en un de {horizon} ans";
        ForeignPartialResults
            en: "these partial results are not the slices of one run, in order; compute the shards again",
            fr: "ces résultats partiels ne sont pas les tranches d’un même calcul, dans l’ordre ; recalculez-les";
        AccountsDoNotBalance { scenario: usize, gap: f64 as Auto }
            en: "scenario {scenario}: the accounts are out by {gap} of their size, so no figure is given; look for \
                 extreme values in that scenario; if it has none, this is a fault of almanach, please report it",
            fr: "scénario {scenario} : les comptes sont déséquilibrés de {gap} fois leur taille, et aucun résultat \
                 n’est donné ; cherchez des valeurs extrêmes dans ce scénario ; s’il n’en a pas, c’est un défaut \
                 d’almanach, merci de le signaler";
        AmountsOverflow { scenario: usize }
            en: "amounts grow beyond what can be computed in scenario {scenario} or one soon after; check the \
                 volatilities, the rates and the size of the amounts",
            fr: "les montants dépassent ce qui peut être calculé au scénario {scenario} ou peu après ; vérifiez les \
                 volatilités, les taux et la taille des montants";
    }
}
