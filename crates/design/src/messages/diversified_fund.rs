//! The messages of `kind: diversified_fund`.

message::messages! {
    /// What a diversified fund says.
    pub enum FundMessage<'a> {
        FundTermNotWhole { term: f64 }
            en: "{term} is not a whole number of years",
            fr: "{term} n’est pas un nombre entier d’années";
        LeversWithoutMarket
            en: "are compared on simulated paths; add a `market`",
            fr: "les leviers sont comparés sur des trajectoires simulées ; ajoutez un bloc `market`";
        TermLeavesNoPremiumYear { last_year: u32 }
            en: "the fund closes in year {last_year}, so this term leaves no year of premium; shorten it, or raise \
                 `premium_years`",
            fr: "le fonds ferme à l’année {last_year}, et cette durée ne laisse donc aucune année de versement ; \
                 raccourcissez-la, ou augmentez `premium_years`";
        ProvisionTakesWholePremium { term: u32, share: f64 as Percent(2) }
            en: "the guarantee cannot be funded: over {term} years its PM is {share} of the premium; lower the \
                 guarantee, or raise `discount_rate`",
            fr: "la garantie ne peut pas être financée : sur {term} an(s), sa PM vaut {share} de la prime ; abaissez \
                 la garantie, ou augmentez `discount_rate`";
        AllocationToAbsentProvision
            en: "goes pro rata to a provision that no holder has; give this share to another key",
            fr: "est réparti au prorata d’une provision qu’aucun adhérent ne détient ; affectez cette part à une \
                 autre clé";
        AllocationAboveAmount { total: f64 }
            en: "the shares add up to {total}, more than the amount; make them add up to 1",
            fr: "la somme des parts vaut {total}, soit plus que le montant ; elle doit valoir 1";
        AllocationBelowAmount { total: f64 }
            en: "the shares add up to {total}, so part of the amount goes to no one",
            fr: "la somme des parts vaut {total} : une partie du montant ne va à personne",
            magnitude: 1.0 - total;
        GuaranteeShareAtEntry { share: f64 as Percent(1) }
            en: "The guarantee takes {share} of a premium at entry.",
            fr: "La garantie mobilise {share} d’une prime à l’entrée.";
        SaversReturnAndCalls { median: f64 as Percent(2), calls: f64 as Percent(1) }
            en: "Savers earn a median {median} a year, and shareholders pay in on {calls} of paths.",
            fr: "Les épargnants obtiennent un rendement médian de {median} par an, et les actionnaires sont appelés \
                 sur {calls} des trajectoires.";
        TwoLeversTie { first: &'a str, second: &'a str }
            en: "The levers {first} and {second} matter most, too alike to rank.",
            fr: "Les leviers {first} et {second} pèsent le plus, sans qu’on puisse les départager.";
        StrongestLever { lever: &'a str }
            en: "The lever that matters most is {lever}.",
            fr: "Le levier qui pèse le plus est {lever}.";
    }
}
