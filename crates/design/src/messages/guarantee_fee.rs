//! The messages of `kind: guarantee_fee`.

use message::Message;

use super::common::YearRanges;

message::messages! {
    /// What the price of a floor at retirement says.
    pub enum FeeMessage {
        PutPricedWithOwnDrift
            en: "with a drift of its own the put is not a market price, and the fee may not pay for a hedge; leave it \
                 out to price at the curve's forward rates",
            fr: "avec une tendance propre, le put n’est pas à un prix de marché, et les frais peuvent ne pas financer \
                 une couverture ; omettez-la pour tarifer aux taux à terme de la courbe";
        GlidePathBesideFeeCap
            en: "give `glide_path` to price it or `fee_cap` to find it, not both",
            fr: "donnez `glide_path` pour tarifer une grille ou `fee_cap` pour la chercher, mais pas les deux";
        NeitherGlidePathNorFeeCap
            en: "give `glide_path` to price it, or `fee_cap` to find it",
            fr: "donnez `glide_path` pour tarifer une grille, ou `fee_cap` pour la chercher";
        DeathsNeedRetirementAge
            en: "deaths need a `retirement_age` too",
            fr: "les décès exigent aussi `retirement_age`";
        RetirementAgeWithoutTable
            en: "no one dies without a `table`; add one",
            fr: "personne ne décède sans `table` ; ajoutez-en une";
        HorizonReachesBeforeBirth { horizon: u32, age: u32 }
            en: "{horizon} years before {age} is before birth; shorten `horizon`",
            fr: "{horizon} ans avant l’âge de {age} ans, l’épargnant n’est pas né ; raccourcissez `horizon`";
        NoFeeCoversGuarantee { terms: YearRanges }
            en: "no fee covers the guarantee with {terms} years to retirement: discounted, it is worth the whole \
                 premium or more; lower it",
            fr: "aucuns frais ne couvrent la garantie pour {terms} an(s) avant la retraite : actualisée, elle vaut au \
                 moins toute la prime ; abaissez-la",
            magnitude: terms.count();
        NoShareUnderFeeCap { terms: YearRanges }
            en: "the search meets no share under the cap with {terms} years to retirement, so no glide path was \
                 found; raise it, or lower `guarantee`",
            fr: "la recherche ne trouve aucune part sous le plafond pour {terms} an(s) avant la retraite, et donc \
                 aucune grille ; relevez-le, ou abaissez `guarantee`",
            magnitude: terms.count();
        GuaranteeFeePassesCap { terms: YearRanges, highest: f64 as Percent(2) }
            en: "the fee that pays for the guarantee passes the cap with {terms} years to retirement, up to \
                 {highest}; cap it with `measure: fee`",
            fr: "les frais qui financent la garantie dépassent le plafond pour {terms} an(s) avant la retraite, \
                 jusqu’à {highest} ; plafonnez-les avec `measure: fee`",
            magnitude: highest;
        RiskyShareAboveLimit { terms: YearRanges }
            en: "the risky share is above the `limit` with {terms} years to retirement",
            fr: "la part risquée dépasse `limit` pour {terms} an(s) avant la retraite",
            magnitude: terms.count();
        FloorOfPremium { guarantee: f64 as Percent(1) }
            en: "a floor of {guarantee} of the premium",
            fr: "un plancher de {guarantee} de la prime";
        NoGlidePathUnderCap { floor: Message, cap: f64 as Percent(2) }
            en: "No glide path was found that keeps {floor} under a cap of {cap} a year.",
            fr: "Aucune grille trouvée ne tient {floor} sous un plafond de {cap} par an.";
        GlidePathUnderCap {
            cap: f64 as Percent(2),
            floor: Message,
            first_share: f64 as Percent(1),
            years: u32,
            last_share: f64 as Percent(1),
        }
            en: "Under a cap of {cap} a year, {floor} allows {first_share} in the risky fund {years} years from \
                 retirement, and {last_share} in the last year.",
            fr: "Sous un plafond de {cap} par an, {floor} autorise {first_share} dans le support risqué à {years} \
                 an(s) de la retraite, et {last_share} la dernière année.";
        NoFeeAtAnyTerm { floor: Message }
            en: "No fee pays for {floor}, at any term.",
            fr: "Aucuns frais ne financent {floor}, quelle que soit la durée.";
        NoFeeAtSomeTerms { floor: Message, unpriced: usize, highest: f64 as Percent(2) }
            en: "No fee pays for {floor} at {unpriced} of the terms; at the others it costs up to {highest} a year.",
            fr: "Aucuns frais ne financent {floor} pour {unpriced} des durées ; pour les autres, il coûte jusqu’à \
                 {highest} par an.";
        CostOfFloor { floor: Message, highest: f64 as Percent(2) }
            en: "On this glide path, {floor} costs up to {highest} a year.",
            fr: "Sur cette grille, {floor} coûte jusqu’à {highest} par an.";
    }
}
