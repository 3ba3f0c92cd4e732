//! A single premium, split between the euro fund and units, and guaranteed at term (GMAB).

mod contract;
mod exits;
mod figures;
mod hedge;
mod page;
mod settings;
mod tariff;

use basis::{Checks, Problem, lanes::InstructionSet, mortality::LifeTable};
use columnar::{Column, Table};
use message::Language;
use report::Page;
use serde_json::json;

pub use self::settings::Settings;
use self::{
    exits::Decrements,
    figures::{Figures, Row, SolvencyMargin},
    hedge::POLICIES,
    tariff::{HIGHEST_FEE, HIGHEST_VOLATILITY, Tariff, Terms},
};
use crate::{
    maths::paths::Plan,
    messages::variable_annuity::TariffMessage,
    sources::{Person, Sources},
    summary,
    tool::{Headline, Tables, Tool},
};

/// Why a fee leaves no volatility for the units, if it does not.
fn no_answer(tariff: &Tariff, terms: &Terms) -> Option<TariffMessage<'static>> {
    let fee = terms.fee;
    let volatility = &terms.volatility;
    if volatility.base.is_none() && tariff.put(fee, 0.0).price() < terms.budget {
        Some(TariffMessage::FeeSetsNoVolatilityLimit {
            fee,
            highest: HIGHEST_VOLATILITY,
        })
    } else if volatility.after_exits.is_none() {
        Some(TariffMessage::FeeBuysNoPut { fee })
    } else if volatility.net.is_none() {
        Some(TariffMessage::EuroVolatilityTakesBudget { fee })
    } else {
        (volatility.profile == Some(None))
            .then_some(TariffMessage::ProfileTakesAllVolatility { fee })
    }
}

impl Tool for Settings {
    type Inputs = Option<LifeTable>;
    type Figures = Figures;

    fn title(language: Language) -> &'static str {
        language.pick("Variable annuity", "Contrat à garantie plancher au terme")
    }

    fn check(&self, checks: &mut Checks) {
        self.check_keys(checks);
    }

    fn read(&self, sources: &mut Sources) -> Option<Self::Inputs> {
        let Some((exits, Some(table))) = self.exits.as_ref().map(|exits| (exits, &exits.table))
        else {
            return Some(None);
        };
        let born = (exits.birth_year, "exits.birth_year");
        let lives = sources.lives(Person {
            table: (table, "exits.table"),
            age: exits.age,
            born,
        })?;
        if *lives.ages().end() < exits.age + self.term {
            let last = lives.ages().into_inner().1;
            sources.warning(
                "exits.table",
                TariffMessage::TableEndsBeforeTerm { table, last },
            );
        }
        Some(Some(lives))
    }

    fn compute(
        &self,
        lives: Self::Inputs,
        instructions: InstructionSet,
        checks: &mut Checks,
    ) -> Option<Figures> {
        let tariff = Tariff::new(self);
        let decrements = Decrements::new(self, lives.as_ref());
        let plan = Plan {
            paths: self.paths,
            seed: self.seed,
            instructions,
        };
        let rows: Vec<Terms> = self.fees.iter().map(|fee| tariff.terms(*fee)).collect();
        for (rank, fault) in rows
            .iter()
            .enumerate()
            .filter_map(|(rank, terms)| Some((rank, no_answer(&tariff, terms)?)))
        {
            checks.warning(&format!("fees.{rank}"), fault);
        }
        let exits = self
            .exits
            .as_ref()
            .map(|exits| exits::simulate(&tariff, &rows, &decrements, exits.resale, plan));
        let mut exits = exits.into_iter().flatten();
        let quote = self
            .quote
            .as_ref()
            .map(|quote| tariff.quote(quote.volatility));
        let put = quote
            .as_ref()
            .and_then(|quote| Some(tariff.put(quote.fee?, quote.volatility)));
        if quote.is_some() && put.is_none() {
            checks.warning(
                "quote",
                TariffMessage::NoFeeBuysQuotedPut {
                    highest: HIGHEST_FEE,
                },
            );
        }
        Some(Figures {
            annuity: tariff.annuity,
            euro_interest: tariff.euro_interest,
            solvency_margin: SolvencyMargin {
                low: 0.04 * tariff.euro + 0.01 * tariff.units,
                high: 0.04 * self.premium,
            },
            rows: rows
                .into_iter()
                .map(|terms| Row {
                    terms,
                    exits: exits.next(),
                })
                .collect(),
            quote,
            contract: self
                .quote
                .as_ref()
                .map(|quote| contract::simulate(&tariff, quote, &decrements, plan)),
            hedge: self
                .hedge
                .as_ref()
                .map(|hedge| put.map(|put| hedge::simulate(hedge, put, plan))),
        })
    }

    fn tables(&self, figures: &Figures) -> Result<Tables, Problem> {
        let funds = self.funds.iter().map(|(name, volatility)| {
            let fees = figures
                .rows
                .iter()
                .filter(|row| row.terms.eligible.contains(name))
                .map(|row| row.terms.fee);
            json!({"name": name, "volatility": volatility, "lowest_fee": fees.reduce(f64::min)})
        });
        let exits = figures.exits().flat_map(|(fee, exits)| {
            exits
                .in_force
                .iter()
                .zip(1..)
                .map(move |(share, year)| json!({"fee": fee, "year": year, "in_force": share}))
        });
        let hedge = figures.hedge().map(|hedge| {
            let results = POLICIES
                .iter()
                .zip(&hedge.results)
                .map(|(name, values)| Column::floats(*name, values.iter().copied()));
            (
                "hedge",
                Table::new([summary::path_column(hedge.results[0].len(), 1)]).with(results),
            )
        });
        let tables = [
            ("tariffs", summary::table(&figures.rows)?),
            ("funds", summary::table(funds)?),
            ("exits", summary::table(exits)?),
        ];
        Ok(tables.into_iter().chain(hedge).collect())
    }

    fn headline(&self, figures: &Figures, language: Language) -> Headline {
        page::headline(self, figures, language)
    }

    fn write_page(&self, figures: &Figures, page: &mut Page) {
        page::write(self, figures, page);
    }
}
