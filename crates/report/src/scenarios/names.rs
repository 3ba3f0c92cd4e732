//! What the scenario pages call things, in both languages.

use esg::{
    calibration::Instrument,
    validation::{Martingale, Verdict},
};

use crate::{Cell, Language, Tone};

/// A variable of a set, an asset, or a risk.
pub(super) fn variable(name: &str, language: Language) -> &str {
    let (english, french) = match name {
        "deflator" => ("Deflator", "Déflateur"),
        "equity" => ("Equity", "Actions"),
        "property" => ("Property", "Immobilier"),
        "cpi" => ("Price index", "Indice des prix"),
        "inflation" => ("Inflation", "Inflation"),
        "rates" => ("Rates", "Taux"),
        "cash" => ("Cash", "Monétaire"),
        "bonds" => ("Longest bond", "Obligation la plus longue"),
        other => (other, other),
    };
    language.pick(english, french)
}

/// The two risks in a key of `correlations`.
pub(super) fn pair(key: &str, language: Language) -> String {
    key.split('_')
        .map(|risk| variable(risk, language))
        .collect::<Vec<_>>()
        .join(", ")
}

pub(super) fn martingale(martingale: &Martingale, language: Language) -> String {
    match martingale.term {
        Some(term) => language.pick(
            format!("{term}-year zero-coupon bond"),
            format!("Zéro-coupon {}", years(term)),
        ),
        None => variable(&martingale.variable, language).to_owned(),
    }
}

/// A number of years, in French.
pub(super) fn years(count: usize) -> String {
    format!("{count} {}", if count > 1 { "ans" } else { "an" })
}

/// A kind of instrument, in the plural.
pub(super) fn instruments(instrument: Instrument, language: Language) -> &'static str {
    match instrument {
        Instrument::Swaption => "Swaptions",
        Instrument::Cap => "Caps",
        Instrument::EquityCall => language.pick("Equity options", "Options sur actions"),
        Instrument::PropertyCall => language.pick("Property options", "Options sur immobilier"),
        Instrument::InflationSwap => language.pick("Inflation swaps", "Swaps d'inflation"),
    }
}

pub(super) fn tone(verdict: Verdict) -> Tone {
    match verdict {
        Verdict::Pass => Tone::Good,
        Verdict::Inconclusive => Tone::Doubtful,
        Verdict::Fail => Tone::Bad,
    }
}

pub(super) fn verdict_word(verdict: Verdict, language: Language) -> &'static str {
    match verdict {
        Verdict::Pass => language.pick("passed", "réussi"),
        Verdict::Inconclusive => language.pick("tells nothing", "non concluant"),
        Verdict::Fail => language.pick("failed", "échec"),
    }
}

pub(super) fn verdict(verdict: Verdict, language: Language) -> Cell {
    Cell::from(verdict_word(verdict, language)).tone(tone(verdict))
}
