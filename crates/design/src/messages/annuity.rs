//! The messages of `kind: annuity_quote` and `kind: pension_outcome`.

use message::Message;

message::messages! {
    /// What an annuity quote says.
    pub enum QuoteMessage {
        AnnuityQuoteNeedsSex
            en: "is missing; with a table for each sex, give male or female",
            fr: "manque ; avec une table par sexe, indiquez male ou female";
        QuotedSurvivorNotBorn
            en: "the survivor would not be born yet; give a smaller gap",
            fr: "le réversataire ne serait pas encore né ; réduisez l’écart d’âge";
        QuotedAnnuityNeverPaid
            en: "no one in the table lives to a first payment, so no annuity can be bought; give a lower age",
            fr: "personne dans la table ne survit jusqu’au premier arrérage, et aucune rente ne peut donc être \
                 achetée ; donnez un âge plus bas";
        QuotedAnnuityUnderMinimum { annuity: f64 as Decimal(2) }
            en: "the annuity of {annuity} is under it, so the capital is paid instead",
            fr: "la rente de {annuity} est inférieure à ce minimum : le capital est versé à sa place";
        CapitalBuysAnnuity { age: u32, capital: f64 as Decimal(2), annuity: f64 as Decimal(2) }
            en: "At {age}, a capital of {capital} buys an annuity of {annuity} a year.",
            fr: "À {age} ans, un capital de {capital} procure une rente de {annuity} par an.";
        CapitalBuysTooSmallAnnuity { age: u32, capital: f64 as Decimal(2), annuity: f64 as Decimal(2) }
            en: "At {age}, a capital of {capital} would buy {annuity} a year, under the minimum: it is paid as \
                 capital.",
            fr: "À {age} ans, un capital de {capital} procurerait {annuity} par an, sous le minimum : il est versé en \
                 capital.";
    }

    /// What a comparison of pensions says.
    pub enum PensionMessage<'a> {
        PensionNeverPaid
            en: "no one in the table lives to a first payment; give a lower age",
            fr: "personne dans la table ne survit jusqu’au premier arrérage ; donnez un âge plus bas";
        ShiftedRateNotPositive { rate: f64 }
            en: "black_karasinski takes the logarithm of {rate} plus `shift`; raise `shift`",
            fr: "black_karasinski prend le logarithme de {rate} plus `shift` ; augmentez `shift`";
        RateSpeedsEqual
            en: "the two speeds must differ; give the short rate's first, as [0.3, 0.1]",
            fr: "les deux vitesses doivent différer ; donnez d’abord celle du taux court, par exemple `[0.3, 0.1]`";
        ShiftOnVasicekRate
            en: "has no effect on a Vasicek rate; add `model: black_karasinski`",
            fr: "est sans effet sur un taux de Vasicek ; ajoutez `model: black_karasinski`";
        NothingPaidIntoPension
            en: "nothing is paid in, so every pension is 0; give this or a `capital`",
            fr: "rien n’est versé, et toutes les rentes sont donc nulles ; renseignez cette clé ou `capital`";
        InflationBesideRealRates
            en: "`real_rates` already decide inflation; give one of the two",
            fr: "`real_rates` détermine déjà l’inflation ; ne donnez que l’un des deux";
        StrategyAboveWhole { total: f64, years: u32 }
            en: "equity and bonds add up to {total} at {years} years from retirement; keep them to 1 or less",
            fr: "actions et obligations totalisent {total} à {years} an(s) de la retraite ; ne dépassez pas 1";
        PutAtRealWorldPrice
            en: "the put costs its real-world mean payoff, which is too cheap: no market sells it for that; give an \
                 implied `volatility`",
            fr: "le put coûte son paiement moyen en monde réel, ce qui est trop peu : aucun marché ne le vend à ce \
                 prix ; donnez une volatilité implicite dans `volatility`";
        PensionCapitalBelowZero { capital: Message }
            en: "{capital} falls below 0 on some paths, as a year's return does below −100%; lower the put's cost, or \
                 the rates' volatilities",
            fr: "{capital} devient négatif sur certaines trajectoires, où le rendement d’une année passe sous \
                 −100 % ; abaissez le coût du put, ou les volatilités des taux";
        BestPensions { best: &'a str, median: f64 as Auto, safest: &'a str, worst_case: f64 as Auto }
            en: "In today's money and with no put, the highest median pension is that of {best} ({median}); the \
                 highest in the worst case in a hundred is that of {safest} ({worst_case}).",
            fr: "En monnaie constante et sans put, la meilleure rente médiane est celle de {best} ({median}) ; la \
                 meilleure dans le pire cas sur cent est celle de {safest} ({worst_case}).";
    }
}
