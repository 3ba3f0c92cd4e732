//! The answer of `optimise` in words and tables, and its frontier.

use report::{Cell, CellUnit, Chart, Figure, Language, Page, Table, Tone, Unit, cells};

use crate::findings::{Optimum, Trial, Verdict};

impl Optimum {
    /// The answer, in a few sentences.
    pub fn answer(&self, language: Language) -> String {
        let figure = Figure(&self.objective);
        let count = self.trials.len();
        let Some(best) = &self.best else {
            let failure = language.pick(
                "Nothing is feasible: no point tried meets every constraint.",
                "Aucune solution admissible\u{a0}: aucun point essayé ne respecte les contraintes.",
            );
            return self
                .obstacles(language)
                .fold(failure.to_owned(), |text, obstacle| {
                    format!("{text} {obstacle}.")
                });
        };
        let [found, base] =
            [best.figure(figure.0), self.base[figure.0]].map(|value| figure.show(value, language));
        let label = figure.label(language);
        let answer = language.pick(
            format!("{label}: the best of {count} points tried is {found}, against {base} for the base."),
            format!("{label}\u{a0}: le meilleur des {count} points essayés donne {found}, contre {base} en référence."),
        );
        format!("{answer} {}", self.verdict(language))
    }

    /// How far each constrained figure went; or why the first point was refused, if all were.
    fn obstacles(&self, language: Language) -> impl Iterator<Item = String> {
        let span = move |name: &String| {
            let figure = Figure(name);
            let seen = || self.trials.iter().filter_map(|trial| trial.figure(name));
            let ends = [seen().reduce(f64::min)?, seen().reduce(f64::max)?];
            let ([least, most], label) = (
                ends.map(|end| figure.show(Some(end), language)),
                figure.label(language),
            );
            Some(language.pick(
                format!("{label}: from {least} to {most}"),
                format!("{label}\u{a0}: de {least} à {most}"),
            ))
        };
        let refusals: Option<Vec<_>> = self
            .trials
            .iter()
            .map(|trial| trial.coded_refused.as_ref())
            .collect();
        let refusal = refusals.and_then(|all| all.first().copied()).map(|why| {
            format!(
                "{} {}",
                language.pick("All are refused:", "Tous sont refusés\u{a0}:"),
                why.text(language)
            )
        });
        self.constraints.keys().filter_map(span).chain(refusal)
    }

