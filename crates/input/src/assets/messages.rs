//! What can be wrong with the terms of a holding.

message::messages! {
    /// A fault or a doubt in the terms of a holding.
    pub(super) enum AssetMessage<'a> {
        AssetColumnNotAskedFor { name: &'a str }
            en: "is not read, as the run has no `calendar`; add one, or name this column as `{name}` under \
                 `assets.columns` (or write `{name}: none` there)",
            fr: "n’est pas lue, car le calcul n’a pas de `calendar` ; ajoutez-en un, ou désignez cette colonne comme \
                 `{name}` sous `assets.columns` (ou écrivez-y `{name}: none`)";
        BondSectorsNotGiven { value: f64 as Amount }
            en: "there is no `sector` column, so bonds worth {value} are all charged as companies'; add it, as states \
                 are exempt",
            fr: "il n’y a pas de colonne `sector` : {value} d’obligations sont toutes choquées comme celles \
                 d’entreprises ; ajoutez-la, car les États sont exemptés",
            magnitude: value;
        NotACic { text: &'a str as Quoted }
            en: "{text} is not a CIC code, which has two letters and two characters, as FR21",
            fr: "{text} n’est pas un code CIC, qui compte deux lettres et deux caractères, comme FR21";
        CicWithoutClass { text: &'a str as Quoted }
            en: "no class is projected for the CIC code {text}; give the line the `class` that is nearest to it",
            fr: "aucune classe n’est projetée pour le code CIC {text} ; donnez à la ligne la `class` la plus proche";
        FundNotDescribed { value: f64 as Amount }
            en: "a fund of {value} is taken for equity of type 2, as nothing says what it holds; list its holdings \
                 under `look_through`, or give its `duration` and `rating` if it holds bonds, or its `equity_type`",
            fr: "un fonds de {value} est traité en actions de type 2, car rien ne dit ce qu’il détient ; donnez son \
                 inventaire sous `look_through`, ou sa `duration` et son `rating` s’il est obligataire, ou son \
                 `equity_type`",
            magnitude: value;
        InfrastructureByCic { value: f64 as Amount }
            en: "a fund of {value} has the lighter charge of qualifying infrastructure, on its CIC code alone; give \
                 `infrastructure` as its `equity_type` to confirm it, or 2",
            fr: "un fonds de {value} a le choc allégé des infrastructures éligibles, sur son seul code CIC ; \
                 indiquez `infrastructure` dans `equity_type` pour le confirmer, ou 2",
            magnitude: value;
        MortgageWithoutCollateral { value: f64 as Amount }
            en: "a mortgage of {value} is charged as an unsecured loan; if it is on a home and meets Article 191, \
                 give the home's value as its `collateral`",
            fr: "un prêt hypothécaire de {value} est choqué comme un prêt sans garantie ; s’il porte sur un logement \
                 et respecte l’article 191, donnez la valeur de celui-ci dans `collateral`",
            magnitude: value;
        SwapTakenForPayer
            en: "the swap is taken to pay the fixed rate, or to receive it if its nominal is negative; write `payer` \
                 or `receiver` as its `kind`",
            fr: "le swap est supposé payer le taux fixe, ou le recevoir si son nominal est négatif ; indiquez \
                 `payer` ou `receiver` dans `kind`";
        DerivativeNominalZero
            en: "is 0, but a derivative needs a nominal; give one, or remove the line",
            fr: "vaut 0, alors qu’un dérivé exige un nominal ; donnez-en un, ou supprimez la ligne";
        OptionValueAgainstNominal { value: f64 as Amount }
            en: "a cap or a floor worth {value} has a nominal of the other sign; both are negative for one that was \
                 sold, and otherwise positive",
            fr: "un cap ou un floor qui vaut {value} a un nominal de signe contraire ; les deux sont négatifs s’il a \
                 été vendu, et positifs sinon";
        HoldingNotKnown
            en: "is taken for equity of type 2, as its class is not projected inside a fund, or it has neither a \
                 `duration` nor a `maturity`",
            fr: "est traitée en actions de type 2, car sa classe n’est pas projetée dans un fonds, ou elle n’a ni \
                 `duration` ni `maturity`";
        HoldingsOfNoFund { parent: &'a str as Quoted }
            en: "the holdings of {parent} are not used, as no line of class `collective` has that id",
            fr: "l’inventaire de {parent} ne sert pas, car aucune ligne de classe `collective` n’a cet identifiant";
        HoldingsWithoutShares { parent: &'a str as Quoted }
            en: "the holdings of {parent} need a `weight` each, or else a `market_value` each, with a sum above 0",
            fr: "les lignes de {parent} exigent chacune un `weight`, ou chacune une `market_value`, de somme positive";
        HoldingWeightsAboveWhole { parent: &'a str as Quoted, total: f64 as Decimal(4) }
            en: "the weights of the holdings of {parent} add up to {total}, and should add up to 1",
            fr: "la somme des poids des lignes de {parent} vaut {total}, et devrait valoir 1";
        HoldingWeightsBelowWhole { parent: &'a str as Quoted, total: f64 as Decimal(4) }
            en: "the weights of the holdings of {parent} add up to {total}, so the rest is taken for equity of type 2",
            fr: "la somme des poids des lignes de {parent} vaut {total} : le reste est traité en actions de type 2",
            magnitude: 1.0 - total;
        PerpetualBond { value: f64 as Amount, years: u32 }
            en: "a perpetual bond of {value} is taken to be repaid in {years} years; if it is likely to be called, \
                 give that date",
            fr: "une obligation perpétuelle de {value} est supposée remboursée dans {years} ans ; si son \
                 remboursement anticipé est probable, donnez-en la date",
            magnitude: value;
        IndexRatioOnPlainBond { ratio: f64 }
            en: "{ratio} is not used, as the bond is not indexed; if it is, write `inflation_linked` as its \
                 `coupon_type`",
            fr: "{ratio} ne sert pas, car l’obligation n’est pas indexée ; si elle l’est, indiquez \
                 `inflation_linked` dans `coupon_type`";
        AccruedInterestTooLarge { accrued: f64, value: f64 }
            en: "{accrued} cannot be the interest accrued on a line worth {value}; give the amount for the whole \
                 line, in the unit of its value",
            fr: "{accrued} ne peut être le coupon couru d’une ligne qui vaut {value} ; donnez le montant de toute la \
                 ligne, dans l’unité de sa valeur";
    }
}
