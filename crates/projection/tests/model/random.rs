//! Random mixes of every feature, and wild scenarios: the identities hold on any path, risk-neutral or not.

use almanach_projection::{Business, Fund};
use asset::{
    AssetClass, AssetLine, Bond, BondFund, CouponType, Derivative, EquityType, Loan, Maturity,
    Payoff, Security,
};
use basis::{
    ScenarioSet, Sex,
    shock::{Effect, LONGEST_MATURITY, LifeShock, MixFall, Shock},
    step::Years,
    time::{FlowTiming, Grid},
};
use liability::{
    ModelPoint,
    settings::{Premiums, Product, YearToDate},
};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::fixture::{bond, business, cash, product, yaml};

pub struct Dice(Pcg64);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Pcg64::seed_from_u64(seed))
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.0.random_range(0..choices.len())].clone()
    }

    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0.random_range(low..high)
    }

    fn product(&mut self) -> Product {
        let options = [
            "",
            "reversion: {rate: 0.6, age_gap: -3},",
            "certain_years: 10, frequency: 12,",
            "steps: {0: 1.3, 5: 1}, minimum: 900,",
        ];
        let annuity = format!(
            "annuity: {{{} table: {}, technical_rate: {}, mortality: {{factor: 1.1}}, target: {}, revision_risk: true}},",
            self.pick(&options),
            self.pick(&["light", "{male: gompertz, female: light}"]),
            self.pick(&[0.0, 0.015]),
            self.pick(&["competitor", "inflation", "none"]),
        );
        let exits = "exits: [{weight: 0.2}, {weight: 0.2, instalments: 5}, {weight: 0.3, annuity: 0.5, instalments: 3}, \
                     {weight: 0.3, annuity: 1, options: {reversion: {rate: 1}}}], \
                     compartments: {2: {premium_pattern: [0, 2]}, 3: {lapse: {structural: 0.01}}},";
        let retirement = match self.pick(&[
            "",
            "retirement_age: 64,",
            "retirement_age: {62: 0.2, 64: 0.5, 67: 0.3},",
        ]) {
            "" => String::new(),
            age => format!("{age}{}", self.pick(&["", exits])),
        };
        let dynamic =
            "dynamic: {alpha: -0.04, beta: 0, gamma: 0.01, delta: 0.04, min: -0.04, max: 1}";
        let lapses = [
            String::new(),
            format!(
                "lapse: {{structural: {{0: 0.02, 5: 0.06}}, penalty: {{0: 0.01, 5: 0}}, {dynamic}}},"
            ),
            format!(
                "lapse: {{structural: 0.03, penalty: 0.02, hardship: 0.01, home_purchase: {{0: 0.05, 50: 0}}, {dynamic}}},"
            ),
        ];
        let units = "support: unit_linked, unit_linked: {fee: 0.015, rebate: 0.006";
        product(&format!(
            "{annuity}{retirement}{}{}{} guaranteed_rate: {}, profit_share: {}, premium_pattern: {}, group_pension_fund: {}, \
             loadings: {{premium: 0.02, reserve: 0.007, annuity: 0.03}}, \
             expenses: {{acquisition: 0.015, administration: 0.003, investment: 0.001, annuity: 0.01, per_policy: 20}}",
            self.pick(&lapses),
            self.pick(&[
                String::new(),
                String::new(),
                format!("{units}}},"),
                format!("{units}, death_floor: true}},")
            ]),
            self.pick(&["", "", "social_levy: 0.172,"]),
            self.pick(&[-0.005, 0.0, 0.02]),
            self.pick(&[0.0, 0.9]),
            self.pick(&["[1]", "[0, 0, 1.2]", "[1, 0]", "[1, 0.9, 0.7]"]),
            self.pick(&[false, true]),
        ))
    }

    fn point(&mut self, products: &[Product], funds: u32) -> ModelPoint {
        let product = self.0.random_range(0..products.len());
        let point = ModelPoint {
            product: product as u32,
            fund: self.0.random_range(0..funds),
            sex: Some(self.pick(&[Sex::Male, Sex::Female])),
            policies: self.between(1.0, 50.0),
            ..ModelPoint::default()
        };
        if self.between(0.0, 1.0) < 0.2 {
            let reversion_rate = self.pick(&[None, Some(0.5)]).into();
            let technical_rate = self.pick(&[None, Some(0.03)]).into();
            return ModelPoint {
                age: self.pick(&[70.0, 108.0]),
                annuity: self.between(500.0, 5000.0),
                reversion_rate,
                technical_rate,
                ..point
            };
        }
        let own_rate = self.between(0.0, 0.04);
        ModelPoint {
            age: self.pick(&[35.0, 55.0, 63.0, 70.0]),
            seniority: self.pick(&[0.0, 20.0]),
            reserve: self.pick(&[0.0, 1.0, 1.0, 1.0]) * point.policies * self.between(1e3, 6e4),
            premium: self.pick(&[0.0, 600.0, 2400.0]),
            served_rate: self.pick(&[None, None, Some(0.005)]).into(),
            guaranteed_rate: self.pick(&[None, None, Some(own_rate)]).into(),
            compartment: self
                .pick(&[1, 1, 2, 3])
                .try_into()
                .ok()
                .filter(|_| products[product].retirement_age.is_some()),
            glide_path: self.pick(&[None, None, Some(1)]),
            unit_linked_share: self
                .pick(&[None, None, None, None, Some(0.4), Some(1.0)])
                .into(),
            ..point
        }
    }

    /// Model points come in families of like behaviour and unlike amounts, so that there is something to group.
    pub fn business(&mut self) -> Business {
        self.business_of(&[2, 6, 25], |_, point| {
            vec![
                ModelPoint {
                    reserve: point.reserve * 0.05,
                    premium: point.premium * 3.0,
                    ..point.clone()
                },
                ModelPoint {
                    policies: point.policies * 2.0,
                    reserve: point.reserve * 2.0,
                    ..point.clone()
                },
                point,
            ]
        })
    }

    /// Each family shares its rates, and differs in age, sex, amounts and two seniorities, so that there is something to pool.
    pub fn business_in_cohorts(&mut self) -> Business {
        self.business_of(&[1, 4], |dice, point| {
            let mut relative = |_| ModelPoint {
                age: point.age - dice.pick(&[0.0, 1.0, 4.0, 9.0]),
                sex: Some(dice.pick(&[Sex::Male, Sex::Female])),
                seniority: dice.pick(&[point.seniority, 3.0]),
                reserve: point.reserve * dice.between(0.1, 2.0),
                premium: dice.pick(&[0.0, 500.0, 1500.0]),
                ..point.clone()
            };
            (0..20).map(&mut relative).collect()
        })
    }

    /// Gives some products and model points the rarer keys and columns.
    pub fn add_rare_options(&mut self, business: &mut Business) {
        for product in business.portfolio.products.values_mut() {
            product.premiums = self.pick(&[
                Premiums::Future,
                Premiums::Future,
                Premiums::Future,
                Premiums::None,
            ]);
            if let Some(employee_savings) = product.compartments.get_mut(&Years(2)) {
                employee_savings.premium_pattern =
                    Some(self.pick(&[vec![0.0, 2.0], vec![2.0, 1.5, 1.0]]));
            }
        }
        for point in business.portfolio.points.iter_mut().step_by(4) {
            point.certain_years = self.pick(&[None, Some(4)]);
            point.survivor_age = self.pick(&[None, Some(58)]);
            point.net_premiums = self.pick(&[None, Some(3e4 * point.policies)]).into();
        }
    }

    /// Gives some products' units a mix of their own, and frees some from rebalancing.
    pub fn add_unit_options(&mut self, business: &mut Business) {
        let mix = "{equity: 0.4, equity_type2: 0.1, property: 0.1, bonds: 0.3, cash: 0.1, duration: 4.5, rating: A}";
        for product in business.portfolio.products.values_mut() {
            let units = &mut product.unit_linked;
            units.mix = self.pick(&[None, Some(yaml(mix))]);
            units.rebalance = self.pick(&[None, Some(false), Some(false)]);
            units.switch = self
                .pick(&[None, Some(0.05), Some(-0.1)])
                .filter(|_| units.is_free());
        }
    }

    /// Moves the valuation to some day of the year, with its accounts to date, and gives ages and
    /// seniorities their months.
    pub fn add_calendar(&mut self, business: &mut Business) {
        let first_period = self.pick(&[1.0, 1.0 / 365.0, 0.24, 0.49, 0.74, 0.99]);
        business.portfolio.grid = Grid::new(first_period).unwrap();
        business.flows = self.pick(&[FlowTiming::Start, FlowTiming::Even, FlowTiming::Even]);
        let months = [0.0, self.pick(&[1.0, 6.0]), self.pick(&[5.0, 11.0])];
        let seniority_months = self.pick(&[0.0, 7.0]);
        for point in &mut business.portfolio.points {
            point.age += self.pick(&months) / 12.0;
            point.seniority += seniority_months / 12.0;
        }
        let earned = business.assets[0].book_value * (1.0 - first_period);
        for fund in &mut business.funds {
            fund.settings.year_to_date = Some(YearToDate {
                financial_income: earned * self.between(-0.02, 0.1),
                technical_result: earned * self.between(-0.01, 0.01),
                inflation: self.pick(&[None, Some(0.01)]),
                unit_result: self.pick(&[None, Some(earned * 0.002)]),
            });
        }
    }

    /// One of these numbers of random model points, each made into a family.
    fn business_of(
        &mut self,
        families: &[usize],
        family: fn(&mut Self, ModelPoint) -> Vec<ModelPoint>,
    ) -> Business {
        let (products, funds): (Vec<_>, u32) = (
            (0..self.pick(&[1, 3])).map(|_| self.product()).collect(),
            self.pick(&[1, 1, 2]),
        );
        let mut points = Vec::new();
        for _ in 0..self.pick(families) {
            let point = self.point(&products, funds);
            points.extend(family(self, point));
        }
        points[0].fund = funds - 1;
        points[1].fund = 0;
        let mut business = business(self.pick(&[1, 12, 40]), products, points);
        let size = (business.assets[0].market_value + 1e4) / f64::from(funds);
        business.funds = (0..funds).map(|index| self.fund(index, size)).collect();
        business.assets = (0..funds)
            .flat_map(|fund| {
                self.assets(size)
                    .into_iter()
                    .map(move |line| AssetLine { fund, ..line })
            })
            .collect();
        business
    }

    fn fund(&mut self, index: u32, size: f64) -> Fund {
        let (cantons, reserve) = (
            self.pick(&["none", "by_age"]),
            self.pick(&[0.0, 0.02]) * size,
        );
        let (on, levers) = (
            self.pick(&[false, true]),
            self.pick(&["", "reserve, gains", "gains, margin, reserve"]),
        );
        Fund {
            name: format!("f{index}"),
            settings: yaml(&format!(
                "{{cantons: {cantons}, profit_reserve: {reserve}, capitalisation_reserve: {reserve}, liquidity_reserve: {reserve}}}"
            )),
            investment: yaml(&format!(
                "{{equity_share: 0.7, cash: 0.05, payout_risky: 0.1, euro_risky: 0.2, bond_term: {}, dividend_yield: 0.02, rent_yield: 0.03, \
                 gains_turnover: 0.1, impairment: {on}, capitalisation_net_of_tax: {on}}}",
                self.pick(&[1, 7, 15])
            )),
            profit_sharing: yaml(&format!(
                "{{reserve_years: {}, minimum_release: 0.15, carry_losses: {on}, levers: [{levers}], competitor: {{term: 5, average_years: 3}}}}",
                self.pick(&[1, 8, 15])
            )),
        }
    }

    fn assets(&mut self, size: f64) -> Vec<AssetLine> {
        let mut values = |share: f64| (size * share * self.between(0.6, 1.3), size * share);
        let ((equity, equity_book), (property, property_book)) = (values(0.15), values(0.1));
        let mut lines = vec![
            bond(0.03, 20, CouponType::Fixed, values(0.4)),
            bond(0.004, 6, CouponType::Floating, values(0.15)),
            bond(0.01, 14, CouponType::InflationLinked, values(0.15)),
            AssetLine::new(
                "shares",
                AssetClass::Equity(EquityType::Type1),
                equity,
                equity_book,
            ),
            AssetLine::new("offices", AssetClass::Property, property, property_book),
            cash(size * self.pick(&[-0.05, 0.05])),
        ];
        // They are drawn apart, so that the rest of a business is the same with or without them.
        lines.extend(Self::new(equity.to_bits()).rarer_assets(size));
        lines
    }

    /// Some of: dated bonds, bond funds, loans and derivatives.
    fn rarer_assets(&mut self, size: f64) -> Vec<AssetLine> {
        let mut classes = Vec::new();
        for coupon_type in [
            CouponType::Fixed,
            CouponType::Floating,
            CouponType::InflationLinked,
        ] {
            let terms = Bond {
                maturity: Maturity::Years(self.pick(&[0.003, 0.4, 3.7, 16.25])),
                frequency: self.pick(&Bond::FREQUENCIES),
                margin: self.pick(&[None, Some(0.006)]),
                ..Bond::yearly(0.03 * size, 0.02, 1, coupon_type)
            };
            let security = Security::None;
            classes.push(self.pick(&[
                AssetClass::Bond(terms),
                AssetClass::Loan(Loan { terms, security }),
            ]));
            classes.push(AssetClass::BondFund(BondFund::of_duration(
                self.pick(&[0.0, 0.1, 4.2, 9.0]),
            )));
            classes.push(AssetClass::Derivative(Derivative {
                payoff: self.pick(&[Payoff::Cap, Payoff::Floor, Payoff::Payer, Payoff::Receiver]),
                nominal: size * self.pick(&[0.3, -0.1]),
                strike: self.between(0.01, 0.04),
                term: self.pick(&[1, 5]),
                maturity: Maturity::Years(self.pick(&[0.5, 6.5, 14.0])),
            }));
        }
        let share_held = self.pick(&[0.0, 0.5, 1.0]);
        classes.retain(|_| self.between(0.0, 1.0) < share_held);
        let line = |class: AssetClass| {
            let book = class
                .derivative()
                .map_or(0.03 * size, |derivative| 0.01 * derivative.nominal);
            AssetLine::new("rarer", class, book * self.between(0.9, 1.1), book)
        };
        classes.into_iter().map(line).collect()
    }

    /// Every path of a binomial tree that branches in five of the years, with Ho and Lee's moves of the curve. The
    /// means over them are exact risk-neutral values, so no sampling error blurs a comparison.
    pub fn tree(&mut self, horizon: usize) -> ScenarioSet {
        const TERMS: usize = 20;
        const BRANCHING: [usize; 5] = [1, 2, 4, 7, 11];
        let (level, slope) = (self.between(-0.005, 0.04), self.between(0.0, 0.0003));
        let (rate_move, equity_move) = (self.between(0.0, 0.02), self.between(-0.3, 0.3));
        let mut values = Vec::new();
        for path in 0..1 << BRANCHING.len() {
            let price = |k: usize| libm::exp(-(level + slope * k.min(30) as f64) * k as f64);
            let mut prices: Vec<f64> = (1..=horizon + TERMS + 1).map(price).collect();
            let mut row = [1.0; 4];
            for year in 1..=horizon + 1 {
                values.extend(row.iter().chain(&prices[..TERMS]));
                let branch = BRANCHING.iter().position(|when| *when == year);
                let way = branch.map_or(
                    0.0,
                    |branch| if path >> branch & 1 == 1 { 1.0 } else { -1.0 },
                );
                let discount = prices.remove(0);
                for (k, price) in (1..).zip(&mut prices) {
                    *price *= (1.0 + way * libm::tanh(0.5 * rate_move * f64::from(k))) / discount;
                }
                let growth = [
                    discount,
                    (1.0 + way * equity_move) / discount,
                    (1.0 + way * 0.08) / discount,
                    1.02,
                ];
                row.iter_mut()
                    .zip(growth)
                    .for_each(|(level, growth)| *level *= growth);
            }
        }
        ScenarioSet::new(horizon, TERMS, values)
    }

    pub fn scenarios(&mut self, count: usize, horizon: usize) -> ScenarioSet {
        const TERMS: usize = 8;
        let mut values = Vec::new();
        for _ in 0..count {
            let (mut row, mut rate) = ([1.0; 4], 0.02);
            for _ in 0..=horizon {
                values.extend(row);
                values
                    .extend((1..=TERMS).map(|k| libm::exp(-(rate + 0.001 * k as f64) * k as f64)));
                rate += self.between(-0.015, 0.015);
                let growth = [
                    -rate,
                    self.between(-0.45, 0.5),
                    self.between(-0.2, 0.24),
                    self.between(-0.01, 0.06),
                ];
                row.iter_mut()
                    .zip(growth)
                    .for_each(|(level, growth)| *level *= libm::exp(growth));
            }
        }
        ScenarioSet::new(horizon, TERMS, values)
    }
}

