//! An annuity (rente viagère) with its options, compiled into vectors that no scenario changes.

use basis::{
    mortality::LifeTable,
    time::{Grid, Window},
};

use crate::settings::AnnuityOptions;

/// The chance of dying within a window of ages, when each yearly rate is `factor` · q, at most 1.
/// A certain death stays certain, and survivors are linear between birthdays.
pub(crate) fn death_rate(table: &LifeTable, ages: Window, factor: f64) -> f64 {
    let yearly = |age: u32| match table.q(age) {
        q if q >= 1.0 => 1.0,
        q => (factor * q).min(1.0),
    };
    let age = ages.from as u32;
    let since_birthday = ages.from.fract();
    let to_birthday = ages.length.min(1.0 - since_birthday);
    let before = to_birthday * yearly(age) / (1.0 - since_birthday * yearly(age));
    let after = (ages.length - to_birthday) * yearly(age + 1);
    before + (1.0 - before) * after
}

/// A life on which an annuity depends.
#[derive(Clone, Copy, Debug)]
pub struct Life<'a> {
    /// Its age when the annuity starts.
    pub age: f64,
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
            age: age.into(),
            pricing: table,
            experience: table,
            factor: 1.0,
        }
    }

    /// Its survival, on the pricing table, over a window of time since the annuity's start.
    fn priced_survival(&self, window: Window) -> f64 {
        1.0 - death_rate(self.pricing, window.after(self.age), 1.0)
    }

    fn expected_survival(&self, window: Window) -> f64 {
        1.0 - death_rate(self.experience, window.after(self.age), self.factor)
    }

    /// A number of periods after which it is dead on both tables, even if the first is short.
    fn periods_left(&self) -> usize {
        let last_age = self.pricing.ages().end().max(self.experience.ages().end()) + 1;
        last_age.saturating_sub(self.age as u32) as usize + 1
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
    /// The points from its start. It is paid on the accounting year's calendar.
    pub grid: Grid,
}

/// One period of an annuity of 1, as expected at its start.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct AnnuityYear {
    /// Paid at its start: in a whole year, the share (m − 1)/2m of an annuity paid m times a year.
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

    /// Its start, then each of its first `years` periods.
    pub fn vectors(&self, years: usize) -> Vec<AnnuityYear> {
        let priced = self.prospects(years, Life::priced_survival);
        let expected = self.prospects(years, Life::expected_survival);
        let rate = self.reversion_rate();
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
            let period = self.period(k);
            let advance = period.early * due(x, y);
            x *= self.annuitant.expected_survival(period.window);
            y *= self
                .survivor
                .map_or(0.0, |life| life.expected_survival(period.window));
            vectors.push(AnnuityYear {
                advance,
                pay: period.late * due(x, y),
                res: reserve(priced[k], x, y),
                tail: reserve(expected[k], x, y),
                alive: x,
            });
        }
        vectors
    }

    /// The prospects by years since the start, on the table that `survival` reads. They are worked
    /// out from the last payment backwards.
    fn prospects(&self, years: usize, survival: fn(&Life<'a>, Window) -> f64) -> Vec<Prospects> {
        let lives = self
            .annuitant
            .periods_left()
            .max(self.survivor.map_or(0, |life| life.periods_left()));
        let end = lives
            .max(self.options.certain_years.unwrap_or(0) as usize)
            .max(years)
            + 1;
        let mut prospects = vec![Prospects::default(); end + 1];
        for k in (0..end).rev() {
            let (certain, contingent) = self.level(k + 1);
            let next = prospects[k + 1];
            let period = self.period(k + 1);
            let back = |level: f64, survival: f64, next: f64| {
                period.early * level + period.discount * survival * (period.late * level + next)
            };
            let x = survival(&self.annuitant, period.window);
            let y = self
                .survivor
                .map_or(0.0, |life| survival(&life, period.window));
            prospects[k] = Prospects {
                certain: back(certain, 1.0, next.certain),
                annuitant: back(contingent, x, next.annuitant),
                survivor: back(contingent, y, next.survivor),
                both: back(contingent, x * y, next.both),
            };
        }
        prospects
    }

    /// The level of the k-th period's payments, from 1: what is certain, and what needs a life.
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

    /// The k-th period, from 1. Each payment inside it is split between its two ends, in proportion
    /// to time. Over a whole year that is Woolhouse's first term.
    fn period(&self, k: usize) -> PaymentPeriod {
        let frequency = self.options.frequency.unwrap_or(1);
        let m = f64::from(frequency);
        let window = Window {
            from: self.grid.time(k - 1),
            length: self.grid.length(k),
        };
        if window.length == 1.0 {
            let early = (m - 1.0) / (2.0 * m);
            let discount = 1.0 / (1.0 + self.technical_rate);
            return PaymentPeriod {
                window,
                early,
                late: 1.0 - early,
                discount,
            };
        }
        let late_shares = || {
            self.grid
                .first_payments(frequency)
                .map(|time| time / window.length)
        };
        PaymentPeriod {
            window,
            early: late_shares().map(|late| 1.0 - late).sum::<f64>() / m,
            late: late_shares().sum::<f64>() / m,
            discount: libm::pow(1.0 + self.technical_rate, -window.length),
        }
    }
}

/// How an annuity is paid over one period.
struct PaymentPeriod {
    window: Window,
    /// The share of the yearly amount that is paid at its start.
    early: f64,
    /// The share that is paid at its end.
    late: f64,
    /// What 1 at its end is worth at its start, at the technical rate.
    discount: f64,
}
