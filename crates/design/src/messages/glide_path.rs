//! The messages of `kind: glide_path`.

use super::common::YearRanges;

message::messages! {
    /// A fault or a doubt in the keys of a glide path.
    pub enum GridKeyMessage<'a> {
        GridProbabilityOutOfRange
            en: "must lie strictly between 0 and 1, as 0.995",
            fr: "doit être strictement comprise entre 0 et 1, par exemple `0.995`";
        GridFundNamedTwice { name: &'a str as Quoted }
            en: "two funds are named {name}; rename one",
            fr: "deux supports s’appellent {name} ; renommez-en un";
        FirstAgeNotBelowRetirement { retirement_age: u32 }
            en: "must be below the retirement age, {retirement_age}",
            fr: "doit être inférieur à l’âge de la retraite, {retirement_age} ans";
        TooManyMixes { funds: usize, step: f64, mixes: f64 as Count, most: f64 as Count }
            en: "{funds} funds in steps of {step} make {mixes} mixes, and a search takes {most}; use a larger step or \
                 fewer funds",
            fr: "{funds} supports par pas de {step} font {mixes} allocations, et une recherche en admet {most} ; \
                 prenez un pas plus grand ou moins de supports";
        GridAgeNotBelowRetirement { retirement_age: u32 }
            en: "the age must be below the retirement age, {retirement_age}",
            fr: "l’âge doit être inférieur à celui de la retraite, {retirement_age} ans";
        GridWeightsMiscounted { weights: usize, funds: usize }
            en: "has {weights} weights; give one for each fund ({funds})",
            fr: "a {weights} poids ; donnez-en un par support ({funds})";
        GridWeightNegative
            en: "a weight is negative; funds cannot be sold short",
            fr: "un poids est négatif ; les supports ne se vendent pas à découvert";
        GridWeightsAboveWhole { total: f64 }
            en: "the weights add up to {total}; keep them to 1 or less",
            fr: "la somme des poids vaut {total} ; ne dépassez pas 1";
        FewPathsBeyondProbability { in_tail: f64 as Count, advised: f64 }
            en: "only {in_tail} paths lie beyond the probability, too few to trust the test; use {advised} or more",
            fr: "il n’y a que {in_tail} trajectoire(s) au-delà de la probabilité, trop peu pour se fier au test ; \
                 prenez-en au moins {advised}",
            magnitude: -in_tail;
        FundCorrelationsMisshapen { size: usize }
            en: "give {size} rows of {size} figures, in the order of `funds`",
            fr: "donnez {size} ligne(s) de {size} valeur(s), dans l’ordre de `funds`";
        FundSelfCorrelationNotOne
            en: "a fund's correlation with itself is 1",
            fr: "la corrélation d’un support avec lui-même vaut 1";
        FundCorrelationsAsymmetric { opposite: f64 }
            en: "differs from {opposite} across the diagonal",
            fr: "diffère de {opposite}, de l’autre côté de la diagonale";
        FundCorrelationsInconsistent
            en: "no funds can have these correlations (the matrix is not positive semi-definite)",
            fr: "ces corrélations sont impossibles (la matrice n’est pas semi-définie positive)";
        ClosedFormIgnoresRegimes
            en: "the closed form keeps the drift constant; use `method: simulation`",
            fr: "la formule fermée garde une tendance constante ; prenez `method: simulation`";
        DriftNotStationary
            en: "with these weights the drift swings ever wider, and means cannot be trusted",
            fr: "avec ces poids, la tendance oscille de plus en plus, et les moyennes ne sont pas fiables";
        DriftRegimesIncomplete
            en: "the drift stays constant unless both `drift_changes` and `drift_noise` are above 0",
            fr: "la tendance reste constante, sauf si `drift_changes` et `drift_noise` sont tous deux positifs";
        EuroRateFixedAndModelled
            en: "give a fixed `rate`, or `initial`, `mean_reversion`, `long_term` and `volatility`, not both",
            fr: "donnez un `rate` fixe, ou bien `initial`, `mean_reversion`, `long_term` et `volatility`, mais pas \
                 les deux";
        EuroRateMissing
            en: "give a fixed `rate`, or all of `initial`, `mean_reversion`, `long_term` and `volatility`",
            fr: "donnez un `rate` fixe, ou à la fois `initial`, `mean_reversion`, `long_term` et `volatility`";
        EuroRateNotPositive
            en: "must be above 0: losses are shares of its interest",
            fr: "doit être strictement positif : les pertes s’expriment en part de ses intérêts";
        ClosedFormNeedsFixedRate
            en: "the closed form needs a fixed `rate`; give one, or use `method: simulation`",
            fr: "la formule fermée exige un `rate` fixe ; donnez-le, ou prenez `method: simulation`";
    }

    /// What the test of a grid, or the search for one, finds.
    pub enum GridMessage {
        GridMissesProbability { ages: YearRanges }
            en: "the grid misses the probability at age {ages}",
            fr: "la grille n’atteint pas la probabilité pour {ages} ans",
            magnitude: ages.count();
        GridAboveLimit { ages: YearRanges }
            en: "the grid is above the `limit` at age {ages}",
            fr: "la grille dépasse `limit` pour {ages} ans",
            magnitude: ages.count();
        GridLossUndefined { ages: YearRanges }
            en: "on too many paths it earns nothing, so a loss is undefined at age {ages}",
            fr: "il ne rapporte rien sur trop de trajectoires : la perte n’est pas définie pour {ages} ans",
            magnitude: ages.count();
        GridLeftInEuros { ages: YearRanges }
            en: "at age {ages}, no mix with a fund in it meets the constraint and earns more than euros, so all is \
                 left in euros; raise it, or lower `step`",
            fr: "pour {ages} ans, aucune allocation avec des unités de compte ne respecte la contrainte en rapportant \
                 plus que le fonds en euros, où tout reste donc ; augmentez la tolérance, ou abaissez `step`",
            magnitude: ages.count();
        NoGridBeatsEuros { probability: f64 as Percent(2) }
            en: "No grid with a fund in it passes the test at {probability} and earns more than euros.",
            fr: "Aucune grille avec des unités de compte ne réussit le test à {probability} en rapportant plus que le \
                 fonds en euros.";
        BestGrid {
            probability: f64 as Percent(2),
            first_share: f64 as Percent(0),
            first_age: u32,
            last_share: f64 as Percent(0),
            last_age: u32,
        }
            en: "The best grid that passes the test at {probability} holds {first_share} outside the euro fund at \
                 {first_age}, and {last_share} at {last_age}.",
            fr: "La meilleure grille qui réussit le test à {probability} place {first_share} hors du fonds en euros à \
                 {first_age} ans, et {last_share} à {last_age} ans.";
        GridPasses { probability: f64 as Percent(2) }
            en: "The grid passes the test at {probability} and keeps to the limit at every age given.",
            fr: "La grille réussit le test à {probability} et respecte la limite à chaque âge donné.";
        GridFails { probability: f64 as Percent(2), failures: usize, ages: usize }
            en: "The grid misses the test at {probability} or the limit at {failures} of its {ages} ages.",
            fr: "La grille échoue au test à {probability} ou dépasse la limite pour {failures} âge(s) sur {ages}.";
    }
}
