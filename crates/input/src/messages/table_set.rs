//! What is deduced, or cannot be, from a scenario set that another generator wrote as one table.

use message::{
    Message,
    format::{Formatted, Quoted},
};

message::messages! {
    /// A note or a fault on how a table of scenarios is written.
    pub(crate) enum TableSetMessage<'a> {
        SetVariablesDeduced { readings: Vec<Message> }
            en: "read by their names: {readings}; correct any with `columns` or `as`, under `scenarios`",
            fr: "lus d’après leur nom : {readings} ; corrigez au besoin avec `columns` ou `as`, sous `scenarios`";
        SetVariableReadAs { name: &'a str as Quoted, ours: &'a str, holds: Message }
            en: "{name} as `{ours}` ({holds})",
            fr: "{name} comme `{ours}` ({holds})";
        HoldsPrices
            en: "prices",
            fr: "prix";
        HoldsCashAccount
            en: "an account, whose inverse is the deflator",
            fr: "compte capitalisé, dont l’inverse est le déflateur";
        HoldsIndex
            en: "an index",
            fr: "indice";
        HoldsTotalReturnIndex
            en: "a total-return index",
            fr: "indice revenus réinvestis";
        HoldsAnnualRates
            en: "annually compounded rates",
            fr: "taux actuariels";
        HoldsContinuousRates
            en: "continuously compounded rates",
            fr: "taux continus";
        HoldsReturns
            en: "the return of the step just ended",
            fr: "rendement du pas écoulé";
        HoldsLogReturns
            en: "the log return of the step just ended",
            fr: "log-rendement du pas écoulé";
        HeldInPercent
            en: ", in percent",
            fr: ", en pourcentage";
        SetVariablesIgnored { count: usize, names: Vec<Formatted<&'a str, Quoted>> }
            en: "variables that are not read ({count}): {names}",
            fr: "variables non lues ({count}) : {names}",
            magnitude: count as f64;
        SetNumberedFromZero { count: usize }
            en: "scenarios are numbered from 0, and all {count} are read; if scenario 0 is the deterministic one, \
                 remove it",
            fr: "les scénarios sont numérotés à partir de 0, et les {count} sont lus ; si le scénario 0 est le \
                 scénario déterministe, retirez-le";
        SetRenumbered { first: &'a str as Quoted, last: &'a str as Quoted, count: usize }
            en: "scenarios {first} to {last} are numbered 1 to {count} here",
            fr: "les scénarios {first} à {last} sont ici numérotés de 1 à {count}";
        SetTimesInSteps { per_year: u32 }
            en: "times are read as steps of which {per_year} make a year",
            fr: "le temps est lu en pas dont {per_year} font une année";
        SetTimesShifted { first: &'a str as Quoted, years: f64 as Decimal(2) }
            en: "the first time, {first}, is read as {years} years after the valuation date",
            fr: "la première date, {first}, est placée {years} an après la date d’évaluation";
        SetStepsInsideYears
            en: "has steps inside the year; the set is taken at whole years",
            fr: "a des pas infra-annuels ; le jeu est retenu aux années entières";
        SetOpeningAdded { levels: Vec<f64> }
            en: "has no year 0: its zero-coupon prices are taken from the run's curve, and equity, property and the \
                 price index start from {levels}",
            fr: "n’a pas d’année 0 : ses prix zéro-coupon sont pris sur la courbe du calcul, et les actions, \
                 l’immobilier et l’indice des prix partent de {levels}";
        SetTermsInterpolated { terms: Vec<f64> }
            en: "gives the zero-coupon terms {terms}; the others are interpolated along the curve",
            fr: "donne les maturités zéro-coupon {terms} ; les autres sont interpolées le long de la courbe";
        SetVariablesMissing { variables: &'a str }
            en: "has no rows for `{variables}`: a set has the deflator, the three indices and zero-coupon bonds",
            fr: "n’a pas de lignes pour `{variables}` : un jeu a le déflateur, les trois indices et des zéro-coupons";
        SetVariablesRival { first: &'a str as Quoted, second: &'a str as Quoted, name: &'a str }
            en: "{first} and {second} could each be `{name}`; choose under `scenarios`, as `columns: {{{name}: ITS \
                 NAME}}`, or keep some rows with `rows`",
            fr: "{first} et {second} pourraient chacun être `{name}` ; choisissez sous `scenarios`, avec `columns: \
                 {{{name}: SON NOM}}`, ou gardez certaines lignes avec `rows`";
        SetVariableUnknown { file: &'a str, name: &'a str as Quoted, hint: Message }
            en: "{file} has no variable {name}; {hint}",
            fr: "{file} n’a pas de variable {name} ; {hint}";
        SetBondPatternUnmet { file: &'a str, name: &'a str as Quoted }
            en: "no variable of {file} is named like {name}; write their name with {{term}} in place of the term, as \
                 \"ZCB({{term}})\"",
            fr: "aucune variable de {file} ne se nomme comme {name} ; écrivez leur nom avec {{term}} à la place de la \
                 maturité, par exemple \"ZCB({{term}})\"";
        SetLabelUnlikeOthers { text: &'a str as Quoted }
            en: "{text} is not numbered like the other scenarios; remove its rows, or number it",
            fr: "{text} n’est pas numéroté comme les autres scénarios ; supprimez ses lignes, ou numérotez-le";
        SetTimeUnreadable { text: &'a str as Quoted }
            en: "{text} is not a time; give years from 0, the valuation date, or months, calendar years or dates",
            fr: "{text} n’est pas une date de projection ; donnez des années à partir de 0, la date d’évaluation, ou \
                 des mois, des années civiles ou des dates";
        SetValueMissing { scenario: &'a str, name: &'a str as Quoted, year: f64 }
            en: "scenario {scenario} has no {name} at year {year}; each needs every variable in every year",
            fr: "le scénario {scenario} n’a pas de {name} à l’année {year} ; chacun doit avoir toutes les variables \
                 chaque année";
        SetVariableTwice { scenario: &'a str, name: &'a str as Quoted, line: usize }
            en: "scenario {scenario} has {name} twice, first on line {line}; keep one",
            fr: "le scénario {scenario} a deux fois {name}, d’abord à la ligne {line} ; gardez-en un";
        SetGrowthImplausible { growth: f64 as Percent(0) }
            en: "gives a change of {growth} in one year; if it holds rates in percent, say so with `as` and `units`, \
                 under `scenarios`",
            fr: "donne une variation de {growth} en un an ; s’il s’agit de taux en pourcentage, précisez-le avec \
                 `as` et `units`, sous `scenarios`";
        SetRateInsideYears { name: &'a str as Quoted }
            en: "with steps shorter than a year, {name} could be the rate of a step or of a year; give its index",
            fr: "avec des pas infra-annuels, {name} peut être le taux d’un pas ou d’une année ; donnez son indice";
        SetBaseUnknown { name: &'a str as Quoted, mean: f64 as Decimal(4) }
            en: "has no year 0, and {name} starts at {mean} on average, which does not tell its level at the \
                 valuation date; add year 0",
            fr: "n’a pas d’année 0, et {name} débute à {mean} en moyenne, ce qui ne dit pas son niveau à la date \
                 d’évaluation ; ajoutez l’année 0";
        SetRebasedWithoutOpening
            en: "has no year 0, so the curve that it was made on is unknown and `rebase` cannot move it; add year 0",
            fr: "n’a pas d’année 0 : sa courbe d’origine est inconnue, et `rebase` ne peut pas le recaler ; ajoutez \
                 l’année 0";
    }
}
