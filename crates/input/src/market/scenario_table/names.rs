//! What the name of a variable says that it is, as scenario generators write it.

use basis::scenario::{CPI, DEFLATOR, EQUITY, PROPERTY, VARIABLES};
use esg::settings::parse_term;
use formats::text::{fold, without_accents};

/// What a variable measures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Subject {
    /// The deflator or an index, by its place in a row.
    Index(usize),
    /// The cash account, whose inverse is the deflator.
    Cash,
    /// The zero-coupon bond of this maturity.
    Bond(f64),
}

/// How a name says that its values are given. Of two names for one subject, the first in this order is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    /// Our own header, which holds prices.
    Own,
    /// That header in French.
    OwnInFrench,
    /// An index or a price.
    Level,
    /// Nothing is said, or just "return", which also names total-return indices.
    Unsaid,
    /// A rate.
    Rate,
    /// The price of equity or property, which may leave out their income.
    CapitalOnly,
}

/// What a name says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Meaning {
    pub subject: Subject,
    pub form: Form,
    /// Whether its rates are continuously compounded, or its returns logarithms.
    pub is_logarithm: bool,
    /// Whether the run file gives its subject.
    pub is_named: bool,
}

/// Our name for the cash account.
pub(super) const CASH: &str = "cash";

const IN_FRENCH: [&str; 4] = ["deflateur", "action actions", "immobilier immo", "ipc"];

// Each list is of words, or of runs of words with no space between them.
const PROPERTY_WORDS: &str =
    "property properties prop realestate immo immobilier immobilien reit vastgoed";
const EQUITY_WORDS: &str = "equity equities eq stock stocks share shares action actions aktien";
const CPI_WORDS: &str = "cpi ipc hicp rpi vpi inflation infl infln consumerprice consumerprices";
const BARE_CPI_WORDS: &str = "priceindex pricelevel indicedesprix indiceprix";
const CASH_WORDS: &str = "cash bankaccount moneymarket savingsaccount numeraire monetaire rollup";
const DEFLATOR_WORDS: &str =
    "deflator deflators deflateur deflateurs def df discount actualisation diskontfaktor sdf";
const BOND_WORDS: &str =
    "zc zcb zcbp zcp zero zerocoupon bond spot yield yields rate rates taux tzc pzc zins p r y";
const LEVEL_WORDS: &str = "index indices indice idx tri level niveau account factor facteur";
const PRICE_WORDS: &str = "price prices prix zcbp zcp pzc p capital discount df deflator";
const RATE_WORDS: &str = "rate rates taux spot yield yields tzc zins r y";
const RETURN_WORDS: &str = "return returns ret rendement";
const TOTAL_WORDS: &str = "total tr tri";
const LOGARITHM_WORDS: &str = "log ln continuous continuously continu cont cc";
/// Words of the variables that a generator writes beside ours, and that must not be taken for them.
const OTHER_WORDS: &str = "dividend dividends div dividende income rent rental loyer vol volatility \
     volatilite variance spread credit corp corporate aaa aa bbb bb ccc forward fwd swap par short \
     expected breakeven excess wage salary linked ilzcb shock";

/// The words that generators run together, the longer of two that start alike first.
const GLUED_WORDS: &str = "nominal real zcbp zcb spot zero coupon bond rate yield curve total return \
     index price capital dividend cash account equity property inflation discount factor";

/// The words of `nominalzcbp`, which no capitals part in a header that is all in one case.
fn unglued(word: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut rest = word;
    while let Some(part) = GLUED_WORDS.split(' ').find(|part| rest.starts_with(part)) {
        parts.push(part);
        rest = &rest[part.len()..];
    }
    if rest.is_empty() { parts } else { vec![word] }
}

/// A name cut at its punctuation, its capitals and its numbers, in lower case: `nominal zcbp govt 0.5`.
struct Words(Vec<String>);

impl Words {
    fn new(name: &str) -> Self {
        let letters: Vec<char> = without_accents(name).collect();
        let at = |place: Option<usize>| place.and_then(|place| letters.get(place)).copied();
        let mut text = String::new();
        for (place, &letter) in letters.iter().enumerate() {
            let before = at(place.checked_sub(1)).unwrap_or(' ');
            let after = at(Some(place + 1)).unwrap_or(' ');
            let is_decimal_point = letter == '.' && before.is_numeric() && after.is_numeric();
            let starts_word = letter.is_uppercase()
                && (before.is_lowercase() || after.is_lowercase())
                || letter.is_alphabetic() && before.is_numeric()
                || letter.is_numeric() && before.is_alphabetic();
            if starts_word {
                text.push(' ');
            }
            match letter.is_alphanumeric() || is_decimal_point {
                true => text.extend(letter.to_lowercase()),
                false => text.push(' '),
            }
        }
        let words = text.split_whitespace().flat_map(unglued);
        Self(words.map(str::to_owned).collect())
    }

