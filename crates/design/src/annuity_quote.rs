//! The annuity that a capital buys, priced by the projection's own code.

mod figures;
mod page;
mod settings;

use basis::{Checks, Problem, Sex, lanes::InstructionSet, mortality::LifeTable};
use liability::annuity::{Contract, Life};
use message::Language;
use report::Page;

use self::figures::{Figures, Year};
pub use self::settings::Settings;
use crate::{
    messages::annuity::QuoteMessage,
    sources::{Person, Sources},
    summary,
    tool::{Headline, Tables, Tool},
};

/// More years than any life or certain period lasts.
const ALL_YEARS: usize = 200;

impl Tool for Settings {
    /// The annuitant's table, and the survivor's with their age.
    type Inputs = (LifeTable, Option<(LifeTable, u32)>);
    type Figures = Figures;

    fn title(language: Language) -> &'static str {
        language.pick("Annuity quote", "Tarif de rente")
    }

    fn check(&self, checks: &mut Checks) {
        self.check_keys(checks);
    }

    fn read(&self, sources: &mut Sources) -> Option<Self::Inputs> {
        let mut lives = |sex: Option<Sex>, gap: i32| {
            let age = self.age.saturating_add_signed(gap);
            let born = self.birth_year.map(|year| year.saturating_sub(gap));
            Some((
                sources.lives(Person {
                    table: (self.table.of(sex), "table"),
                    age,
                    born: (born, "birth_year"),
                })?,
                age,
            ))
        };
        let (annuitant, _) = lives(self.sex, 0)?;
        match self.reversion {
            Some(reversion) => Some((
                annuitant,
                Some(lives(self.sex.map(Sex::other), reversion.age_gap)?),
            )),
            None => Some((annuitant, None)),
        }
    }

    fn compute(
        &self,
        (annuitant, survivor): Self::Inputs,
        _: InstructionSet,
        checks: &mut Checks,
    ) -> Option<Figures> {
        let contract = Contract {
            grid: basis::time::Grid::YEARS,
            annuitant: Life::new(&annuitant, self.age),
            survivor: survivor.as_ref().map(|(lives, age)| Life::new(lives, *age)),
            options: &self.options(),
            technical_rate: self.technical_rate,
            loading: self.loading,
        };
        let factor = contract.factor();
        if factor <= 0.0 {
            checks.error("age", QuoteMessage::QuotedAnnuityNeverPaid);
            return None;
        }
        let annuity = self.capital / factor;
        let vectors = contract.vectors(ALL_YEARS);
        let paid_as_capital = self.minimum.is_some_and(|minimum| annuity < minimum);
        if paid_as_capital {
            checks.warning(
                "minimum",
                QuoteMessage::QuotedAnnuityUnderMinimum { annuity },
            );
        }
        let years = vectors
            .windows(2)
            .take_while(|pair| pair[0].res > 0.0)
            .zip(1..)
            .map(|(pair, year)| Year {
                year,
                age: self.age + year,
                alive: pair[1].alive,
                payment: annuity * (pair[1].advance + pair[1].pay),
                reserve: annuity * pair[1].res,
            });
        Some(Figures {
            factor,
            conversion_rate: 1.0 / factor,
            annuity,
            paid_as_capital,
            years: years.collect(),
        })
    }

    fn tables(&self, figures: &Figures) -> Result<Tables, Problem> {
        Ok(vec![("years", summary::table(&figures.years)?)])
    }

    fn headline(&self, figures: &Figures, language: Language) -> Headline {
        page::headline(self, figures, language)
    }

    fn write_page(&self, figures: &Figures, page: &mut Page) {
        page::write(self, figures, page);
    }
}
