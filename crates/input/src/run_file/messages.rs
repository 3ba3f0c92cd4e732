//! What can be wrong with the top-level keys of a run file.

use chrono::NaiveDate;
use message::Message;

message::messages! {
    /// A fault in the keys that belong to no other section.
    pub(super) enum RunFileMessage<'a> {
        ValuationDateOutOfRange { date: NaiveDate }
            en: "{date} is out of range; write it as 2024-12-31",
            fr: "le {date} est hors limites ; écrivez la date sous la forme 2024-12-31";
        RunHorizonOutOfRange { horizon: usize, limit: usize }
            en: "{horizon} is out of range; give 1 to {limit} years, the limit",
            fr: "{horizon} est hors limites ; donnez de 1 à {limit} ans";
        RunWithoutProduct
            en: "is empty; describe at least one product",
            fr: "est vide ; décrivez au moins un produit";
        ProductTableUnknown { name: &'a str as Quoted, hint: Message }
            en: "no table {name}; {hint}",
            fr: "aucune table {name} ; {hint}";
        FundBesideFunds
            en: "is not used beside `funds`; move its keys to the fund that they belong to",
            fr: "ne sert pas à côté de `funds` ; déplacez ses clés dans le fonds qu’elles concernent";
    }
}
