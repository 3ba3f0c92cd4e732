//! What was understood of the market, the mortality tables and the assets, for the user to recognise or not.

use asset::{AssetLine, RATINGS, Sector};
use basis::{ScenarioSource, classes::Class};
use input::{
    Inputs,
    market::{Curves, Scenarios, forward_rates},
    mortality::TableSummary,
};
use message::{Language, Message, Unit};
use report::terminal::table;
use serde::Serialize;

message::messages! {
    /// What an input was read as.
    enum Reading {
        CurveRead { last: f64, lowest: f64 as Percent(2), highest: f64 as Percent(2) }
            en: "to {last} years; one-year forward rates from {lowest} to {highest}",
            fr: "jusqu’à {last} ans ; taux à terme à un an de {lowest} à {highest}";
        CurveReadWithAdjustment { spread: f64 as BasisPoints(0) }
            en: ", with a volatility adjustment of {spread}",
            fr: ", avec une correction pour volatilité de {spread}";
        ScenariosRead { count: usize, horizon: usize, terms: usize }
            en: "{count} read, over {horizon} years, with zero-coupon prices to {terms} years",
            fr: "{count} lus, sur {horizon} ans, avec des prix zéro-coupon jusqu’à {terms} ans";
        ScenariosToGenerate { count: usize, horizon: usize, terms: usize }
            en: "{count} to generate, over {horizon} years, with zero-coupon prices to {terms} years",
            fr: "{count} à générer, sur {horizon} ans, avec des prix zéro-coupon jusqu’à {terms} ans";
    }
}

/// What the inputs were read as.
#[derive(Serialize)]
pub(super) struct Understood<'a> {
    curve: CurveRange,
    scenario_set: SetShape,
    mortality_tables: &'a [TableSummary],
    assets_by_class: Vec<Holding>,
    /// Bonds only.
    assets_by_sector: Vec<Holding>,
    /// Bonds and cash.
    assets_by_rating: Vec<Holding>,
}

/// The curve of the best estimate.
#[derive(Serialize)]
struct CurveRange {
    last_maturity: f64,
    lowest_forward_rate: f64,
    highest_forward_rate: f64,
    volatility_adjustment: Option<f64>,
}

#[derive(Serialize)]
struct SetShape {
    generated: bool,
    count: usize,
    horizon: usize,
    terms: usize,
}

/// The asset lines of one class, sector or rating.
#[derive(Serialize)]
struct Holding {
    name: &'static str,
    /// In English and in French.
    #[serde(skip)]
    label: (&'static str, &'static str),
    lines: usize,
    market_value: f64,
    book_value: f64,
}

impl<'a> Understood<'a> {
    pub fn of(inputs: &'a Inputs) -> Self {
        let lines = &inputs.business.assets;
        let of_class = |class: Class| {
            Holding::of(lines, class.names().line, class.line_label(), |line| {
                line.shown_class() == class
            })
        };
        let of_sector = |(sector, name): (Sector, &'static str)| {
            let is_in =
                |line: &AssetLine| line.shown_class() == Class::Bond && line.sector == sector;
            Holding::of(lines, name, sector_label(sector), is_in)
        };
        let rated = (0..)
            .zip(RATINGS)
            .map(|(step, name)| (Some(step), name, (name, name)));
        let ratings = rated.chain([(None, "unrated", ("Unrated", "Non noté"))]);
        let of_rating = |(rating, name, label)| {
            let is_in = |line: &AssetLine| {
                matches!(line.shown_class(), Class::Bond | Class::Cash) && line.rating == rating
            };
            Holding::of(lines, name, label, is_in)
        };
        Self {
            curve: CurveRange::of(&inputs.curves),
            scenario_set: SetShape::of(&inputs.scenarios),
            mortality_tables: &inputs.mortality,
            assets_by_class: Class::ALL.into_iter().filter_map(of_class).collect(),
            assets_by_sector: Sector::NAMES.into_iter().filter_map(of_sector).collect(),
            assets_by_rating: ratings.filter_map(of_rating).collect(),
        }
    }

