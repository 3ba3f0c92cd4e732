//! The messages of `kind: structured_fund`.

use message::Message;

message::messages! {
    /// What a comparison of structured funds says.
    pub enum StructureMessage<'a> {
        KeyOfOtherFundType { owner: &'a str }
            en: "belongs to `type: {owner}`; remove it, or change the type",
            fr: "relève de `type: {owner}` ; supprimez cette clé, ou changez de type";
        FundTypeNeedsKey { owner: &'a str }
            en: "is missing; `type: {owner}` needs it",
            fr: "manque ; `type: {owner}` l’exige";
        AveragingHasNoDate
            en: "`count` and `per_year` must be 1 or more",
            fr: "`count` et `per_year` doivent valoir au moins 1";
        AveragingDatesOffSteps { per_year: u32, steps: u32 }
            en: "{per_year} dates a year do not fall on {steps} steps a year; make `steps_per_year` a multiple of \
                 {per_year}",
            fr: "{per_year} constatations par an ne tombent pas sur {steps} pas par an ; prenez pour `steps_per_year` \
                 un multiple de {per_year}";
        AveragingReachesStart { count: u32, per_year: u32, most: u32 }
            en: "{count} dates at {per_year} a year reach back to the start; give at most {most}",
            fr: "{count} constatations à raison de {per_year} par an remontent jusqu’à l’origine ; donnez-en au plus \
                 {most}";
        GuaranteeTakesWholeInvestment { cost: f64 as Decimal(4), net: Option<Message> }
            en: "cannot be funded: it costs {cost} today, which takes the whole investment of 1{net}; lower it, or \
                 lengthen the term if rates are positive",
            fr: "ne peut pas être financée : elle coûte {cost} aujourd’hui, soit tout l’investissement de 1{net} ; \
                 abaissez-la, ou allongez la durée si les taux sont positifs";
        InvestmentAfterFees { budget: f64 as Decimal(4) }
            en: " ({budget} after fees)",
            fr: " ({budget} après frais)";
        FormulaOptionWorthless
            en: "cannot be found, as the option is worth nothing; lower `strike`, raise `cap`, or give a participation",
            fr: "ne peut pas être calculée, car l’option ne vaut rien ; abaissez `strike`, relevez `cap`, ou donnez \
                 une participation";
        OfferCostsMoreThanInvested { excess: f64 as Percent(2) }
            en: "this offer cannot be funded: it costs {excess} more than is invested; lower it",
            fr: "cette offre ne peut pas être financée : elle coûte {excess} de plus que la somme investie ; abaissez \
                 la participation",
            magnitude: excess;
        BestStructuredFunds {
            term: u32,
            best: &'a str,
            median: f64 as Percent(2),
            safest: &'a str,
            worst_case: f64 as Percent(2),
        }
            en: "Over {term} years, the highest median return is that of {best} ({median} a year); the highest in the \
                 worst case in ten is that of {safest} ({worst_case} a year).",
            fr: "Sur {term} an(s), le meilleur rendement médian est celui de {best} ({median} par an) ; le meilleur \
                 dans le pire cas sur dix est celui de {safest} ({worst_case} par an).";
    }
}
