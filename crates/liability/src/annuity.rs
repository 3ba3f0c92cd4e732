//! An annuity (rente viagère) with its options, compiled into vectors that no scenario changes.

use basis::mortality::LifeTable;

use crate::settings::AnnuityOptions;

/// The best-estimate rate of death: `factor` · q, at most 1, except that a certain death stays certain.
pub(crate) fn best_estimate_rate(table: &LifeTable, age: u32, factor: f64) -> f64 {
    let q = table.q(age);
    if q >= 1.0 { 1.0 } else { (factor * q).min(1.0) }
}

/// A life on which an annuity depends.
#[derive(Clone, Copy, Debug)]
pub struct Life<'a> {
    /// Its age when the annuity starts.
    pub age: u32,
    /// Its generation in the pricing and reserving table.
    pub pricing: &'a LifeTable,
    /// Its generation in the best-estimate table.
    pub experience: &'a LifeTable,
    /// The factor of the best-estimate table.
    pub factor: f64,
}

impl<'a> Life<'a> {
    /// A life that dies as its pricing table says.
    pub fn new(table: &'a LifeTable, age: u32) -> Self {
        Self {
            age,
            pricing: table,
            experience: table,
            factor: 1.0,
        }
    }

    fn priced_survival(&self, years_on: usize) -> f64 {
        1.0 - self.pricing.q(self.age + years_on as u32)
    }

    fn expected_survival(&self, years_on: usize) -> f64 {
        1.0 - best_estimate_rate(self.experience, self.age + years_on as u32, self.factor)
    }

    /// The years after which it is dead on both tables.
    fn years_left(&self) -> usize {
        (self.pricing.ages().end().max(self.experience.ages().end()) + 1).saturating_sub(self.age)
            as usize
    }
}

/// An annuity of 1 a year.
#[derive(Clone, Copy, Debug)]
pub struct Contract<'a> {
    /// The annuitant.
    pub annuitant: Life<'a>,
    /// Who receives the reversion of `options`, if there is one. The age gap is already in this life's age.
    pub survivor: Option<Life<'a>>,
    /// Its options; `minimum` plays no part here.
    pub options: &'a AnnuityOptions,
    /// The technical rate.
    pub technical_rate: f64,
    /// The loading on each payment.
    pub loading: f64,
}

/// One year of an annuity of 1, as expected at its start.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct AnnuityYear {
    /// Paid at the start of the year: the share (m − 1)/2m of an annuity paid m times a year.
    pub advance: f64,
    /// Paid at its end.
    pub pay: f64,
    /// The reserve at its end, loading included.
    pub res: f64,
    /// The annuitant's survival to its end.
    pub alive: f64,
    /// The reserve at its end, worked out on the best-estimate table.
    pub tail: f64,
}

impl AnnuityYear {
    /// The year with its payments times a factor. The reserve stays, since it is booked.
    pub(crate) fn revised(&self, factor: f64) -> Self {
        Self {
            advance: self.advance * factor,
            pay: self.pay * factor,
            tail: self.tail * factor,
            ..*self
        }
    }
}

/// The value at one time of what is still to pay, loading aside, to lives that are alive then.
#[derive(Clone, Copy, Default)]
struct Prospects {
    /// The payments of the certain years.
    certain: f64,
    /// The later payments, for as long as the annuitant lives.
    annuitant: f64,
    /// The later payments, for as long as the survivor lives.
    survivor: f64,
    /// The later payments, for as long as both live.
    both: f64,
}

impl<'a> Contract<'a> {
    /// The price of the annuity, loading included.
    pub fn factor(&self) -> f64 {
        self.vectors(0)[0].res
    }

    /// Its start, then each of its first `years` years.
    pub fn vectors(&self, years: usize) -> Vec<AnnuityYear> {
        let priced = self.prospects(years, Life::priced_survival);
        let expected = self.prospects(years, Life::expected_survival);
        let rate = self.reversion_rate();
        let early = self.early_share();
        // x and y are the chances that the annuitant and the survivor are alive. The reversion is
        // paid while the survivor lives, less while both do.
        let reserve = |later: Prospects, x: f64, y: f64| {
            (later.certain + x * later.annuitant + rate * y * (later.survivor - x * later.both))
                * (1.0 + self.loading)
        };
        let mut x = 1.0;
        let mut y = 1.0;
        let mut vectors = vec![AnnuityYear {
            res: reserve(priced[0], x, y),
            tail: reserve(expected[0], x, y),
            alive: 1.0,
            ..AnnuityYear::default()
        }];
        for k in 1..=years {
            let (certain, contingent) = self.level(k);
            let due = |x: f64, y: f64| certain + contingent * (x + rate * y * (1.0 - x));
            let advance = early * due(x, y);
            x *= self.annuitant.expected_survival(k - 1);
            y *= self
                .survivor
                .map_or(0.0, |life| life.expected_survival(k - 1));
            vectors.push(AnnuityYear {
                advance,
                pay: (1.0 - early) * due(x, y),
                res: reserve(priced[k], x, y),
                tail: reserve(expected[k], x, y),
                alive: x,
            });
        }
        vectors
    }

    /// The prospects by years since the start, on the table that `survival` reads. They are worked
    /// out from the last payment backwards.
    fn prospects(&self, years: usize, survival: fn(&Life<'a>, usize) -> f64) -> Vec<Prospects> {
        let lives = self
            .annuitant
            .years_left()
            .max(self.survivor.map_or(0, |life| life.years_left()));
        let end = lives
            .max(self.options.certain_years.unwrap_or(0) as usize)
            .max(years)
            + 1;
        let discount = 1.0 / (1.0 + self.technical_rate);
        let early = self.early_share();
        let back = |level: f64, survival: f64, next: f64| {
            early * level + discount * survival * ((1.0 - early) * level + next)
        };
        let mut prospects = vec![Prospects::default(); end + 1];
        for k in (0..end).rev() {
            let ((certain, contingent), next) = (self.level(k + 1), prospects[k + 1]);
            let x = survival(&self.annuitant, k);
            let y = self.survivor.map_or(0.0, |life| survival(&life, k));
            prospects[k] = Prospects {
                certain: back(certain, 1.0, next.certain),
                annuitant: back(contingent, x, next.annuitant),
                survivor: back(contingent, y, next.survivor),
                both: back(contingent, x * y, next.both),
            };
        }
        prospects
    }

    /// The level of the k-th year's payments, from 1: what is certain, and what needs a life.
    fn level(&self, k: usize) -> (f64, f64) {
        let level = self
            .options
            .steps
            .as_ref()
            .map_or(1.0, |steps| steps.at(k as u32 - 1));
        if k <= self.options.certain_years.unwrap_or(0) as usize {
            (level, 0.0)
        } else {
            (0.0, level)
        }
    }

    fn reversion_rate(&self) -> f64 {
        self.survivor
            .and(self.options.reversion)
            .map_or(0.0, |reversion| reversion.rate)
    }

    /// Woolhouse's first term: m payments a year are worth this share paid at the year's start, and the rest at its end.
    fn early_share(&self) -> f64 {
        let m = f64::from(self.options.frequency.unwrap_or(1));
        (m - 1.0) / (2.0 * m)
    }
}
