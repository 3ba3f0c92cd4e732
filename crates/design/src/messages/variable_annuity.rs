//! The messages of `kind: variable_annuity`.

message::messages! {
    /// What the tariff of a variable annuity says.
    pub enum TariffMessage<'a> {
        NothingToPrice
            en: "nothing is priced; give `fees` to find volatilities, or a `quote` to find a fee",
            fr: "rien n’est tarifé ; donnez `fees` pour obtenir des volatilités, ou `quote` pour obtenir des frais";
        CapWithoutRatchet
            en: "caps only a ratchet; add `ratchet: true`",
            fr: "ne plafonne qu’un cliquet ; ajoutez `ratchet: true`";
        HedgeWithoutQuote
            en: "hedges the put of a `quote`; add one",
            fr: "couvre le put d’un bloc `quote` ; ajoutez-en un";
        TableEndsBeforeTerm { table: &'a str, last: u32 }
            en: "{table} ends at {last}, so everyone dies before the term",
            fr: "{table} s’arrête à {last} ans : tous les assurés décèdent avant le terme";
        FeeSetsNoVolatilityLimit { fee: f64 as Percent(2), highest: f64 as Percent(0) }
            en: "at {fee}, its budget buys the put at any volatility up to {highest}, so it sets no limit",
            fr: "à {fee}, le budget achète le put à toute volatilité jusqu’à {highest}, et ne fixe donc aucune limite";
        FeeBuysNoPut { fee: f64 as Percent(2) }
            en: "at {fee}, the guarantee cannot be funded: the budget does not buy the put even with no volatility",
            fr: "à {fee}, la garantie ne peut pas être financée : le budget n’achète pas le put, même à volatilité \
                 nulle";
        EuroVolatilityTakesBudget { fee: f64 as Percent(2) }
            en: "at {fee}, the euro fund's own volatility takes all that the budget pays for",
            fr: "à {fee}, la volatilité du fonds en euros absorbe à elle seule tout ce que le budget finance";
        ProfileTakesAllVolatility { fee: f64 as Percent(2) }
            en: "at {fee}, the `profile`'s calm units take all the volatility allowed",
            fr: "à {fee}, les unités de compte prudentes de `profile` absorbent toute la volatilité admise";
        NoFeeBuysQuotedPut { highest: f64 as Percent(0) }
            en: "the guarantee cannot be funded: no fee up to {highest} buys its put; lower the guarantee or the \
                 volatility",
            fr: "la garantie ne peut pas être financée : aucuns frais jusqu’à {highest} n’achètent son put ; abaissez \
                 la garantie ou la volatilité";
        FeeForVolatility { volatility: f64 as Percent(1), fee: f64 as Percent(2) }
            en: "Units with a volatility of {volatility} need a fee of {fee} a year.",
            fr: "Des unités de compte d’une volatilité de {volatility} exigent des frais de {fee} par an.";
        NoFeeForVolatility { volatility: f64 as Percent(1) }
            en: "No fee funds the guarantee on units with a volatility of {volatility}.",
            fr: "Aucuns frais ne financent la garantie sur des unités de compte d’une volatilité de {volatility}.";
        VolatilityForFee { fee: f64 as Percent(2), volatility: f64 as Percent(1) }
            en: "A fee of {fee} a year pays for a volatility of {volatility}.",
            fr: "Des frais de {fee} par an financent une volatilité de {volatility}.";
        NoVolatilityForAnyFee
            en: "None of the fees gives a volatility.",
            fr: "Aucun des niveaux de frais ne donne de volatilité.";
    }
}
