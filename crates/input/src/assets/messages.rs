//! What can be wrong with the terms of a holding.

message::messages! {
    /// A fault or a doubt in the terms of a holding.
    pub(super) enum AssetMessage<'a> {
        AssetColumnNotAskedFor { name: &'a str }
            en: "is not read, as the run has no `calendar`; add one, or name this column as `{name}` under \
                 `assets.columns` (or write `{name}: none` there)",
            fr: "n’est pas lue, car le calcul n’a pas de `calendar` ; ajoutez-en un, ou désignez cette colonne comme \
                 `{name}` sous `assets.columns` (ou écrivez-y `{name}: none`)";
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
