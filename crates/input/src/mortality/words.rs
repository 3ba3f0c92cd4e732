//! The words of life tables, in English, French, German, Spanish, Italian and Dutch.

use basis::Sex;
use formats::text::fold;

use super::{axis::Axis, measure::Measure};

/// What a column of a life table holds, by its heading.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Content {
    Of(Measure),
    /// Survivors or yearly survival rates, which only the values tell apart.
    Survival,
    /// Deaths, years lived or life expectancies, which are not read.
    Other,
}

const SYMBOLS: [(Content, &str); 5] = [
    (Content::Of(Measure::Survivors), "lx, ly, l x"),
    (Content::Of(Measure::DeathRates), "qx, qy, q x, nqx, 1qx"),
    (Content::Of(Measure::SurvivalRates), "px, py, p x, 1px"),
    (Content::Of(Measure::CentralRates), "mx, m x, nmx"),
    (Content::Survival, "sx, s x"),
];

/// These name something else only as a whole heading: `ex` is also a word.
const OTHER_SYMBOLS: [&str; 4] = ["dx", "ex", "mux", "deaths"];

/// These name something else even beside a symbol, as in `Years lived Lx`.
const OTHER_CONTENTS: &str = "expectancy, expectation, esperance, lebenserwartung, esperanza, speranza, \
    levensverwachting, years lived, annees vecues, durchlebte, anni vissuti, estacionaria, prospettiv*";

const PHRASES: [(Content, &str); 4] = [
    (
        Content::Of(Measure::Survivors),
        "survivors, lives, survivants, uberlebende, supervivientes, sopravviventi, levenden, overlevenden",
    ),
    (
        Content::Of(Measure::DeathRates),
        "mortality rate*, mort rate*, death rate*, death probabilit*, probability of d*, taux de mortalite, \
         taux de deces, quotient*, probabilite de deces, sterbewahrscheinlichkeit*, riesgo de muerte, \
         probabilidad de muerte, probabilita di morte, sterftekans*",
    ),
    (
        Content::Of(Measure::CentralRates),
        "central death rate*, central rate*, taux central, taux centraux, sterberate*, tasa de mortalidad",
    ),
    (
        Content::Survival,
        "survival, survie, uberlebenswahrscheinlichkeit*, supervivencia, sopravvivenza, overlevingskans*",
    ),
];

const AXES: [(Axis, &str); 2] = [
    (
        Axis::BirthYear,
        "birth year*, year of birth, years of birth, annee de naissance, annees de naissance, geburtsjahr*, \
         ano de nacimiento, anno di nascita, geboortejaar",
    ),
    (
        Axis::CalendarYear,
        "calendar year*, year of observation, years of observation, observation year*, projection year*, \
         period life table*, period 1x*, du moment, annee civile, annees civiles, annee calendaire, \
         annees calendaires, annee d observation, annees d observation, kalenderjahr*, beobachtungsjahr*, \
         periodensterbetafel*, periodentafel*, ano natural, ano calendario, anno di calendario, anno solare, \
         kalenderjaar, kalenderjaren, prognosetafel",
    ),
];

/// Weaker than [`AXES`]: a generational table may well be laid out by calendar year.
const GENERATIONS: &str = "generation, generations, cohort, cohorts, cohorte, cohortes, jahrgang, \
    kohorte*, generacion, generazione, generatie";

const AGES: &str = "age, ages, alter, altersjahr*, edad, edades, eta, leeftijd";

const SEXES: [(Sex, &str); 2] = [
    (
        Sex::Male,
        "male, males, man, men, homme, hommes, masculin, mann, manner, maenner, mannlich, maennlich, hombre, hombres, \
         varon, varones, masculino, maschi, maschio, uomini, mannen, th, th00*, tgh*",
    ),
    (
        Sex::Female,
        "female, females, woman, women, femme, femmes, feminin, frau, frauen, weiblich, mujer, mujeres, femenino, \
         femmine, femmina, donne, vrouw, vrouwen, tf, tf00*, tgf*",
    ),
];

const UNITS: [(i32, &str); 5] = [
    (-6, "1 000 000, 1000000, million"),
    (-5, "100 000, 100000, cent mille"),
    (-4, "10 000, 10000"),
    (-3, "1 000, 1000, mille, mil, thousand"),
    (-2, "100, cent"),
];

/// A text as whole words, without case, accents or punctuation.
pub(super) struct Words(String);

