//! The answer of `solve` in words, with its chart and table.

use report::{CellUnit, Chart, Figure, Language, Page, Table, Unit, cells};

use crate::findings::{Crossing, Sample, Solution};
use crate::shock::{RATES, SPREADS};

impl Solution {
    /// The answer, in a sentence.
    pub fn answer(&self, language: Language) -> String {
        let figure = Figure(&self.figure);
        let key = self.subject(language);
        let label = figure.label(language);
        let target = figure.show(Some(self.target), language);
        let show = |value: f64| language.show(value, self.unit(Unit::Auto));
        match self.crossing {
            Crossing::Solved {
                value,
                standard_error,
            } => {
                let words = language.pick("standard error", "erreur type");
                let error = standard_error
                    .map_or(String::new(), |error| format!(" ({words} {})", show(error)));
                let value = language.show(value, self.unit(Unit::Year)) + &error;
                language.pick(
                    format!("{label}: {target} when {key} is {value}."),
                    format!("{label}\u{a0}: {target} lorsque {key} vaut {value}."),
                )
            }
            Crossing::Jump { near } => language.pick(
                format!(
                    "No solution: {label} jumps over {target} when {key} is near {}.",
                    show(near)
                ),
                format!(
                    "Pas de solution : {label} saute la cible de {target} lorsque {key} passe {}.",
                    show(near)
                ),
            ),
            Crossing::NoRoot => {
                let seen = || self.samples.iter().filter_map(|sample| sample.figure);
                let [least, most] = [seen().reduce(f64::min), seen().reduce(f64::max)]
                    .map(|v| figure.show(v, language));
                let ([low, high], count) = (self.bounds.map(show), self.samples.len());
                language.pick(
                    format!(
                        "No solution: at {count} values of {key} from {low} to {high}, {label} runs from {least} to \
                         {most} and does not meet {target}."
                    ),
                    format!(
                        "Pas de solution : pour {count} valeurs de {key} entre {low} et {high}, {label} va de {least} \
                         à {most} sans atteindre {target}."
                    ),
                )
            }
        }
    }

    /// Basis points for a shift of the curve or of spreads, and else this unit.
    fn unit(&self, other: Unit) -> Unit {
        let is_rate = match self.operation.as_str() {
            "shift" => self.key == "curve.rate",
            "shock" => self.key == RATES || self.key.starts_with(SPREADS),
            _ => false,
        };
        if is_rate { Unit::BasisPoints(1) } else { other }
    }

    fn subject(&self, language: Language) -> String {
        let lead = match self.operation.as_str() {
            "scale" => language.pick("the factor on ", "le facteur sur "),
            "shift" => language.pick("the shift of ", "le décalage sur "),
            "shock" => language.pick("the shock to ", "le choc sur "),
            _ => "",
        };
        format!("{lead}{}", self.key)
    }

    pub(super) fn write(&self, page: &mut Page) {
        let language = page.language();
        let figure = Figure(&self.figure);
        let (x, y): (Vec<_>, Vec<_>) = self
            .samples
            .iter()
            .map(|sample| (sample.value, sample.figure))
            .unzip();
        let mut chart = Chart::new("")
            .x(self.subject(language), self.unit(Unit::Auto))
            .y(figure.label(language), figure.unit(Unit::Amount))
            .line("", &x, &y)
            .points("", &x, &y)
            .y_rule(language.pick("Target", "Cible"), self.target)
            .note(language.pick(
                "Each dot is a whole closing.",
                "Chaque point est un arrêté complet.",
            ));
        if let Crossing::Solved { value, .. } = self.crossing {
            chart = chart.mark("Solution", value, self.target);
        }
        page.section(language.pick("Meeting the target", "Atteindre la cible"))
            .chart(chart.wide());
    }

    pub(super) fn samples_table(&self, language: Language) -> Table {
        let figure = Figure(&self.figure);
        let row = |sample: &Sample| {
            cells![
                Unit::Auto.of(sample.value),
                figure.unit(Unit::Amount).of(sample.figure)
            ]
        };
        Table::new("", [&self.subject(language), figure.label(language)])
            .rows(self.samples.iter().map(row))
            .note(self.answer(language))
    }
}