    /// Where the first of the `listed` words starts.
    fn find(&self, listed: &str) -> Option<usize> {
        (0..self.0.len()).find(|start| {
            let ends = start + 1..=self.0.len().min(start + 3);
            let mut runs = ends.map(|end| self.0[*start..end].concat());
            runs.any(|run| listed.split(' ').any(|word| word == run))
        })
    }

    fn has(&self, listed: &str) -> bool {
        self.find(listed).is_some()
    }

    /// The first number from a place on, with any unit, in years. The unit is taken out: the `Y` of `10Y` is no yield.
    fn take_term(&mut self, from: usize) -> Option<f64> {
        let is_number = |place: &usize| self.0[*place].starts_with(|c: char| c.is_ascii_digit());
        let place = (from..self.0.len())
            .find(is_number)
            .or_else(|| (0..from).rfind(is_number))?;
        let with_unit = self
            .0
            .get(place..place + 2)
            .filter(|pair| pair[1].starts_with(char::is_alphabetic))
            .and_then(|pair| parse_term(&pair.concat()));
        let term = with_unit.or_else(|| parse_term(&self.0[place]));
        self.0
            .drain(place..=place + usize::from(with_unit.is_some()));
        term.filter(|term| *term > 0.0)
    }

    fn form(&self, subject: Subject) -> Form {
        let is_price = self.has(PRICE_WORDS);
        match subject {
            Subject::Index(EQUITY | PROPERTY)
                if self.has("price prix capital") && !self.has(TOTAL_WORDS) =>
            {
                Form::CapitalOnly
            }
            Subject::Bond(_) if is_price => Form::Level,
            Subject::Bond(_) if self.has(RATE_WORDS) => Form::Rate,
            Subject::Bond(_) => Form::Unsaid,
            Subject::Index(DEFLATOR) => Form::Level,
            _ if self.has(LEVEL_WORDS) => Form::Level,
            _ if self.has("rate taux") && !self.has(RETURN_WORDS) => Form::Rate,
            _ => Form::Unsaid,
        }
    }

    fn subject(&mut self) -> Option<Subject> {
        let is_real = self.has("real reel") && !self.has("realestate realworld");
        if is_real || self.has(OTHER_WORDS) {
            return None;
        }
        let indices = [
            (PROPERTY_WORDS, Subject::Index(PROPERTY)),
            (EQUITY_WORDS, Subject::Index(EQUITY)),
            (CPI_WORDS, Subject::Index(CPI)),
            (CASH_WORDS, Subject::Cash),
        ];
        if let Some((_, subject)) = indices.iter().find(|(words, _)| self.has(words)) {
            return (!self.has("yield") || *subject == Subject::Cash).then_some(*subject);
        }
        if BARE_CPI_WORDS
            .split(' ')
            .any(|word| word == self.0.concat())
        {
            return Some(Subject::Index(CPI));
        }
        let start = self.find(BOND_WORDS).or_else(|| self.find(DEFLATOR_WORDS));
        match self.take_term(start.unwrap_or(0)) {
            Some(_) if self.has("index") || self.has(RETURN_WORDS) => None,
            // A term alone, as `10Y`, names its bond.
            Some(term) => (start.is_some() || self.0.is_empty()).then_some(Subject::Bond(term)),
            None => (self.has(DEFLATOR_WORDS) && !self.has("rate taux"))
                .then_some(Subject::Index(DEFLATOR)),
        }
    }
}

impl Subject {
    /// The subject of one of our own names: `equity`, `zc_10`.
    fn of_own(name: &str) -> Option<Self> {
        if let Some(place) = VARIABLES.iter().position(|own| *own == fold(name)) {
            return Some(Self::Index(place));
        }
        match &Words::new(name).0[..] {
            [zc, term] if zc == "zc" => parse_term(term).filter(|term| *term > 0.0).map(Self::Bond),
            _ => None,
        }
    }

    /// The subject of a name under `columns`, spelt as we do.
    pub fn of_key(name: &str) -> Option<Self> {
        let subject = Self::of_own(name).unwrap_or(Self::Cash);
        (subject.name() == name).then_some(subject)
    }