    /// What fresh scenarios say of the answer.
    pub fn verdict(&self, language: Language) -> &'static str {
        let (english, french) = match self
            .confirmation
            .as_ref()
            .map(|confirmation| confirmation.verdict)
        {
            Some(Verdict::Confirmed) => (
                "Fresh scenarios confirm it.",
                "De nouveaux scénarios le confirment.",
            ),
            Some(Verdict::WithinError) => (
                "Fresh scenarios confirm it within their sampling error, with no margin to spare.",
                "De nouveaux scénarios le confirment à l’erreur d’échantillonnage près, sans marge.",
            ),
            Some(Verdict::NotConfirmed) => (
                "Fresh scenarios do not confirm it.",
                "De nouveaux scénarios ne le confirment pas.",
            ),
            None => (
                "It was not tried on fresh scenarios.",
                "Il n’a pas été éprouvé sur de nouveaux scénarios.",
            ),
        };
        language.pick(english, french)
    }

    pub(super) fn write(&self, page: &mut Page) {
        let language = page.language();
        let [keys, figures] = self.tables(language);
        page.section("Optimisation")
            .table(keys)
            .table(figures)
            .chart(self.frontier(language));
    }

    /// The keys at the optimum, and its figures.
    pub(super) fn tables(&self, language: Language) -> [Table; 2] {
        [self.keys_table(language), self.figures_table(language)]
    }

    fn frontier(&self, language: Language) -> Chart {
        let x = Figure(&self.against);
        let y = Figure(&self.objective);
        let places = |keep: fn(&Trial) -> bool| -> (Vec<f64>, Vec<f64>) {
            let kept = self.trials.iter().filter(|trial| keep(trial));
            let mut places: Vec<_> = kept
                .filter_map(|trial| trial.figure(x.0).zip(trial.figure(y.0)))
                .collect();
            places.sort_by(|a, b| a.0.total_cmp(&b.0));
            places.into_iter().unzip()
        };
        let [inside, outside, edge] = [
            places(|t| t.feasible),
            places(|t| !t.feasible),
            places(|t| t.on_frontier),
        ];
        let limits = self.constraints.get(x.0).copied().unwrap_or_default();
        let mut chart = Chart::new(language.pick("The frontier", "La frontière"))
            .x(x.label(language), x.unit(Unit::Amount))
            .y(y.label(language), y.unit(Unit::Amount))
            .points(language.pick("Feasible", "Admissible"), inside.0, inside.1)
            .points(language.pick("Not feasible", "Non admissible"), outside.0, outside.1)
            .line(language.pick("Frontier", "Frontière"), edge.0, edge.1)
            .note(language.pick(
                "Each dot is a whole closing. The line joins those that meet the other constraints, and that none beats \
                 on both figures.",
                "Chaque point est un arrêté complet. La ligne relie ceux qui respectent les autres contraintes et \
                 qu’aucun ne bat sur les deux axes.",
            ));
        for (label, limit) in [("Minimum", limits.min), ("Maximum", limits.max)] {
            chart = limit
                .into_iter()
                .fold(chart, |chart, limit| chart.x_rule(label, limit));
        }
        chart = self.best.iter().fold(chart, |chart, best| {
            chart.mark("Optimum", best.figure(x.0), best.figure(y.0))
        });
        chart
            .mark(
                language.pick("Base", "Référence"),
                self.base[x.0],
                self.base[y.0],
            )
            .wide()
    }

    fn keys_table(&self, language: Language) -> Table {
        let row = |(key, [low, high]): (&String, &[f64; 2])| {
            let best = self.best.as_ref().map(|best| best.values[key]);
            cells![
                Cell::code(key),
                Unit::Auto.of(*low),
                Unit::Auto.of(*high),
                Unit::Year.of(best).bold()
            ]
        };
        Table::new(
            "",
            language.pick(
                ["Key", "From", "To", "Optimum"],
                ["Clé", "De", "À", "Optimum"],
            ),
        )
        .rows(self.bounds.iter().map(row))
    }

    fn figures_table(&self, language: Language) -> Table {
        let row = |(name, base): (&String, &Option<f64>)| {
            let figure = Figure(name);
            let limits = self.constraints.get(name).copied().unwrap_or_default();
            let best = self.best.as_ref().and_then(|best| best.figure(name));
            let fresh = self
                .confirmation
                .as_ref()
                .map(|fresh| fresh.figures[name])
                .unwrap_or_default();
            let levels = [limits.min, limits.max, *base, best, fresh.value]
                .map(|v| figure.unit(Unit::Compact).of(v));
            let error = figure
                .change_unit(Unit::Compact)
                .of(fresh.standard_error)
                .tone(Tone::Muted);
            cells![figure.label(language)]
                .into_iter()
                .chain(levels)
                .chain([error])
                .collect::<Vec<_>>()
        };
        let headers = language.pick(
            [
                "Figure",
                "Minimum",
                "Maximum",
                "Base",
                "Optimum",
                "On fresh scenarios",
                "Standard error",
            ],
            [
                "Résultat",
                "Minimum",
                "Maximum",
                "Référence",
                "Optimum",
                "Nouveaux scénarios",
                "Erreur type",
            ],
        );
        Table::new("", headers).rows(self.base.iter().map(row))
    }

    pub(super) fn trials_table(&self, language: Language) -> Table {
        let figures = || self.base.keys().map(|name| Figure(name));
        let last = language.pick(
            ["Feasible", "On the frontier", "Refused"],
            ["Admissible", "Sur la frontière", "Refus"],
        );
        let headers = self
            .bounds
            .keys()
            .map(String::as_str)
            .chain(figures().map(|f| f.label(language)))
            .chain(last);
        let word = |truth: bool| {
            if truth {
                language.pick("yes", "oui")
            } else {
                language.pick("no", "non")
            }
        };
        let row = |trial: &Trial| {
            let values = trial.values.values().map(|value| Unit::Auto.of(*value));
            let levels =
                figures().map(|figure| figure.unit(Unit::Amount).of(trial.figure(figure.0)));
            let refusal = trial
                .coded_refused
                .as_ref()
                .map_or("", |why| why.text(language));
            let last = cells![word(trial.feasible), word(trial.on_frontier), refusal];
            values.chain(levels).chain(last).collect::<Vec<_>>()
        };
        Table::new("", headers)
            .rows(self.trials.iter().map(row))
            .note(self.answer(language))
    }
}
