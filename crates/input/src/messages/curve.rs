//! What can be wrong with the risk-free curve.

use chrono::NaiveDate;
use message::Message;

message::messages! {
    /// A fault or a doubt in the `curve` key, or in the rates that it names.
    pub(crate) enum CurveMessage<'a> {
        ChangedRateOutOfRange { rate: f64, changed: f64 as Decimal(5), low: f64, high: f64 }
            en: "{rate} becomes {changed}, out of range ({low} to {high}); rates are decimals",
            fr: "{rate} devient {changed}, hors limites (de {low} à {high}) ; les taux sont en décimal";
        CurveOfAnotherDay { own: NaiveDate, run: NaiveDate }
            en: "the curve is dated {own}, but the valuation date is {run}; use the curve of that day",
            fr: "la courbe est datée du {own}, alors que la date d’évaluation est le {run} ; prenez la courbe de ce \
                 jour",
            magnitude: (own - run).num_days().abs() as f64;
        CurveEndsEarly { last: f64, years: usize }
            en: "the curve ends at {last} years and is extended to {years} with its last forward rate; give longer \
                 maturities, or a `ufr` to extrapolate to",
            fr: "la courbe s’arrête à {last} ans et est prolongée jusqu’à {years} ans par son dernier taux à terme ; \
                 donnez des maturités plus longues, ou un `ufr` pour l’extrapoler",
            magnitude: years as f64 - last;
        CurveWithoutSource
            en: "give one of `file`, `rates` and `swaps`",
            fr: "donnez l’une des clés `file`, `rates` et `swaps`";
        NoCurveFits
            en: "no curve with positive prices fits these rates and parameters; check the rates, `ufr` and `alpha`",
            fr: "aucune courbe à prix positifs ne s’ajuste à ces taux et paramètres ; vérifiez les taux, `ufr` et \
                 `alpha`";
        CurveNeedsUfr
            en: "the curve has to be extrapolated; give the ultimate forward rate, as `ufr: 0.033`",
            fr: "la courbe doit être extrapolée ; donnez le taux à terme ultime, par exemple `ufr: 0.033`";
        LiquidPointOutsideCurve { point: f64, first: f64, last: f64 }
            en: "{point} is outside the maturities given, {first} to {last}",
            fr: "{point} est en dehors des maturités données, de {first} à {last}";
        WeightedMaturityOutsideCurve { maturity: f64, point: f64, last: f64 }
            en: "maturity {maturity} is not between the first smoothing point, {point}, and the last rate, {last}",
            fr: "la maturité {maturity} n’est pas entre le premier point de lissage, {point}, et le dernier taux, \
                 {last}";
        TooManyLiquidRates { count: usize, most: usize }
            en: "{count} liquid rates are too many to fit; keep at most {most}",
            fr: "{count} taux liquides, c’est trop pour l’ajustement ; gardez-en au plus {most}";
        UnreadableVolatilityAdjustment
            en: "give true, false, a spread such as 0.0023, or the name of a column",
            fr: "donnez true, false, un écart tel que 0.0023, ou le nom d’une colonne";
        CurveNeedsOneSource
            en: "give exactly one of `file`, `rates` and `swaps`",
            fr: "donnez une et une seule des clés `file`, `rates` et `swaps`";
        CurveKeyNeedsAnother { other: &'a str }
            en: "this has no effect here: it goes with `{other}`",
            fr: "sans effet ici : cette clé va avec `{other}`";
        KeysOfCurveTable
            en: "`columns`, `rows` and the other keys of a layout go only with a `file` that is a table, and not \
                 EIOPA's workbook",
            fr: "`columns`, `rows` et les autres clés de lecture ne vont qu’avec un `file` qui est une table, et non \
                 le classeur de l’EIOPA";
        CurveColumnNamedTwice
            en: "`columns.rate` names the same column; keep one of the two",
            fr: "`columns.rate` désigne la même colonne ; gardez l’une des deux clés";
        CreditAdjustmentOnFile
            en: "this has no effect here: a file's rates are already net of it",
            fr: "sans effet ici : les taux d’un fichier en sont déjà nets";
        ConvergenceUnused
            en: "this has no effect here: the alternative method uses `alpha` alone",
            fr: "sans effet ici : la méthode alternative n’utilise que `alpha`";
        AdjustedCurveWithoutFile
            en: "this has no effect here: without a `file`, give it as a number such as 0.0023",
            fr: "sans effet ici : sans `file`, donnez un nombre tel que 0.0023";
        CurveSpreadOutOfRange { value: f64 }
            en: "{value} is out of range (-0.02 to 0.05); 23 basis points are 0.0023",
            fr: "{value} est hors limites (de -0,02 à 0,05) ; 23 points de base s’écrivent 0.0023";
        CurveWeightsDoNotAddUp { total: f64 as Decimal(6) }
            en: "they add up to {total}; make them add up to 1",
            fr: "leur somme vaut {total} ; elle doit valoir 1";
        CountryOutsideEiopaWorkbook { path: &'a str }
            en: "{path} is not one of EIOPA's workbooks, so it has no countries; use `column`",
            fr: "{path} n’est pas un classeur de l’EIOPA, et n’a donc pas de pays ; utilisez `column`";
        MaturitiesMayBeMonths
            en: "maturities are read as years; if they are in months, divide them by 12",
            fr: "les maturités sont lues en années ; si elles sont en mois, divisez-les par 12";
        CurveMayBeInPercent { rate: f64, yearly: f64 as Percent(1) }
            en: "{rate} is read as {yearly} a year; if rates are in percent, divide them by 100",
            fr: "{rate} est lu comme {yearly} par an ; si les taux sont en pourcentage, divisez-les par 100",
            magnitude: rate;
        FirstColumnTakenForMaturity
            en: "no header names the maturity, so this column is read as it, in years; confirm it with `columns: \
                 {{maturity: A}}` beside `file`",
            fr: "aucun en-tête ne désigne la maturité : cette colonne en tient lieu, en années ; confirmez-le avec \
                 `columns: {{maturity: A}}` à côté de `file`";
        CurveEndsInBlanks { count: usize, last: f64 }
            en: "the rates after {last} years are empty or 0 ({count} of them), and are not read; the curve ends there",
            fr: "les taux au-delà de {last} ans sont vides ou nuls ({count} en tout), et ne sont pas lus ; la courbe \
                 s’arrête là",
            magnitude: count as f64;
        ForwardRateLeaps { before: f64 as Percent(2), rate: f64 as Percent(2), year: usize }
            en: "the one-year forward rate leaps from {before} to {rate} in year {year}; check the rates around that \
                 maturity",
            fr: "le taux à terme à un an saute de {before} à {rate} à l’année {year} ; vérifiez les taux autour de \
                 cette maturité",
            magnitude: (rate - before).abs();
        ForwardRateImplausible { rate: f64 as Percent(2), year: usize }
            en: "the one-year forward rate is {rate} in year {year}, which is implausible; check the rates and their \
                 unit",
            fr: "le taux à terme à un an vaut {rate} à l’année {year}, ce qui est peu plausible ; vérifiez les taux \
                 et leur unité",
            magnitude: rate.abs();
        EiopaSheetHasOneCurve
            en: "is one sheet of EIOPA's workbook, and has no second curve; give the workbook, or \
                 `volatility_adjustment` as a number such as 0.0023",
            fr: "est une seule feuille du classeur de l’EIOPA, sans seconde courbe ; donnez le classeur, ou \
                 `volatility_adjustment` sous forme d’un nombre tel que 0.0023";
        EiopaSheetIsAdjusted { basis_points: f64 }
            en: "these rates hold a volatility adjustment of {basis_points} bp, yet serve as the basic curve, for the \
                 shocks and the risk margin too; give the workbook, with `volatility_adjustment: true`",
            fr: "ces taux contiennent une correction pour volatilité de {basis_points} pb, mais servent de courbe de \
                 base, y compris pour les chocs et la marge de risque ; donnez le classeur, avec \
                 `volatility_adjustment: true`",
            magnitude: basis_points.abs();
        AdjustmentColumnInEiopaWorkbook
            en: "with EIOPA's workbook, `volatility_adjustment` is true, false or a number",
            fr: "avec le classeur de l’EIOPA, `volatility_adjustment` vaut true, false ou un nombre";
        EiopaWorkbookWithoutUfr
            en: "has no row `UFR`; use EIOPA's workbook as it is published",
            fr: "n’a pas de ligne `UFR` ; utilisez le classeur de l’EIOPA tel qu’il est publié";
        UnknownEiopaCountry { country: &'a str as Quoted, hint: Message }
            en: "has no country {country}; {hint}",
            fr: "n’a pas de pays {country} ; {hint}";
    }
}
