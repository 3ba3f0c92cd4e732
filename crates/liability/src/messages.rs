//! What can be wrong with a product or a model point.

use message::Message;

message::messages! {
    /// A fault or a doubt in the terms of a product.
    pub(crate) enum ProductMessage<'a> {
        UnknownGlidePath { name: &'a str as Quoted, hint: Message }
            en: "no glide path {name}; {hint}",
            fr: "aucune grille de désensibilisation {name} ; {hint}";
        NoMortalityTable
            en: "no `table`; name one, such as TF00-02",
            fr: "aucune `table` ; indiquez-en une, par exemple TF00-02";
        AnnuityShareUnused
            en: "is not used, since `exits` replace it; remove it",
            fr: "ne sert pas, car `exits` le remplace ; supprimez-le";
        PerTechnicalRateAboveZero { rate: f64 }
            en: "{rate} is too high: a PER's technical rate is at most 0 (Code des assurances, A142-1); lower it, or \
                 remove `kind: per`",
            fr: "{rate} est trop élevé : le taux technique d’un PER est d’au plus 0 (Code des assurances, A142-1) ; \
                 abaissez-le, ou supprimez `kind: per`";
        TechnicalRateAboveCap { rate: f64, highest: f64 }
            en: "{rate} is above {highest}, the highest legal technical rate at this `tme` (Code des assurances, \
                 A132-1); only older contracts may keep it",
            fr: "{rate} dépasse {highest}, le taux technique maximal pour ce `tme` (Code des assurances, A132-1) ; \
                 seuls des contrats plus anciens peuvent le conserver",
            magnitude: rate - highest;
        RebateReadAsShareOfFee { rebate: f64, rate: f64 }
            en: "{rebate} is above the fee, so it is read as a share of the fee: {rate} of the units; write that rate \
                 to say so",
            fr: "{rebate} dépasse les frais, et est donc lu comme une part de ceux-ci : {rate} des unités de compte ; \
                 écrivez ce taux pour le confirmer";
        RebateAboveFee { fee: f64 }
            en: "the rebate is a part of the fee; give at most {fee}",
            fr: "la rétrocession est une part des frais ; donnez au plus {fee}";
        SwitchUndoneByRebalancing
            en: "would be undone by the yearly rebalancing; add `rebalance: false`",
            fr: "serait annulé par le rééquilibrage annuel ; ajoutez `rebalance: false`";
        UnitTermsOnEuroProduct
            en: "acts only on model points with a `unit_linked_share`; add `support: unit_linked` for the rest",
            fr: "n’agit que sur les model points qui ont un `unit_linked_share` ; ajoutez `support: unit_linked` pour \
                 les autres";
        PerPenaltyAboveCap { penalty: f64, seniority: u32 }
            en: "{penalty} at a seniority of {seniority} is above the cap: a PER's transfer penalty is at most 1%, and \
                 0 after 5 years (Code monétaire et financier, L224-6); write at most {{0: 0.01, 5: 0}}",
            fr: "{penalty} à {seniority} ans d’ancienneté dépasse le plafond : les frais de transfert d’un PER sont \
                 d’au plus 1 %, et nuls après 5 ans (Code monétaire et financier, L224-6) ; écrivez au plus \
                 `{{0: 0.01, 5: 0}}`";
        SurrenderPenaltyAboveCap { penalty: f64, seniority: u32 }
            en: "{penalty} at a seniority of {seniority} is above the cap: a French surrender penalty is at most 5%, \
                 and 0 after 10 years (Code des assurances, R132-5-3)",
            fr: "{penalty} à {seniority} ans d’ancienneté dépasse le plafond : une pénalité de rachat est d’au plus \
                 5 %, et nulle après 10 ans (Code des assurances, R132-5-3)",
            magnitude: penalty;
        ExitsWithoutRetirementAge
            en: "no one exits without a `retirement_age`; give one, or remove the exits",
            fr: "personne ne sort sans `retirement_age` ; indiquez-le, ou supprimez les sorties";
        ExitAnnuityUnpriced
            en: "the product has no `annuity` block to price it; add one, with its table",
            fr: "le produit n’a pas de bloc `annuity` pour la tarifer ; ajoutez-en un, avec sa table";
        ExitOptionsWithoutAnnuity
            en: "this exit buys no annuity; give it an `annuity` share, or no options",
            fr: "cette sortie n’achète aucune rente ; donnez-lui une part `annuity`, ou aucune option";
        InstalmentsWithoutCapital
            en: "this exit leaves no capital to pay in parts; lower its `annuity`",
            fr: "cette sortie ne laisse aucun capital à fractionner ; abaissez sa part `annuity`";
        UnknownCompartment
            en: "a PER has compartments 1 (voluntary), 2 (employee savings) and 3 (compulsory)",
            fr: "un PER a les compartiments 1 (versements volontaires), 2 (épargne salariale) et 3 (versements \
                 obligatoires)";
        CompulsoryCompartmentPaysCapital
            en: "an exit pays capital, but compartment 3 is always paid as an annuity (Code monétaire et financier, \
                 L224-5); give each `annuity: 1`",
            fr: "une sortie verse un capital, alors que le compartiment 3 est toujours servi en rente (Code monétaire \
                 et financier, L224-5) ; donnez à chacune `annuity: 1`";
        CompulsoryCompartmentBuysHome
            en: "compartment 3 is never released to buy a home (Code monétaire et financier, L224-4); remove it",
            fr: "le compartiment 3 n’est jamais débloqué pour l’achat d’un logement (Code monétaire et financier, \
                 L224-4) ; supprimez cette clé";
        WeightsDoNotAddUp { total: f64 }
            en: "the weights add up to {total}; make them add up to 1",
            fr: "la somme des poids vaut {total} ; elle doit valoir 1";
        EmptyPremiumPattern
            en: "is empty; write [1] for level premiums, or [0] for none",
            fr: "est vide ; écrivez [1] pour des primes constantes, ou [0] pour aucune";
        LeverListedTwice
            en: "a lever is listed twice; list each once, in the order in which it is pulled",
            fr: "un levier figure deux fois ; citez chacun une fois, dans l’ordre où il est actionné";
        GlidePathAboveLegalLimit { share: f64, years: u32, profile: &'a str, safe: f64 as Percent(0), most: f64 }
            en: "a risky share of {share} at {years} years from retirement is too high: the {profile} profile needs at \
                 least {safe} in low-risk assets then (order of 7 August 2019); lower it to {most}",
            fr: "une part risquée de {share} à {years} ans de la retraite est trop élevée : le profil `{profile}` \
                 exige alors au moins {safe} d’actifs à faible risque (arrêté du 7 août 2019) ; ramenez-la à {most}";
        GlidePathKeyUnreadable
            en: "a key must be a whole number of years, `profile` or `steps`",
            fr: "une clé doit être un nombre entier d’années, `profile` ou `steps`";
        WantedGlidePath
            en: "risky shares by years to retirement, as {{0: 0.15, 5: 0.45}}",
            fr: "des parts risquées selon les années avant la retraite, comme `{{0: 0.15, 5: 0.45}}`";
        GlidePathWithoutStep
            en: "a glide path needs a step, as {{0: 0.15}}",
            fr: "une grille de désensibilisation exige un palier, comme `{{0: 0.15}}`";
        AnnuityStepsAllZero
            en: "every step is 0, so nothing is ever paid; a level annuity is {{0: 1}}",
            fr: "tous les paliers sont nuls, et rien n’est donc jamais versé ; une rente constante s’écrit `{{0: 1}}`";
        AnnuityFrequencyNotOffered { frequency: u32 }
            en: "{frequency} payments a year are not offered; use 1, 2, 4 or 12",
            fr: "{frequency} versements par an ne sont pas proposés ; choisissez 1, 2, 4 ou 12";
        LapseGapsOutOfOrder
            en: "the gaps are out of order; give alpha < beta <= gamma < delta",
            fr: "les seuils sont dans le désordre ; il faut alpha < beta <= gamma < delta";
    }

    /// A fault or a doubt in one cell of a model point.
    pub(crate) enum PointMessage<'a> {
        SexNeededByTable
            en: "is empty, but the product's table is by sex; give M or F",
            fr: "est vide, alors que la table du produit distingue les sexes ; indiquez M ou F";
        AgeOutsideTable { age: i64, table: &'a str as Quoted, first: i64, last: i64 }
            en: "age {age} is outside table {table}, which has lives from {first} to {last} for that generation; \
                 correct the age, or use another table",
            fr: "l’âge {age} est hors de la table {table}, qui a des vivants de {first} à {last} ans pour cette \
                 génération ; corrigez l’âge, ou prenez une autre table";
        NegativePointAmount { amount: f64 }
            en: "{amount} is negative; give 0 or more",
            fr: "{amount} est négatif ; donnez 0 ou plus";
        AmountWithoutPolicies
            en: "is 0, but the row has an amount; give the number of policies that hold it",
            fr: "vaut 0, alors que la ligne porte un montant ; indiquez le nombre de contrats qui le détiennent";
        AnnuitantWithoutAnnuityTerms { product: &'a str as Quoted }
            en: "product {product} has no `annuity` block to reserve it; add one",
            fr: "le produit {product} n’a pas de bloc `annuity` pour la provisionner ; ajoutez-en un";
        AnnuitantReserveUnused
            en: "is not used for an annuity in payment, whose reserve is computed; leave it empty",
            fr: "ne sert pas pour une rente en service, dont la provision est calculée ; laissez la cellule vide";
        AnnuitantPremiumUnused
            en: "is not used for an annuity in payment; leave it empty",
            fr: "ne sert pas pour une rente en service ; laissez la cellule vide";
        CompulsoryCompartmentWithoutAnnuity { product: &'a str as Quoted }
            en: "compartment 3 is always paid as an annuity (Code monétaire et financier, L224-5); give product \
                 {product} an `annuity` and a `retirement_age`",
            fr: "le compartiment 3 est toujours servi en rente (Code monétaire et financier, L224-5) ; donnez au \
                 produit {product} un bloc `annuity` et un `retirement_age`";
    }
}
