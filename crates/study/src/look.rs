//! How a study's findings are shown: its page, its workbook and its text for the terminal.

mod optimum;
mod solution;
pub(crate) mod terminal;
mod variants;

use basis::Problem;
use report::{Cell, CellUnit, Figure, KeyFigure, Language, Page, Table, Unit, Workbook};

use crate::findings::{Case, Findings, Optimum, Solution};

impl Findings {
    /// The main figures that the base or a variant has.
    pub fn figures(&self) -> Vec<Figure<'static>> {
        let cases = || [&self.base].into_iter().chain(&self.variants);
        Figure::MAIN
            .into_iter()
            .filter(|figure| cases().any(|case| case.figures[figure.0].value.is_some()))
            .collect()
    }

    /// The unit of amounts: whole ones, unless the fund is so small that they would hide its differences.
    pub fn money(&self) -> Unit {
        let is_small = self.base.figures["best_estimate"]
            .value
            .is_some_and(|value| value.abs() < 1e5);
        if is_small {
            Unit::Decimal(2)
        } else {
            Unit::Amount
        }
    }

    /// What each search found, in words, with the variant that is its answer.
    pub fn answers(&self, language: Language) -> Vec<(String, Option<&Case>)> {
        let case = |name: &str| self.variants.iter().find(|case| case.name == name);
        let optimum = self
            .optimum
            .iter()
            .map(|optimum| (optimum.answer(language), case(Optimum::VARIANT)));
        optimum
            .chain(
                self.solution
                    .iter()
                    .map(|found| (found.answer(language), case(Solution::VARIANT))),
            )
            .collect()
    }

    /// `report.html`.
    pub fn html(&self, language: Language) -> String {
        let mut page = Page::new(language, self.title(language));
        page.subtitle(self.subtitle(language));
        let answers = self.answers(language);
        if answers.is_empty() {
            page.lead(variants::lead(self, language));
        }
        answers.iter().for_each(|(answer, _)| _ = page.lead(answer));
        let answer = answers
            .iter()
            .find_map(|(_, case)| *case)
            .filter(|_| answers.len() == 1);
        page.figures(
            self.figures()
                .into_iter()
                .take(6)
                .map(|figure| self.key_figure(figure, answer, language)),
        );
        page.warnings(self.warnings(language));
        self.optimum
            .iter()
            .for_each(|optimum| optimum.write(&mut page));
        self.solution
            .iter()
            .for_each(|solution| solution.write(&mut page));
        variants::write(self, &mut page);
        page.html()
    }

    /// `study.xlsx`.
    pub fn workbook(&self, language: Language) -> Result<Vec<u8>, Problem> {
        let mut book = Workbook::new(self.title(language));
        let mut add = |name: &str, tables: Vec<Table>| {
            if !tables.is_empty() {
                let sheet = book
                    .sheet(name)
                    .title(self.title(language))
                    .note(self.subtitle(language))
                    .skip();
                tables.into_iter().for_each(|table| _ = sheet.table(table));
            }
        };
        add(
            language.pick("Figures", "Résultats"),
            vec![variants::levels(self, language)],
        );
        if !self.variants.is_empty() {
            add(
                language.pick("Differences", "Écarts"),
                vec![variants::differences_abreast(self, language)],
            );
            add(
                language.pick("Grid", "Grille"),
                variants::grids(self, language),
            );
            add(
                language.pick("Changes", "Modifications"),
                vec![variants::changes(self, language)],
            );
        }
        if let Some(optimum) = &self.optimum {
            add("Optimum", optimum.tables(language).into());
            add(
                language.pick("Trials", "Essais"),
                vec![optimum.trials_table(language)],
            );
        }
        add(
            language.pick("Target", "Cible"),
            self.solution
                .iter()
                .map(|s| s.samples_table(language))
                .collect(),
        );
        if !self.warnings.is_empty() {
            let title = language.pick("Warnings", "Avertissements");
            add(
                title,
                vec![
                    Table::new("", [title])
                        .rows(self.warnings(language).map(|text| vec![Cell::from(text)])),
                ],
            );
        }
        let by_variant = Vec::from_iter(variants::warnings(self, language));
        add(
            language.pick("Warnings by variant", "Avertissements par variante"),
            by_variant,
        );
        book.bytes()
    }

    fn title(&self, language: Language) -> String {
        format!("{} {}", language.pick("Study:", "Étude\u{a0}:"), self.name)
    }

    fn subtitle(&self, language: Language) -> String {
        let run = &self.run;
        let count = language.show(self.scenarios, Unit::Count);
        let currency = &self.currency;
        language.pick(
            format!("Base: {run}, on {count} scenarios. Amounts in {currency}."),
            format!("Référence\u{a0}: {run}, sur {count} scénarios. Montants en {currency}."),
        )
    }

    fn warnings(&self, language: Language) -> impl Iterator<Item = String> {
        self.warnings
            .iter()
            .map(move |warning| warning.text(language).to_owned())
    }

    /// The figure of the answer of a search, beside the base's; or else the base's, with its standard error.
    fn key_figure(&self, figure: Figure, answer: Option<&Case>, language: Language) -> KeyFigure {
        let (base, unit, word) = (
            self.base.figures[figure.0],
            figure.unit(Unit::Compact),
            language.pick("base", "référence"),
        );
        let (value, place, note) = match answer {
            Some(case) => {
                let note = format!("{word} {}", language.show(base.value, unit));
                (
                    case.figures[figure.0].value,
                    format!("variants/{}", case.name),
                    note,
                )
            }
            None => {
                let error = |error| {
                    format!(
                        ", ±\u{a0}{}",
                        language.show(error, figure.change_unit(Unit::Compact))
                    )
                };
                (
                    base.value,
                    "base".to_owned(),
                    word.to_owned() + &base.standard_error.map_or(String::new(), error),
                )
            }
        };
        KeyFigure::new(
            figure.label(language),
            unit.of(value).key(format!("/{place}/{}", figure.pointer())),
        )
        .note(note)
    }
}