impl Words {
    pub fn of(text: &str) -> Self {
        let spelt = text.replace('‰', " per mille ").replace('%', " per cent ");
        let plain: String = formats::text::without_accents(&spelt).collect();
        let words = plain.split(|letter: char| !letter.is_alphanumeric());
        let words: Vec<String> = words.filter(|word| !word.is_empty()).map(fold).collect();
        Self(format!(" {} ", words.join(" ")))
    }

    /// Where the first of a list of phrases starts. A phrase that ends in `*` may go on.
    fn find(&self, phrases: &str) -> Option<usize> {
        let position = |phrase: &str| match phrase.strip_suffix('*') {
            Some(stem) => self.0.find(&format!(" {stem}")),
            None => self.0.find(&format!(" {phrase} ")),
        };
        phrases.split(", ").filter_map(position).min()
    }

    fn has(&self, phrases: &str) -> bool {
        self.find(phrases).is_some()
    }

    /// The meaning whose phrase comes first.
    fn first<T: Copy>(&self, meanings: &[(T, &str)]) -> Option<T> {
        let found = meanings
            .iter()
            .filter_map(|(meaning, phrases)| Some((*meaning, self.find(phrases)?)));
        found.min_by_key(|(_, at)| *at).map(|(meaning, _)| meaning)
    }

    /// The meaning that it has, unless it has both.
    fn either<T: Copy>(&self, meanings: &[(T, &str); 2]) -> Option<T> {
        let mut found = meanings.iter().filter(|(_, phrases)| self.has(phrases));
        let (meaning, _) = found.next()?;
        found.next().is_none().then_some(*meaning)
    }

    /// What a column under this heading holds.
    pub fn content(&self) -> Option<Content> {
        // A symbol may run into the rest of its header, as in `lxH` or `qx2020`.
        let by_start = SYMBOLS[..4]
            .iter()
            .find(|(_, symbols)| self.0[1..].starts_with(&symbols[..2]));
        let is_other = self.has(OTHER_CONTENTS) || OTHER_SYMBOLS.contains(&fold(&self.0).as_str());
        (by_start.map(|(content, _)| *content))
            .or_else(|| is_other.then_some(Content::Other))
            .or_else(|| self.first(&SYMBOLS))
            .or_else(|| self.first(&PHRASES))
    }

    /// Whether it is the title of the Human Mortality Database's death rates, which are central rates.
    pub fn titles_central_rates(&self) -> bool {
        self.has("death rates period 1x*, death rates cohort 1x*, central death rate*")
    }

    /// Whether it is an age as INSEE writes them.
    pub fn counts_years(&self) -> bool {
        self.has("an, ans")
    }

    pub fn names_age(&self) -> bool {
        self.has(AGES)
    }

    /// What it says that a table's years are.
    pub fn axis(&self) -> Option<Axis> {
        if AXES.iter().any(|(_, phrases)| self.has(phrases)) {
            self.either(&AXES)
        } else {
            self.has(GENERATIONS).then_some(Axis::BirthYear)
        }
    }

    /// The unit of `pour 100 000` or `per mille`, as a power of ten.
    pub fn unit(&self) -> Option<i32> {
        let is_named = |bases: &str| {
            let links = ["per", "pour", "pro", "je", "por", "p", "x"];
            let mut bases = bases.split(", ");
            bases.any(|base| links.iter().any(|link| self.has(&format!("{link} {base}"))))
        };
        let named = UNITS.iter().find(|(_, bases)| is_named(bases));
        (named.map(|(exponent, _)| *exponent)).or(self.has("promille").then_some(-3))
    }
}

/// The sex that each of some headings or codes names. An initial is read in the light of the others.
pub(super) fn sexes(texts: &[Words], is_spanish: bool) -> Vec<Option<Sex>> {
    let any = |initial: &str| texts.iter().any(|text| text.has(initial));
    // In Spanish, M is mujer, and H and V are hombre and varón.
    let initials = if (any("h") || is_spanish && any("v")) && !any("f") {
        [(Sex::Male, "h, v"), (Sex::Female, "m")]
    } else {
        [(Sex::Male, "m, h"), (Sex::Female, "f, w, v")]
    };
    let sex = |text: &Words| {
        // The `m` of `m(x)` is no sex.
        let by_initial = || text.either(&initials).filter(|_| !text.has("m x"));
        text.either(&SEXES).or_else(by_initial)
    };
    texts.iter().map(sex).collect()
}
