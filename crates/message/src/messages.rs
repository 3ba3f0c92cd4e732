//! The messages of this crate.

crate::messages! {
    /// Where a problem lies.
    pub(crate) enum Where<'a> {
        AtLine { line: usize }
            en: "line {line}",
            fr: "ligne {line}";
        InColumn { column: &'a str }
            en: "column `{column}`",
            fr: "colonne `{column}`";
    }

    /// A number that cannot be used.
    pub(crate) enum Range {
        OutOfRange { value: f64, low: f64, high: f64 }
            en: "{value} is out of range; give a value from {low} to {high}",
            fr: "{value} est hors limites ; donnez une valeur de {low} à {high}";
        RateInPercent { value: f64, low: f64, high: f64 }
            en: "{value} is out of range ({low} to {high}); for {value} percent, write {value}% or a decimal",
            fr: "{value} est hors limites (de {low} à {high}) ; pour {value} pour cent, ajoutez le signe `%` ou \
                 divisez par 100";
        UnusableAmount { value: f64, largest: f64 }
            en: "{value} is not a usable amount; give one from 0 to {largest}",
            fr: "{value} n’est pas un montant utilisable ; donnez un montant de 0 à {largest}";
    }

    /// A choice that the program does not offer.
    pub(crate) enum Choice<'a> {
        UnknownLanguage { code: &'a str as Quoted }
            en: "no language {code}; use en or fr",
            fr: "aucune langue {code} ; choisissez en ou fr";
    }

    /// What to write in place of an unknown name.
    pub(crate) enum Hint<'a> {
        DidYouMean { nearest: &'a str as Quoted }
            en: "did you mean {nearest}?",
            fr: "vouliez-vous dire {nearest} ?";
        UseOneOf { known: &'a [&'a str] }
            en: "use one of {known}",
            fr: "choisissez parmi {known}";
        NoneDefined
            en: "none is defined",
            fr: "rien de tel n’est défini";
    }
}