    /// Whether, once the run file names it, no variable is taken for `other` by its name.
    pub fn excludes(self, other: Self) -> bool {
        match (self, other) {
            (Self::Bond(_), Self::Bond(_)) | (Self::Cash, Self::Index(DEFLATOR)) => true,
            _ => self == other,
        }
    }

    /// Its own name.
    pub fn name(self) -> String {
        match self {
            Self::Index(place) => VARIABLES[place].to_owned(),
            Self::Cash => CASH.to_owned(),
            Self::Bond(term) => format!("zc_{term}"),
        }
    }
}

impl Meaning {
    /// What `name` says, if it is that of a variable that a set holds.
    pub fn of(name: &str) -> Option<Self> {
        let folded = fold(name);
        let in_french = IN_FRENCH
            .iter()
            .position(|names| names.split(' ').any(|own| own == folded));
        let mut words = Words::new(name);
        let (subject, form) = match (Subject::of_own(name), in_french) {
            (Some(subject), _) => (subject, Form::Own),
            (_, Some(place)) => (Subject::Index(place), Form::OwnInFrench),
            _ => words
                .subject()
                .map(|subject| (subject, words.form(subject)))?,
        };
        Some(Self {
            subject,
            form,
            is_logarithm: words.has(LOGARITHM_WORDS),
            is_named: false,
        })
    }

    /// What `name` says, when the run file gives its `subject`.
    pub fn named(name: &str, subject: Subject) -> Self {
        let words = Words::new(name);
        // Given as the deflator, a cash account is still its inverse.
        let is_cash = subject == Subject::Index(DEFLATOR)
            && words.has(CASH_WORDS)
            && !words.has(DEFLATOR_WORDS);
        let subject = if is_cash { Subject::Cash } else { subject };
        Self {
            subject,
            form: match subject {
                Subject::Bond(_) => Form::Unsaid,
                _ => words.form(subject),
            },
            is_logarithm: words.has(LOGARITHM_WORDS),
            is_named: !is_cash,
        }
    }

    /// Whether the name is one of ours, so that nothing is deduced from it.
    pub fn is_own(&self) -> bool {
        self.form <= Form::OwnInFrench
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_names_of_other_generators_say_their_subject_and_form() {
        use {Form::*, Subject::*};
        for (name, subject, form) in [
            ("ZC 10", Bond(10.0), Own),
            (
                "ESG.Economies.EUR.NominalZCBP(Govt, 10, 3)",
                Bond(10.0),
                Level,
            ),
            ("NominalSpotRate(Govt,0.25,3)", Bond(0.25), Rate),
            ("EUR ZCB PRICE 5", Bond(5.0), Level),
            ("NOMINALZCBP(GOVT, 2, 3)", Bond(2.0), Level),
            ("cashtotalreturnindex", Cash, Level),
            ("ZCB_10Y", Bond(10.0), Unsaid),
            ("10Y spot", Bond(10.0), Rate),
            ("Taux ZC 6 mois", Bond(0.5), Rate),
            ("30Y", Bond(30.0), Unsaid),
            ("P(t,t+5)", Bond(5.0), Level),
            ("DiscountFactor", Index(DEFLATOR), Level),
            ("EUR VALN DEF 0", Index(DEFLATOR), Level),
            ("NominalYieldCurve.CashTotalReturnIndex", Cash, Level),
            ("EquityAssets.SP_500.TotalReturn", Index(EQUITY), Unsaid),
            ("Equity price index", Index(EQUITY), CapitalOnly),
            ("EquityAssets.RealEstate.TRI", Index(PROPERTY), Level),
            ("Taux d’inflation", Index(CPI), Rate),
            ("Indice des prix", Index(CPI), Level),
        ] {
            let found = Meaning::of(name).map(|found| (found.subject, found.form));
            assert_eq!(found, Some((subject, form)), "{name}");
        }
    }

    #[test]
    fn the_other_variables_of_a_generator_are_not_taken_for_ours() {
        for name in [
            "Equity.DividendYield",
            "Property yield",
            "RealZCBP(Govt, 10, 3)",
            "NominalZCBP(BBB, 10, 3)",
            "Forward rate 5",
            "ShortRate",
            "EQUITY.DIVIDENDYIELD",
            "Discount rate",
            "Bond index 10Y",
            "Expected inflation 10",
            "Seed",
            "",
        ] {
            assert_eq!(Meaning::of(name), None, "{name}");
        }
    }
}
