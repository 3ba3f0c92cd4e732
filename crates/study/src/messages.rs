//! What can be wrong with a study file, and the reasons to doubt what a study finds.

use std::fmt::Display;

use message::Message;

message::messages! {
    /// A fault in the study file, its variants or its grid.
    pub(crate) enum FileFault<'a> {
        RunFileGivenAsStudy
            en: "is a run file; close it with `almanach run`, or name it under `run:` in a study file",
            fr: "est un fichier de calcul ; lancez-le avec `almanach run`, ou nommez-le sous `run:` dans un fichier \
                 d’étude";
        NothingToStudy
            en: "there is nothing to study; give `variants`, `grid`, `optimise` or `solve`",
            fr: "il n’y a rien à étudier ; donnez `variants`, `grid`, `optimise` ou `solve`";
        StudyWithoutBase
            en: "the study has no base",
            fr: "l’étude n’a pas de référence";
        VariantUnnamed
            en: "a variant has an empty name; give it one",
            fr: "une variante a un nom vide ; donnez-lui-en un";
        VariantNameRepeated { name: &'a str }
            en: "two variants would be named \"{name}\"; rename one, or remove the repeated value",
            fr: "deux variantes s’appelleraient « {name} » ; renommez-en une, ou supprimez la valeur répétée";
        GridKeyWithoutValues
            en: "has no value; list some, as [0.3, 0.5]",
            fr: "n’a aucune valeur ; donnez-en une liste, comme `[0.3, 0.5]`";
        GridKeyNotNumeric { operation: &'a dyn Display }
            en: "`{operation}` takes numbers alone",
            fr: "`{operation}` n’accepte que des nombres";
        GridTooLarge { most: usize }
            en: "has more than {most} points; thin it, or use `optimise`",
            fr: "compte plus de {most} points ; allégez la grille, ou utilisez `optimise`";
    }

    /// A change that cannot be made.
    pub(crate) enum ChangeFault<'a> {
        ChangedKeyWithoutValue { missing: Message, advice: Option<Message> }
            en: "has no value in the run file: {missing}{advice}",
            fr: "n’a pas de valeur dans le fichier de calcul : {missing}{advice}";
        ChangedKeyWithoutNumber { value: &'a str, operation: &'a dyn Display, advice: Option<Message> }
            en: "is {value}, which holds no number to {operation}; use `set`{advice}",
            fr: "vaut {value}, sans aucun nombre auquel appliquer `{operation}` ; utilisez `set`{advice}";
        CurveRateNotNumber
            en: "takes one rate for every maturity; for another curve, set `curve`",
            fr: "prend un seul taux pour toutes les maturités ; pour une autre courbe, modifiez `curve`";
        ChangedColumnUnknown { column: &'a str, hint: Message }
            en: "there is no column `{column}`; {hint}",
            fr: "il n’y a pas de colonne `{column}` ; {hint}";
        ChangedColumnGivenSeveralValues
            en: "a column takes one value, for all its rows",
            fr: "une colonne prend une seule valeur, pour toutes ses lignes";
        ChangedModelPointsNotFound { name: &'a str }
            en: "no row has \"{name}\" for its id, product or fund",
            fr: "aucune ligne n’a « {name} » pour identifiant, produit ou fonds";
        ChangedAssetsNotFound { name: &'a str }
            en: "no row has \"{name}\" for its id, class, fund, sector or rating",
            fr: "aucune ligne n’a « {name} » pour identifiant, classe, fonds, secteur ou notation";
        ChangedColumnWithoutNumber { operation: &'a dyn Display }
            en: "no row has a number there to {operation}; use `set`",
            fr: "aucune ligne n’y a de nombre auquel appliquer `{operation}` ; utilisez `set`";
    }

    /// A move of the market that cannot be made.
    pub(crate) enum ShockFault<'a> {
        ShockedMarketUnknown { market: &'a str, hint: Message }
            en: "a shock has no `{market}`; {hint}",
            fr: "un choc n’a pas de clé `{market}` ; {hint}";
        ShockTakesOneNumber { market: &'a str }
            en: "`{market}` takes one number, for the whole market",
            fr: "`{market}` prend un seul nombre, pour tout le marché";
        ShockedPartUnknown { market: &'a str, part: &'a str, hint: Message }
            en: "`{market}` has no `{part}`; {hint}",
            fr: "`{market}` n’a pas de clé `{part}` ; {hint}";
        VolatilityOfScenarioFile
            en: "the scenarios are read from a file, so their volatility cannot change; generate them in the run \
                 file, or `set` `scenarios` to a file made with the new volatility",
            fr: "les scénarios sont lus dans un fichier, leur volatilité ne peut donc pas changer ; générez-les dans \
                 le fichier de calcul, ou donnez à `scenarios`, avec `set`, un fichier produit avec la nouvelle \
                 volatilité";
    }

    /// What a change to a key that names a file was probably meant for. Each ends another message.
    pub(crate) enum Advice {
        UseCurveRate
            en: "; the rates of the curve are `curve.rate`",
            fr: " ; les taux de la courbe sont `curve.rate`";
        UseMortalityFactor
            en: "; a table is scaled by the `mortality.factor` of a product",
            fr: " ; une table se multiplie par le `mortality.factor` d’un produit";
        UseColumnName { example: &'static str }
            en: "; a column is named as in `{example}`",
            fr: " ; une colonne se désigne comme dans `{example}`";
    }

    /// Why a dotted key leads to no value.
    pub(crate) enum Lookup<'a> {
        DottedKeyAbsent { name: &'a str }
            en: "there is no `{name}`",
            fr: "il n’y a pas de `{name}`";
        DottedKeyUnknown { name: &'a str, hint: Message }
            en: "there is no `{name}`; {hint}",
            fr: "il n’y a pas de `{name}` ; {hint}";
        FigureNotNumeric
            en: "that is no number",
            fr: "ce n’est pas un nombre";
        FigureNeedsShocks
            en: "it needs the shocks, so leave out --no-shocks",
            fr: "il faut les chocs pour l’obtenir, retirez donc --no-shocks";
    }

    /// A fault in `optimise` or in `solve`.
    pub(crate) enum SearchFault<'a> {
        SearchBoundsEqual
            en: "both bounds are the same; give two, as [0.2, 0.8]",
            fr: "les deux bornes sont égales ; donnez-en deux différentes, comme `[0.2, 0.8]`";
        SearchKeyRepeated
            en: "this key is varied twice; keep one",
            fr: "cette clé varie deux fois ; n’en gardez qu’une";
        SearchFigureUnknown { name: &'a str, why: Message }
            en: "\"{name}\" is no figure of this run's summary: {why}",
            fr: "« {name} » n’est pas un résultat de la synthèse de ce calcul : {why}";
        OptimiseKeyCount { most: usize }
            en: "give 1 to {most} keys, as {{investment.cash: [0, 0.1]}}",
            fr: "donnez de 1 à {most} clés, comme `{{investment.cash: [0, 0.1]}}`";
        OptimiseObjectiveUnclear
            en: "give one of `maximise` and `minimise`, with a figure such as rorac or served_rate",
            fr: "donnez soit `maximise`, soit `minimise`, avec un résultat tel que rorac ou served_rate";
        OptimiseLimitsUnusable
            en: "give `min`, `max`, or a `min` below a `max`",
            fr: "donnez `min`, `max`, ou un `min` inférieur au `max`";
        SolveKeyCount
            en: "give exactly one key and its bounds, as {{shift: {{curve.rate: [-0.03, 0]}}}}",
            fr: "donnez une seule clé et ses bornes, comme `{{shift: {{curve.rate: [-0.03, 0]}}}}`";
    }

    /// A reason to doubt what a study finds.
    pub(crate) enum Warning {
        BondsNotRepriced
            en: "the curve moves, but bonds keep the market values of their file; `reprice_bonds: true` in the study \
                 file moves them with it, and `false` ends this warning",
            fr: "la courbe bouge, mais les obligations gardent la valeur de marché de leur fichier ; \
                 `reprice_bonds: true` dans le fichier d’étude les réévalue, et `false` supprime cet avertissement";
        UnitsNotShocked { market: &'static str, units: f64 as Amount }
            en: "the market value of the euro fund's assets changes, but the {units} held in units keep theirs; \
                 for a move of the market, which reaches both, write `shock: {{{market}: -25%}}`",
            fr: "la valeur de marché des actifs du fonds en euros change, mais les {units} d’unités de compte \
                 gardent la leur ; pour un mouvement de marché, qui touche les deux, écrivez \
                 `shock: {{{market}: -25%}}`",
            magnitude: units;
        VariantEqualsBase
            en: "gives exactly the figures of the base; if it should not, check its keys",
            fr: "donne exactement les résultats de la référence ; si ce n’est pas voulu, vérifiez ses clés";
        OptimumUnsettled
            en: "the search ran out of trials before it settled; raise `trials`",
            fr: "la recherche a épuisé ses essais avant de se stabiliser ; augmentez `trials`";
        OptimumWithoutFreshScenarios
            en: "there are no scenarios but the run's own to confirm the answer on; name another set in `confirm_on`",
            fr: "il n’y a pas d’autres scénarios que ceux du calcul pour confirmer l’optimum ; indiquez un autre jeu \
                 dans `confirm_on`";
        OptimumNotConfirmed
            en: "Fresh scenarios do not confirm it.",
            fr: "de nouveaux scénarios ne confirment pas l’optimum";
        TargetCrossedSeveralTimes
            en: "the figure passes its target more than once; the answer is the nearest to the base",
            fr: "le résultat franchit plusieurs fois sa cible ; la solution retenue est la plus proche de la référence";
    }

    /// The variants that a message is about.
    pub(crate) enum Subject<'a> {
        InVariant { name: &'a str }
            en: "variant \"{name}\"",
            fr: "variante « {name} »";
        InVariantAndOthers { name: &'a str, more: usize }
            en: "variant \"{name}\", and {more} more",
            fr: "variante « {name} », et {more} de plus";
        InWorstVariant { name: &'a str, count: usize }
            en: "variant \"{name}\", the worst of {count} with this warning",
            fr: "variante « {name} », la pire des {count} qui ont cet avertissement";
        WithChanges { changes: &'a [String] }
            en: "with {changes}",
            fr: "avec {changes}";
    }

    /// How far a study has come.
    pub(crate) enum Progress {
        ClosingVariants
            en: "Closing the variants",
            fr: "Calcul des variantes";
        Optimising
            en: "Optimising",
            fr: "Optimisation";
        Solving
            en: "Solving",
            fr: "Résolution";
        StudyResumed { count: usize }
            en: "Resumed: {count} closings of an earlier attempt were used again",
            fr: "Reprise : {count} arrêtés d’une tentative précédente ont été réutilisés";
    }
}

impl Progress {
    /// Its words, for the terminal.
    pub fn text(self, context: &closing::Context) -> String {
        Message::from(self).text(context.language).to_owned()
    }
}
