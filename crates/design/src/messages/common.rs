//! The messages that several tools share.

use std::fmt::Display;

use message::{Argument, Language, Message};

message::messages! {
    /// A fault or a doubt that any tool may meet.
    pub enum DesignMessage<'a> {
        ShareLeavesNothing
            en: "1 is 100%, which leaves nothing; give less than 1, or write 1% for one percent",
            fr: "1 signifie 100 %, et ne laisse rien ; donnez moins de 1, ou écrivez `1%` pour un pour cent";
        DesignAmountTooSmall { amount: f64 }
            en: "{amount} is too small; give an amount above 0",
            fr: "{amount} est trop petit ; donnez un montant strictement positif";
        PartsDoNotAddUpToOne { parts: Message, total: f64 }
            en: "the {parts} add up to {total}; make them add up to 1",
            fr: "la somme des {parts} vaut {total} ; elle doit valoir 1";
        EntryCountOutOfRange { count: usize, least: usize, most: usize }
            en: "has {count} entries; give from {least} to {most}",
            fr: "compte {count} élément(s) ; donnez-en de {least} à {most}";
        NeitherNameNorNone
            en: "give a name, a file, or none",
            fr: "donnez un nom, un fichier, ou none";
        UnknownLegalGrid { name: &'a str as Quoted, hint: Message }
            en: "no legal grid {name}; {hint}",
            fr: "aucune grille réglementaire {name} ; {hint}";
        GenerationalTableNeedsYear { table: &'a str }
            en: "is missing; {table} is a table by generation, and needs it",
            fr: "manque ; {table} est une table par génération, qui l’exige";
        UnusableYearOfBirth
            en: "is not a usable year; write it in full, as 1960",
            fr: "n’est pas une année utilisable ; écrivez-la en entier, par exemple 1960";
        NoOneOfAgeInTable { table: &'a str, age: u32, first: u32, last: u32 }
            en: "{table} has no one aged {age}: for this life it runs from {first} to {last}",
            fr: "{table} n’a aucun survivant à {age} ans : pour cette tête, elle va de {first} à {last} ans";
        PathCountOutOfRange { paths: usize, most: usize }
            en: "{paths} paths cannot be run on these terms; give from 1 to {most}",
            fr: "{paths} trajectoires ne peuvent pas être simulées avec ces paramètres ; donnez-en de 1 à {most}";
        PathsBeyondMemory { paths: usize, shortfall: Message, most: usize }
            en: "{paths} paths need {shortfall}; give from 1 to {most}, or allow more memory",
            fr: "{paths} trajectoires demandent {shortfall} ; donnez-en de 1 à {most}, ou accordez plus de mémoire";
        FewPathsMakeTheVariance { figure: Message }
            en: "a few paths make most of the variance of {figure}, so its mean and errors cannot be trusted; read \
                 the quantiles, or raise `paths`",
            fr: "quelques trajectoires font l’essentiel de la variance : {figure} n’a ni moyenne ni erreurs types \
                 fiables ; lisez les quantiles, ou augmentez `paths`";
        DesignFigureOverflows { key: &'a str }
            en: "the figure `{key}` overflows: these terms are beyond what can be computed; lower the volatilities, \
                 the rates or the term",
            fr: "le résultat `{key}` dépasse la capacité de calcul : ces paramètres sont trop extrêmes ; abaissez les \
                 volatilités, les taux ou la durée";
        DesignFiguresUnwritable { cause: &'a dyn Display }
            en: "the figures cannot be written: {cause}",
            fr: "les résultats ne peuvent pas être écrits : {cause}";
    }

    /// What must add up to 1.
    pub enum Parts {
        PartsWeights
            en: "weights",
            fr: "poids";
        PartsProbabilities
            en: "probabilities",
            fr: "probabilités";
        PartsOfPremium
            en: "shares of the premium",
            fr: "parts de la prime";
    }

    /// A simulated figure, in a sentence.
    #[derive(Clone, Copy)]
    pub enum SimulatedFigure {
        TheBenefit
            en: "the benefit",
            fr: "la prestation";
        TheFundValue
            en: "its value",
            fr: "sa valeur";
        TheCapital
            en: "the capital",
            fr: "le capital";
        TheHedgedCapital
            en: "the hedged capital",
            fr: "le capital couvert";
        ThePayoff
            en: "the payoff",
            fr: "le remboursement";
    }
}

/// Rising ages or terms, which a sentence shows as ranges: `1 to 6, 9`.
pub struct YearRanges(Vec<u32>);

impl YearRanges {
    /// `None` if there is no year.
    pub fn of(years: impl IntoIterator<Item = u32>) -> Option<Self> {
        Some(Self(years.into_iter().collect())).filter(|ranges| !ranges.0.is_empty())
    }

    /// The number of years, as the magnitude of a warning about them.
    pub fn count(&self) -> f64 {
        self.0.len() as f64
    }
}

impl Argument for YearRanges {
    fn text(&self, language: Language) -> String {
        let ranges = self
            .0
            .chunk_by(|a, b| a + 1 == *b)
            .map(|range| match range {
                [first, .., last] => format!("{first} {} {last}", language.pick("to", "à")),
                _ => range[0].to_string(),
            });
        ranges.collect::<Vec<_>>().join(", ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn years_that_follow_each_other_make_one_range() {
        let ranges = YearRanges::of([1, 2, 3, 9]).unwrap();
        assert_eq!(ranges.text(Language::English), "1 to 3, 9");
        assert_eq!(ranges.text(Language::French), "1 à 3, 9");
        assert!(YearRanges::of([]).is_none());
    }
}