    /// A line for the curve, the scenarios and each mortality table, then the tables of assets.
    pub fn text(&self, language: Language) -> String {
        let line = |subject: &str, reading: Message| {
            format!("{subject}{}{}", language.colon(), reading.text(language))
        };
        let mut lines = vec![
            line(language.pick("Curve", "Courbe"), self.curve.reading()),
            line(
                language.pick("Scenarios", "Scénarios"),
                self.scenario_set.reading(),
            ),
        ];
        let tables = self.mortality_tables.iter();
        lines.extend(tables.map(|it| line(&format!("Table {}", it.name), it.description())));
        format!(
            "{}\n{}",
            lines.join("\n"),
            table(&self.asset_rows(language))
        )
    }

    fn asset_rows(&self, language: Language) -> Vec<Vec<String>> {
        let blocks = [
            (
                language.pick("Assets by class", "Actifs par classe"),
                &self.assets_by_class,
            ),
            (
                language.pick("Bonds by sector", "Obligations par secteur"),
                &self.assets_by_sector,
            ),
            (
                language.pick(
                    "Bonds and cash by rating",
                    "Obligations et trésorerie par notation",
                ),
                &self.assets_by_rating,
            ),
        ];
        let mut rows = Vec::new();
        for (title, holdings) in blocks.into_iter().filter(|(_, it)| !it.is_empty()) {
            let header = language.pick(
                [title, "Lines", "Market value", "Book value"],
                [title, "Lignes", "Valeur de marché", "Valeur comptable"],
            );
            rows.extend([Vec::new(), header.map(str::to_owned).to_vec()]);
            rows.extend(holdings.iter().map(|holding| holding.row(language)));
        }
        rows
    }
}

fn sector_label(sector: Sector) -> (&'static str, &'static str) {
    match sector {
        Sector::Corporate => ("Corporate", "Entreprises"),
        Sector::Government => ("Government (EEA)", "États de l’EEE"),
        Sector::OtherState => ("Other states", "Autres États"),
        Sector::Covered => ("Covered", "Obligations sécurisées"),
    }
}

impl CurveRange {
    fn of(curves: &Curves) -> Self {
        let curve = curves.valuation();
        let rates = forward_rates(curve);
        Self {
            last_maturity: curve.last_maturity(),
            lowest_forward_rate: rates.iter().copied().fold(f64::MAX, f64::min),
            highest_forward_rate: rates.iter().copied().fold(f64::MIN, f64::max),
            volatility_adjustment: curves.volatility_adjustment,
        }
    }

    fn reading(&self) -> Message {
        let range = Reading::CurveRead {
            last: self.last_maturity,
            lowest: self.lowest_forward_rate,
            highest: self.highest_forward_rate,
        };
        let adjustment = self
            .volatility_adjustment
            .map(|spread| Reading::CurveReadWithAdjustment { spread });
        adjustment
            .into_iter()
            .fold(range.into(), Message::followed_by)
    }
}

impl SetShape {
    fn of(scenarios: &Scenarios) -> Self {
        Self {
            generated: scenarios.generator.is_some(),
            count: scenarios.count(),
            horizon: scenarios.horizon,
            terms: scenarios.terms,
        }
    }

    fn reading(&self) -> Message {
        let Self {
            count,
            horizon,
            terms,
            ..
        } = *self;
        Message::from(match self.generated {
            true => Reading::ScenariosToGenerate {
                count,
                horizon,
                terms,
            },
            false => Reading::ScenariosRead {
                count,
                horizon,
                terms,
            },
        })
    }
}

impl Holding {
    /// The sums of the lines that are in it; `None` if none is.
    fn of(
        lines: &[AssetLine],
        name: &'static str,
        label: (&'static str, &'static str),
        is_in: impl Fn(&AssetLine) -> bool,
    ) -> Option<Self> {
        let held = || lines.iter().filter(|line| is_in(line));
        held().next().map(|_| Self {
            name,
            label,
            lines: held().count(),
            market_value: held().map(|line| line.market_value).sum(),
            book_value: held().map(|line| line.book_value).sum(),
        })
    }

    fn row(&self, language: Language) -> Vec<String> {
        vec![
            format!("  {}", language.pick(self.label.0, self.label.1)),
            self.lines.to_string(),
            language.plain(self.market_value, Unit::Amount),
            language.plain(self.book_value, Unit::Amount),
        ]
    }
}
