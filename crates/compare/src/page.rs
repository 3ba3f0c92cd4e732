//! The page of a comparison.

use report::{
    Bars, Cell, CellUnit, Figure, KeyFigure, Language, Page, Row, Table, Unit, cells, legible,
};

use crate::comparison::{BridgeFigures, Comparison, InputChange, Step};

impl InputChange {
    /// The old and the new value, for people.
    pub fn shown(&self, language: Language) -> [String; 2] {
        const LONGEST: usize = 60;
        [&self.old, &self.new].map(|value| {
            // In a list, the thousands are set apart by spaces, as commas part its items.
            let marks = if value.is_number() {
                language
            } else {
                Language::French
            };
            let text = if value.is_null() {
                "–".to_owned()
            } else {
                legible(value, marks)
            };
            text.char_indices()
                .nth(LONGEST)
                .map_or(text.clone(), |(end, _)| format!("{}…", &text[..end]))
        })
    }
}

impl Comparison {
    /// `report.html`.
    pub fn html(&self, language: Language) -> String {
        let mut page = Page::new(
            language,
            language.pick("Analysis of change", "Analyse des variations"),
        );
        let ([old, new], currency) = (&self.closings, &self.currency);
        page.subtitle(language.pick(
            format!("From {old} to {new}. Amounts in {currency}."),
            format!("De {old} à {new}. Montants en {currency}."),
        ));
        page.lead(self.lead(language))
            .figures((0..BridgeFigures::NAMES.len()).map(|at| self.key_figure(at, language)));
        if !self.notes.is_empty() {
            let notes: Vec<String> = self
                .notes
                .iter()
                .map(|note| note.text(language).to_owned())
                .collect();
            page.callout(report::Tone::Plain, "Notes", &notes);
        }
        page.section(language.pick("The bridge", "Le passage"))
            .table(self.table(language));
        (0..BridgeFigures::NAMES.len()).for_each(|at| _ = page.bars(self.waterfall(at, language)));
        page.section(language.pick(
            "What differs in the inputs",
            "Ce qui diffère dans les données",
        ));
        if self.differences.is_empty() {
            page.text(language.pick("Nothing.", "Rien."));
        } else {
            page.table(self.inputs_table(language));
        }
        page.html()
    }

    fn lead(&self, language: Language) -> String {
        let ratio = |figures: &BridgeFigures| {
            Figure("solvency_ratio").show(figures.solvency_ratio(), language)
        };
        let from = ratio(&self.old);
        let to = ratio(&self.new);
        let moved = self
            .steps
            .iter()
            .any(|step| step.change != BridgeFigures::default());
        if !moved {
            return language
                .pick("No figure has moved.", "Aucun résultat n’a changé.")
                .to_owned();
        }
        language.pick(
            format!("The solvency ratio goes from {from} to {to}."),
            format!("Le ratio de solvabilité passe de {from} à {to}."),
        )
    }

    fn key_figure(&self, at: usize, language: Language) -> KeyFigure {
        let name = BridgeFigures::NAMES[at];
        let change = self.new.less(&self.old).to_array()[at];
        let value = Unit::Compact
            .of(self.new.to_array()[at])
            .key(format!("/new/{name}"));
        KeyFigure::new(Figure(name).label(language), value)
            .note(Unit::Compact.of(change).signed().shown(language))
    }

    fn table(&self, language: Language) -> Table {
        let row = |label: &str, place: &str, figures: &BridgeFigures, after: &BridgeFigures| {
            let cell =
                |(name, value): (&str, f64)| Unit::Amount.of(value).key(format!("/{place}/{name}"));
            let amounts = BridgeFigures::NAMES
                .into_iter()
                .zip(figures.to_array())
                .map(cell);
            let amounts = amounts.map(|cell| {
                if place.starts_with("steps") {
                    cell.signed()
                } else {
                    cell
                }
            });
            let ratio = Unit::Percent(1).of(after.solvency_ratio());
            cells![label]
                .into_iter()
                .chain(amounts)
                .chain([ratio])
                .collect::<Vec<_>>()
        };
        let step = |(k, step): (usize, &Step)| {
            Row::new(row(
                step.step.label(language),
                &format!("steps/{k}"),
                &step.change,
                &step.after,
            ))
            .indent(1)
        };
        let figures = BridgeFigures::NAMES.map(|name| Figure(name).label(language));
        Table::new("", [""].into_iter().chain(figures).chain([language.pick("Ratio after", "Ratio après")]))
            .row(Row::total(row(&self.closings[0], "old", &self.old, &self.old)))
            .rows(self.steps.iter().enumerate().map(step))
            .row(Row::total(row(&self.closings[1], "new", &self.new, &self.new)))
            .note(language.pick(
                "Each step is a whole closing that keeps the changes before it, so its size depends on that order. \
                 The first values the new portfolio on the old assets: read it together with the second.",
                "Chaque étape est un arrêté complet qui garde les changements précédents\u{a0}: son montant dépend de \
                 l’ordre. La première évalue le nouveau portefeuille avec les anciens actifs, et se lit avec la deuxième.",
            ))
    }

    /// Steps that would be lost beside the opening figure are drawn from zero.
    fn waterfall(&self, at: usize, language: Language) -> Bars {
        let [old, new] = [self.old, self.new].map(|figures| figures.to_array()[at]);
        let bars = Bars::new(
            Figure(BridgeFigures::NAMES[at]).label(language),
            &self.currency,
            Unit::Compact,
        )
        .wide();
        let steps = |bars| {
            self.steps.iter().fold(bars, |b: Bars, s| {
                b.step(s.step.label(language), s.change.to_array()[at])
            })
        };
        if self
            .steps
            .iter()
            .all(|step| step.change.to_array()[at].abs() < 0.1 * old.abs())
        {
            return steps(bars).total(language.pick("Whole change", "Variation totale"), new - old);
        }
        steps(bars.total(language.pick("Opening", "Ouverture"), old))
            .total(language.pick("Closing", "Clôture"), new)
    }

    fn inputs_table(&self, language: Language) -> Table {
        let mut table = Table::new(
            "",
            language.pick(["Input", "Old", "New"], ["Donnée", "Avant", "Après"]),
        );
        for changes in self.differences.chunk_by(|a, b| a.group == b.group) {
            table.push(Row::heading(changes[0].group.label(language)));
            for change in changes {
                let [old, new] = change.shown(language);
                table.push(cells![
                    Cell::code(change.input.text(language)),
                    Cell::code(old),
                    Cell::code(new)
                ]);
            }
        }
        table
    }
}
