//! Studies, and the bridge between two closings: their figures, pages and workbooks.

mod comparison;
mod figure;
mod optimum;
mod solution;
mod variants;

use basis::Problem;
pub use comparison::{Bridged, Comparison, Group, InputChange, Step};
pub use figure::{Estimate, Figure};
pub use optimum::{Confirmation, Limits, Optimum, Trial, Verdict};
pub use solution::{Crossing, Sample, Solution};
use solvency::summary::{Headline, MainFigures};

use crate::{Cell, KeyFigure, Language, Page, Table, Unit, Workbook};

/// One closing of a study: the base, or a variant.
#[derive(Clone, Debug)]
pub struct Case {
    /// Its name.
    pub name: String,
    /// What it changes, each as the study file would say it.
    pub changes: Vec<String>,
    /// On a grid, the value of each key.
    pub coordinates: Vec<(String, String)>,
    /// Its main figures.
    pub figures: Headline,
    /// Their standard errors.
    pub errors: Headline,
    /// Each figure less the base's.
    pub differences: MainFigures<Estimate>,
    /// The mean rate served to savers.
    pub served_rate: Option<f64>,
}

/// All that a study found.
#[derive(Clone, Debug)]
pub struct Findings {
    /// The study's name.
    pub name: String,
    /// The run file that it starts from.
    pub run: String,
    /// How many scenarios the base has.
    pub scenarios: usize,
    /// The currency of the amounts.
    pub currency: String,
    /// The run as it stands.
    pub base: Case,
    /// The named variants, the points of the grid, and the answers of the searches.
    pub variants: Vec<Case>,
    /// What `optimise` found.
    pub optimum: Option<Optimum>,
    /// What `solve` found.
    pub solution: Option<Solution>,
    /// Reasons to doubt a figure.
    pub warnings: Vec<String>,
}

impl Findings {
    /// The main figures that the base has, each with its place among them.
    pub fn figures(&self) -> Vec<(usize, Figure<'static>)> {
        let cases = || [&self.base].into_iter().chain(&self.variants);
        let known = |(at, _): &(usize, _)| cases().any(|case| case.figures.to_array()[*at].is_some());
        MainFigures::NAMES.map(Figure).into_iter().enumerate().filter(known).collect()
    }

    /// `report.html`.
    pub fn html(&self, language: Language) -> String {
        let mut page = Page::new(language, self.title(language));
        let (run, count, currency) = (&self.run, language.show(self.scenarios, Unit::Count), &self.currency);
        page.subtitle(language.pick(
            format!("Base: {run}, on {count} scenarios. Amounts in {currency}."),
            format!("Référence : {run}, sur {count} scénarios. Montants en {currency}."),
        ));
        let optimum = self.optimum.as_ref().map(|optimum| optimum.answer(language));
        let answers: Vec<_> = optimum.into_iter().chain(self.solution.as_ref().map(|s| s.answer(language))).collect();
        page.lead(if answers.is_empty() { variants::lead(self, language) } else { answers.join(" ") });
        page.figures(self.figures().into_iter().map(|(at, figure)| self.key_figure(at, figure, language)));
        page.warnings(&self.warnings);
        self.optimum.iter().for_each(|optimum| optimum.write(&mut page));
        self.solution.iter().for_each(|solution| solution.write(&mut page));
        variants::write(self, &mut page);
        page.html()
    }

    /// `study.xlsx`.
    pub fn workbook(&self, language: Language) -> Result<Vec<u8>, Problem> {
        let mut book = Workbook::new(self.title(language));
        let mut add = |name: &str, table: Table| _ = book.sheet(name).title(self.title(language)).skip().table(table);
        add(language.pick("Figures", "Résultats"), variants::levels(self, language, Unit::Amount));
        add(language.pick("Differences", "Écarts"), variants::differences_abreast(self, language));
        variants::grids(self, language, Unit::Amount)
            .into_iter()
            .for_each(|(figure, table)| add(figure.label(language), table));
        add(language.pick("Changes", "Modifications"), variants::changes(self, language));
        self.optimum.iter().for_each(|optimum| add("Optimisation", optimum.trials_table(language)));
        self.solution.iter().for_each(|found| add(language.pick("Target", "Cible"), found.samples_table(language)));
        if !self.warnings.is_empty() {
            let title = language.pick("Warnings", "Avertissements");
            add(title, Table::new("", [title]).rows(self.warnings.iter().map(|warning| vec![Cell::from(warning)])));
        }
        book.bytes()
    }

    fn title(&self, language: Language) -> String {
        format!("{} {}", language.pick("Study:", "Étude :"), self.name)
    }

    fn key_figure(&self, at: usize, figure: Figure, language: Language) -> KeyFigure {
        let value = figure.unit(Unit::Compact).of(self.base.figures.to_array()[at]);
        let error = language.show(self.base.errors.to_array()[at], figure.change_unit(Unit::Compact));
        let note = language.pick(format!("base; standard error {error}"), format!("référence ; erreur type {error}"));
        KeyFigure::new(figure.label(language), value.key(format!("/base/{}", figure.pointer()))).note(note)
    }
}