/// The base, and a shock of each kind.
pub fn shocks(business: &Business) -> Vec<Shock> {
    let shift = |rate: f64| {
        (0..=LONGEST_MATURITY)
            .map(|m| libm::exp(-rate * m as f64))
            .collect::<Vec<_>>()
    };
    let selective = |shock| Effect::Life {
        shock,
        selective: true,
    };
    let fall = |line: &AssetLine| {
        if line.class == AssetClass::Cash {
            0.9
        } else {
            0.7
        }
    };
    let effects = [
        Effect::None,
        Effect::Curve(shift(0.01)),
        Effect::MarketValues {
            by_spread: business.horizon > 12,
            lines: business.assets.iter().map(fall).collect(),
            unit_equity: 0.61,
            unit_property: 0.75,
            unit_mixes: vec![
                MixFall {
                    lost: 0.2,
                    exposed: 0.5
                };
                business.portfolio.products.len()
            ],
        },
        selective(LifeShock::Mortality {
            saving: 1.15,
            annuity: 1.15,
        }),
        Effect::Life {
            shock: LifeShock::Mortality {
                saving: 1.0,
                annuity: 0.8,
            },
            selective: false,
        },
        selective(LifeShock::Catastrophe(0.0015)),
        selective(LifeShock::Lapse {
            factor: 1.5,
            largest_fall: 0.2,
            paid_up: true,
        }),
        selective(LifeShock::MassLapse {
            share: 0.4,
            group_pension_share: 0.7,
            paid_up: true,
        }),
        Effect::Expenses {
            factor: 1.1,
            inflation: 0.01,
        },
        Effect::Revision(1.03),
        Effect::NoFuturePremiums,
    ];
    let mut shocks: Vec<_> = effects
        .into_iter()
        .enumerate()
        .map(|(k, effect)| Shock::new(k.to_string(), effect))
        .collect();
    shocks.push(Shock {
        rebase: Some(shift(-0.002)),
        ..Shock::new("rebased", Effect::None)
    });
    shocks
}
