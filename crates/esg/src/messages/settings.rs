//! What can be wrong with the models of a generated set.

message::messages! {
    /// A fault or a doubt in the generator's keys.
    pub(crate) enum SettingsMessage<'a> {
        WantedByMaturity
            en: "values by maturity, as {{1: 0.022, 5: 0.021}}",
            fr: "des valeurs par maturité, comme `{{1: 0.022, 5: 0.021}}`";
        WantedMaturity
            en: "a maturity above 0 and up to 150 years, as 10, 10Y or 6M",
            fr: "une maturité supérieure à 0 et d’au plus 150 ans, comme 10, 10Y ou 6M";
        RiskPremiumInRiskNeutralSet
            en: "a risk-neutral set has none; remove it, or set `measure: real_world`",
            fr: "un jeu risque-neutre n’en a pas ; supprimez cette clé, ou indiquez `measure: real_world`";
        RealWorldSetWithoutRiskPremium
            en: "a real-world set needs `risk_premium: {{rates: .., equity: .., property: ..}}`",
            fr: "un jeu en monde réel exige `risk_premium: {{rates: .., equity: .., property: ..}}`";
        RateVolatilityLooksLikePercent { points: f64 as Decimal(1), volatility: f64 }
            en: "the rate would move by {points} points a year; is {volatility}% meant?",
            fr: "le taux varierait de {points} points par an ; vouliez-vous dire {volatility} % ?",
            magnitude: volatility;
        FisherIndexHasNoNoise
            en: "the fisher price index has no noise of its own; remove this key",
            fr: "l’indice des prix du modèle fisher n’a pas d’aléa propre ; supprimez cette clé";
        ScenarioCorrelationsInconsistent { given: &'a [String] }
            en: "{given} cannot hold together: the correlation matrix is not positive semi-definite; bring them \
                 nearer 0",
            fr: "{given} sont incompatibles : la matrice de corrélation n’est pas semi-définie positive ; \
                 rapprochez-les de 0";
        NoiseCovarianceNotPositive
            en: "the correlation matrix is not positive semi-definite; bring the correlations nearer 0",
            fr: "la matrice de corrélation n’est pas semi-définie positive ; rapprochez les corrélations de 0";
        InflationModelNeedsKey { model: &'a str, key: &'a str }
            en: "the {model} model needs `{key}`",
            fr: "le modèle {model} exige `{key}`";
        InflationModelIgnoresKey { model: &'a str }
            en: "the {model} model does not use this key; remove it, or change `model`",
            fr: "le modèle {model} n’utilise pas cette clé ; supprimez-la, ou changez `model`";
        InflationSwapsNotByMaturity
            en: "give the swap rates by maturity",
            fr: "donnez les taux de swap par maturité";
        HullWhiteTakesOneNumber
            en: "hull_white takes one number; for two, set `model: g2`",
            fr: "hull_white prend un seul nombre ; pour deux, indiquez `model: g2`";
        TwoFactorModelTakesTwoNumbers
            en: "g2 takes a list of two numbers, one for each factor",
            fr: "g2 prend une liste de deux nombres, un par facteur";
        HullWhiteHasNoCorrelation
            en: "hull_white has one factor; remove this key",
            fr: "hull_white n’a qu’un facteur ; supprimez cette clé";
        TwoFactorModelNeedsCorrelation
            en: "g2 needs the `correlation` of its two factors",
            fr: "g2 exige la `correlation` de ses deux facteurs";
        TermGivenTwice { maturity: f64 }
            en: "maturity {maturity} is given twice",
            fr: "la maturité {maturity} est donnée deux fois";
        NoTermGiven
            en: "give at least one maturity, as {{10: 0.025}}",
            fr: "donnez au moins une maturité, par exemple `{{10: 0.025}}`";
        ExplosiveScenarioModel { horizon: usize, deviation: f64 as Count }
            en: "over {horizon} years the logarithm of prices would have a standard deviation of {deviation}, which \
                 no number of scenarios can average; lower the volatility, or raise the mean reversion",
            fr: "sur {horizon} ans, le logarithme des prix aurait un écart type de {deviation}, qu’aucun nombre de \
                 scénarios ne peut moyenner ; abaissez la volatilité, ou augmentez la vitesse de retour à la moyenne";
    }
}
