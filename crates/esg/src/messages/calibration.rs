//! What can be wrong with market quotes, and with the fit to them.

use message::Message;

message::messages! {
    /// A quoted instrument, in a sentence.
    pub(crate) enum InstrumentName {
        SwaptionName
            en: "swaption",
            fr: "swaption";
        CapName
            en: "cap",
            fr: "cap";
        EquityOptionName
            en: "equity option",
            fr: "option sur actions";
        PropertyOptionName
            en: "property option",
            fr: "option sur immobilier";
        InflationSwapName
            en: "inflation swap",
            fr: "swap d’inflation";
    }

    /// Why no market would make a quote.
    pub(crate) enum QuoteFault {
        QuotedVolatilityNotPositive { volatility: f64 }
            en: "the volatility {volatility} is not above 0; correct it, or remove the quote",
            fr: "la volatilité {volatility} n’est pas strictement positive ; corrigez-la, ou supprimez la cotation";
        QuotedVolatilityTooHigh { volatility: f64, highest: f64 }
            en: "the volatility {volatility} is above {highest}, so it seems to be in percent or basis points; give a \
                 decimal (0.0065 for 65 bp, 0.2 for 20%), or write its % sign",
            fr: "la volatilité {volatility} dépasse {highest}, et semble donc en pourcentage ou en points de base ; \
                 donnez un nombre décimal (0,0065 pour 65 pb, 0,2 pour 20 %), ou écrivez son signe %";
        LognormalQuoteOnNegativeRate { rate: f64 as Decimal(4) }
            en: "a lognormal volatility needs rates above 0, and one is {rate}; give the quote's `shift`, or a normal \
                 volatility",
            fr: "une volatilité lognormale exige des taux strictement positifs, et l’un d’eux vaut {rate} ; donnez le \
                 `shift` de la cotation, ou une volatilité normale";
        QuotedPriceBelowIntrinsicValue { price: f64, intrinsic: f64 as Decimal(6) }
            en: "the price {price} is not above the option's value at no volatility, {intrinsic}",
            fr: "le prix {price} ne dépasse pas la valeur de l’option à volatilité nulle, {intrinsic}";
        QuotedPriceImpliesHugeVolatility { price: f64 }
            en: "the price {price} implies a volatility above 500 bp; give prices for a notional of 1",
            fr: "le prix {price} implique une volatilité de plus de 500 pb ; donnez les prix pour un nominal de 1";
        QuotedPriceOutOfBounds { price: f64, least: f64 as Decimal(6), most: f64 as Decimal(6) }
            en: "the price {price} is not between {least} and {most}, as any volatility would make it; check it, the \
                 strike and `spot`, which must be in one unit",
            fr: "le prix {price} n’est pas compris entre {least} et {most}, comme il le serait pour toute \
                 volatilité ; vérifiez-le, ainsi que le prix d’exercice et `spot`, qui doivent avoir la même unité";
    }

    /// A fault or a doubt in a calibration.
    pub(crate) enum CalibrationMessage<'a> {
        CurveEndsBeforeQuotes { last: f64, reach: f64 as Count }
            en: "the curve ends at {last} years and is extended to {reach} with its last forward rate",
            fr: "la courbe s’arrête à {last} ans et est prolongée jusqu’à {reach} ans par son dernier taux à terme",
            magnitude: reach - last;
        TooFewQuotes { quotes: usize, parameters: usize }
            en: "too few quotes: {quotes} different ones with a weight, for {parameters} parameters; add quotes, or \
                 set some parameters under `fix`",
            fr: "trop peu de cotations : {quotes} distinctes et pondérées, pour {parameters} paramètres ; ajoutez des \
                 cotations, ou fixez des paramètres sous `fix`";
        OptionFitsPoorly { option: Message, market: f64, model: f64 as Decimal(6) }
            en: "poor fit: the {option} is quoted at {market}, and the model gives {model}; check the quote, or leave \
                 it out",
            fr: "mauvais ajustement ({option}) : la cotation est de {market}, et le modèle donne {model} ; vérifiez \
                 la cotation, ou écartez-la",
            magnitude: (model / market - 1.0).abs();
        MoreQuotesFitPoorly { count: usize }
            en: " ({count} more quotes fit poorly)",
            fr: " (autres cotations mal ajustées : {count})";
        InflationSwapFitsPoorly { maturity: f64, rate: f64, basis_points: f64 as Count }
            en: "poor fit: the {maturity}-year swap is quoted at {rate}, {basis_points} bp from the model; check the \
                 quote, or use `model: jarrow_yildirim`, which meets every swap",
            fr: "mauvais ajustement : le swap à {maturity} an(s) est coté {rate}, à {basis_points} pb du modèle ; \
                 vérifiez la cotation, ou prenez `model: jarrow_yildirim`, qui reproduit tous les swaps",
            magnitude: basis_points;
        InflationVolatilityIsStandIn { values: &'a [String] }
            en: "swaps say nothing of volatility, so {{{values}}} is a stand-in; give your own under `fix`",
            fr: "les swaps ne disent rien de la volatilité : `{{{values}}}` est retenu par défaut ; donnez vos \
                 valeurs sous `fix`";
        FittedParameterOnBound { key: &'a str, bound: f64 }
            en: "`{key}` ended on its bound, {bound}: the quotes ask for what the model cannot give; check them, or \
                 set the parameter under `fix`",
            fr: "`{key}` a atteint sa borne, {bound} : les cotations demandent ce que le modèle ne peut pas donner ; \
                 vérifiez-les, ou fixez le paramètre sous `fix`";
        IndexFittedWithCertainRates
            en: "there is no `rates` block, so the options are fitted as if rates were certain; with random rates, \
                 long options will be worth more in the scenarios than in the market",
            fr: "il n’y a pas de bloc `rates` : les options sont calibrées comme si les taux étaient déterministes ; \
                 avec des taux stochastiques, les options longues vaudront plus dans les scénarios que sur le marché";
        SeriesHasTooFewChanges { changes: usize, fewest: usize }
            en: "too few dates: {changes} changes, where {fewest} at least are needed",
            fr: "trop peu de dates : {changes} variation(s), alors qu’il en faut au moins {fewest}";
        SeriesNeverLeavesTrend
            en: "the series never leaves its trend, so it shows no risk; check it, or use `fix`",
            fr: "la série ne s’écarte jamais de sa tendance, et ne montre donc aucun risque ; vérifiez-la, ou \
                 utilisez `fix`";
        SeriesTooVolatile { volatility: f64 as Percent(0) }
            en: "the series has a yearly volatility of {volatility}; check its levels and its dates",
            fr: "la série a une volatilité annuelle de {volatility} ; vérifiez ses niveaux et ses dates";
    }
}
