//! What can be wrong with a market file, or with a table of rates, quotes or past values.

use message::{
    Message,
    format::{Formatted, Quoted},
};

message::messages! {
    /// A fault or a doubt in market data.
    pub(crate) enum QuoteMessage<'a> {
        MarketCellEmpty
            en: "has no value; give one, or remove the row",
            fr: "est vide ; donnez une valeur, ou supprimez la ligne";
        QuotedTermOutOfRange { text: &'a str as Quoted, longest: f64 }
            en: "{text} is out of range; give years from 0 to {longest}",
            fr: "{text} est hors limites ; donnez des années, de 0 à {longest}";
        QuotedRateOutOfRange { rate: f64, low: f64, high: f64 }
            en: "{rate} is out of range ({low} to {high}); rates are decimals, so if it is in percent, write {rate}% \
                 or divide by 100",
            fr: "{rate} est hors limites (de {low} à {high}) ; les taux sont en décimal : s’il s’agit d’un \
                 pourcentage, écrivez {rate} % ou divisez par 100";
        DuplicateMaturity { maturity: f64, line: usize }
            en: "maturity {maturity} is given twice, first on line {line}; keep one",
            fr: "la maturité {maturity} figure deux fois, d’abord à la ligne {line} ; gardez-en une";
        OrChooseStackedRows { header: &'a str, value: &'a str }
            en: ", or, if the file stacks several, choose with `rows: {{{header}: {value}}}` beside `file`",
            fr: ", ou, si le fichier en empile plusieurs, choisissez avec `rows: {{{header}: {value}}}` à côté de \
                 `file`";
        OrNameMarketColumn { name: &'a str }
            en: "; if it bears another name, write `columns: {{{name}: ITS NAME}}` beside `file`",
            fr: " ; si le fichier la nomme autrement, écrivez `columns: {{{name}: SON NOM}}` à côté de `file`";
        TableWithoutRates
            en: "has no rate; give a row for each maturity",
            fr: "n’a aucun taux ; donnez une ligne par maturité";
        SeveralSwapIndices { indices: Vec<Formatted<&'a str, Quoted>> }
            en: "quotes several indices ({indices}); choose one with `index:`",
            fr: "cote plusieurs indices ({indices}) ; choisissez-en un avec `index:`";
        UnknownSwapIndex { index: &'a str as Quoted, hint: Message }
            en: "has no index {index}; {hint}",
            fr: "n’a pas d’indice {index} ; {hint}";
        UnusableQuoteWeight { weight: f64 }
            en: "{weight} is not a weight; give 0 to leave the quote out, or more",
            fr: "{weight} n’est pas un poids ; donnez 0 pour écarter la cotation, ou davantage";
        QuoteWithoutValue
            en: "has no volatility or price",
            fr: "n’a ni volatilité ni prix";
        QuoteTableEmpty
            en: "is empty under its header; give a row for each quote",
            fr: "est vide sous son en-tête ; donnez une ligne par cotation";
        HistoryNeedsTwoRisks
            en: "needs two or more of the columns `rates`, `equity`, `property`, and `inflation` (with `rates`) or \
                 `real_rate`",
            fr: "doit avoir au moins deux des colonnes `rates`, `equity`, `property`, et `inflation` (avec `rates`) \
                 ou `real_rate`";
        PastLevelNotPositive { level: f64 }
            en: "{level} is not above 0; give the index's levels, not its returns",
            fr: "{level} n’est pas strictement positif ; donnez les niveaux de l’indice, non ses rendements";
        DuplicateHistoryDate { line: usize }
            en: "this date is also on line {line}; keep one",
            fr: "cette date figure aussi à la ligne {line} ; gardez-en une";
        UnreadableHistoryTime { text: &'a str as Quoted }
            en: "{text} is not a time; write 2024, 2024-12, 2024-Q4 or a date",
            fr: "{text} n’est pas une période ; écrivez 2024, 2024-12, 2024-T4 ou une date";
        GiveVolatilityOrPrice
            en: "; give it, or `price`",
            fr: " ; donnez-la, ou `price`";
        StrikeFarFromIndex { strike: f64 }
            en: "the strike {strike} is far from the index; give its `spot`, or strikes as shares of it (1 at the \
                 money)",
            fr: "le prix d’exercice {strike} est loin de l’indice ; donnez son `spot`, ou des prix d’exercice en \
                 proportion de celui-ci (1 à la monnaie)";
        SpotOrStrikeNotPositive { value: f64 }
            en: "{value} is not above 0",
            fr: "{value} n’est pas strictement positif";
        OptionPriceWithoutStrike
            en: "a price needs its `strike`",
            fr: "un prix doit avoir son `strike`";
        NeitherCallNorPut { kind: &'a str as Quoted }
            en: "{kind} is neither call nor put",
            fr: "{kind} n’est ni call ni put";
        ExpiryDateWithoutValuationDate
            en: "is a date, so the market file needs its `valuation_date`",
            fr: "est une date : le fichier de marché doit donc avoir sa `valuation_date`";
        IndexOptionExpiryOutOfRange { years: f64 as Decimal(2) }
            en: "the option expires in {years} years; give a maturity above 0 and up to 100",
            fr: "l’option expire dans {years} ans ; donnez une maturité strictement positive, d’au plus 100 ans";
        NothingToCalibrate
            en: "nothing to calibrate; give one of `rates`, `equity`, `property`, `inflation` and `correlations`",
            fr: "rien à calibrer ; donnez l’un des blocs `rates`, `equity`, `property`, `inflation` et `correlations`";
        QuotesWithoutCurve
            en: "the quotes are priced on the risk-free curve; give `curve`",
            fr: "les cotations sont valorisées sur la courbe sans risque ; donnez `curve`";
        IndexWithoutData
            en: "give `options`, `history`, or `fix: {{volatility: ..}}`",
            fr: "donnez `options`, `history` ou `fix: {{volatility: ..}}`";
        IndexWithOptionsAndHistory
            en: "give `options` or `history`, not both",
            fr: "donnez `options` ou `history`, mais pas les deux";
        UnknownFixedCorrelation { hint: Message }
            en: "unknown key; {hint}",
            fr: "clé inconnue ; {hint}";
        CorrelationsWithoutData
            en: "give `history`, or the correlations under `fix`",
            fr: "donnez `history`, ou les corrélations sous `fix`";
        ShortCapsLeftOut
            en: "caps of one year or less hold no option on the one-year rate, and are left out",
            fr: "les caps d’un an ou moins ne contiennent aucune option sur le taux à un an, et sont écartés";
        NoUsableRateQuote
            en: "has no usable quote",
            fr: "n’a aucune cotation utilisable";
        UnreadableQuoteMatrix { wanted: Message, header: &'a str as Quoted }
            en: "no column `normal_vol`, `black_vol` or `price`; as a matrix, its header must hold {wanted}, not \
                 {header}",
            fr: "aucune colonne `normal_vol`, `black_vol` ou `price` ; si c’est une matrice, son en-tête doit \
                 contenir {wanted}, et non {header}";
        StrikesAsHeaders
            en: "strikes such as 0.02 or 2%",
            fr: "des taux d’exercice tels que 0,02 ou 2 %";
        TenorsAsHeaders
            en: "tenors such as 10Y",
            fr: "des ténors tels que 10Y";
        RateOptionExpired
            en: "the option has expired; give an expiry above 0",
            fr: "l’option est échue ; donnez une échéance strictement positive";
        UnusableSwapTenor { tenor: f64, longest: f64 }
            en: "a tenor of {tenor} years cannot be used: legs are annual, so give whole years from 1 to {longest}",
            fr: "un ténor de {tenor} ans est inutilisable : les jambes sont annuelles ; donnez un nombre entier \
                 d’années, de 1 à {longest}";
    }
}
