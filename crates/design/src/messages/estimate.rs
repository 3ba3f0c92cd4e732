//! The messages of `kind: estimate`.

use message::Message;

message::messages! {
    /// What the estimates from a history say.
    pub enum EstimateMessage<'a> {
        NoColumnToEstimate
            en: "name at least one column here or in `rates`",
            fr: "nommez au moins une colonne, ici ou dans `rates`";
        EstimatedColumnListedTwice { name: &'a str as Quoted }
            en: "{name} is listed twice; remove one",
            fr: "{name} figure deux fois ; supprimez le doublon";
        NotAmongPrices { name: &'a str as Quoted, hint: Message }
            en: "{name} is not among `prices`; {hint}",
            fr: "{name} ne figure pas dans `prices` ; {hint}";
        ColumnExtendedFromItself
            en: "a column cannot be extended from itself; name other `prices`",
            fr: "une colonne ne peut pas être prolongée à partir d’elle-même ; nommez d’autres colonnes de `prices`";
        ComponentsBesideMix
            en: "goes with `indices`, not `mix`",
            fr: "va avec `indices`, et non avec `mix`";
        ExtensionNeedsIndicesOrMix
            en: "give either `indices` or `mix`",
            fr: "donnez soit `indices`, soit `mix`";
        IndexHasConstantReturns
            en: "an index has constant returns over the periods of the fit; leave it out",
            fr: "un indice a des rendements constants sur les périodes de l’ajustement ; écartez-le";
        NoPrincipalComponents
            en: "the indices have no principal components",
            fr: "les indices n’ont pas de composantes principales";
        BreakListedTwice { date: &'a str }
            en: "{date} is listed twice; remove one",
            fr: "{date} figure deux fois ; supprimez le doublon";
        BreakOutsideHistory { date: &'a str as Quoted, hint: Message }
            en: "{date} is not a date between this column's first and last; {hint}",
            fr: "{date} n’est pas une date comprise entre la première et la dernière de cette colonne ; {hint}";
        DriftRestsOnFewSegments { name: &'a str, segments: usize, enough: usize }
            en: "`drift_ar` and `drift_noise` of {name} rest on {segments} segments; with fewer than {enough} they \
                 are mostly noise",
            fr: "`drift_ar` et `drift_noise` de {name} reposent sur {segments} segments ; en deçà de {enough}, ce \
                 n’est guère que du bruit",
            magnitude: enough as f64 - segments as f64;
        TooFewSegmentsForDriftNoise { name: &'a str, segments: usize }
            en: "{name} has {segments} segments, too few for `drift_noise`, so its `regimes` leave out the risk of a \
                 break; lower it",
            fr: "{name} a {segments} segments, trop peu pour `drift_noise` : ses `regimes` omettent le risque de \
                 rupture ; abaissez cet ordre";
        RateShowsNoMeanReversion { name: &'a str }
            en: "{name} shows no mean reversion (its slope on the previous value is not between 0 and 1), so no \
                 Vasicek rate fits it",
            fr: "{name} ne montre aucun retour à la moyenne (sa pente sur la valeur précédente n’est pas entre 0 et \
                 1) : aucun taux de Vasicek ne s’y ajuste";
        EstimatesFromPeriods { periods: usize, first: &'a str, last: &'a str }
            en: "Estimates from {periods} periods, {first} to {last}.",
            fr: "Estimations sur {periods} périodes, de {first} à {last}.";
    }

    /// A fault or a doubt in the table of histories.
    pub enum SeriesMessage<'a> {
        SeriesPriceNotPositive { value: f64 }
            en: "{value} is not a price; give a level above 0",
            fr: "{value} n’est pas un prix ; donnez un niveau strictement positif";
        SeriesRateTooLarge { value: f64 }
            en: "{value} is too large for a rate; give decimals (0.03 for 3%), or end each with %",
            fr: "{value} est trop grand pour un taux ; donnez des nombres décimaux (0,03 pour 3 %), ou terminez \
                 chacun par %";
        SeriesHasGap
            en: "is empty; a column may start late, but must then run to the end",
            fr: "est vide ; une colonne peut commencer tard, mais doit ensuite aller jusqu’au bout";
        SeriesHasTooFewValues { name: &'a str, count: usize, fewest: usize }
            en: "column `{name}` has {count} values; give {fewest} or more",
            fr: "la colonne `{name}` a {count} valeur(s) ; donnez-en au moins {fewest}";
        SeriesDateEmpty
            en: "is empty; give every row a date",
            fr: "est vide ; datez chaque ligne";
        SeriesDateRepeated { date: &'a str }
            en: "{date} comes twice; keep one row a date",
            fr: "{date} figure deux fois ; gardez une ligne par date";
        SeriesDateOutOfOrder { date: &'a str }
            en: "{date} is before the date above; put the oldest first",
            fr: "{date} précède la date de la ligne au-dessus ; commencez par la plus ancienne";
        SeriesDatesUneven { days: f64, per_year: f64, expected: f64 as Count }
            en: "is {days} days after the date above, but {per_year} periods a year make {expected} each; add the \
                 missing rows, or change `periods_per_year`",
            fr: "suit de {days} jour(s) la date précédente, alors que {per_year} périodes par an en font {expected} \
                 chacune ; ajoutez les lignes manquantes, ou changez `periods_per_year`",
            magnitude: (days - expected).abs();
    }
}
