//! One scenario: each canton's years and its profit sharing, in plain numbers.

use std::collections::{BTreeMap, VecDeque};

use almanach_projection::{Business, Cantons, Fund};
use asset::{Fall, Forwards, Holdings, Mandate, OpeningAssets, Pricer};
use basis::{
    ScenarioSet, ScenarioSource,
    lanes::{InstructionSet, Kernel, Lanes},
    market::{Paths, Reading},
    ratio,
    shock::{Effect, Shock},
    valuation::{LedgerRow, PresentValues},
};
use liability::settings::Lever;

use super::{
    policy::{Books, Claim, Economy, Own, Policy, Way},
    time::Time,
};

pub struct Outcome {
    pub funds: Vec<PresentValues>,
    pub policies: Vec<Own>,
    /// By year; year 0 is left empty.
    pub ledger: Vec<LedgerRow>,
}

pub fn project(
    business: &Business,
    set: &ScenarioSet,
    scenario: usize,
    shock: &Shock,
    ways: &[Way],
) -> Outcome {
    let terms = business.terms_needed();
    let rebase = |maturity: usize| shock.rebase.as_ref().map_or(1.0, |ratios| ratios[maturity]);
    let curve = |maturity: usize| {
        if let Effect::Curve(ratios) = &shock.effect {
            ratios[maturity]
        } else {
            1.0
        }
    };
    let ratios: Vec<f64> = (0..=business.horizon + terms)
        .map(|maturity| rebase(maturity) * curve(maturity))
        .collect();
    let prices: Vec<f64> = (0..=terms)
        .map(|term| set.zero_coupon(0, 0, term))
        .collect();
    let path = set.slice(scenario..scenario + 1).unwrap();
    let paths = Paths::new(
        &path,
        0,
        business.horizon,
        Reading {
            opening_prices: &prices[1..],
            ratios: &ratios,
        },
    );
    let rebased: Vec<f64> = prices
        .iter()
        .enumerate()
        .map(|(maturity, price)| price * rebase(maturity))
        .collect();
    let shocked: Vec<f64> = prices.iter().zip(&ratios).map(|(p, f)| p * f).collect();
    let known = set.forward_cpi();
    let beyond = |years: usize| {
        libm::pow(
            known[business.horizon],
            business.grid().time(years) / business.grid().time(business.horizon),
        )
    };
    let cpi: Vec<f64> = (0..=terms.max(business.horizon))
        .map(|years| known.get(years).copied().unwrap_or(beyond(years)))
        .collect();

    let pricer = Pricer::new(&business.assets, set.clone(), &business.calendar());

    let points = &business.portfolio.points;
    let mut outcome = Outcome {
        funds: vec![PresentValues::default(); business.funds.len()],
        policies: vec![Own::default(); points.len()],
        ledger: vec![LedgerRow::default(); business.horizon + 1],
    };
    for (index, fund) in business.funds.iter().enumerate() {
        let fall = |line: usize| match &shock.effect {
            Effect::MarketValues {
                lines, by_spread, ..
            } => Fall {
                factor: lines[line],
                by_spread: *by_spread,
            },
            _ => Fall::NONE,
        };
        let lines = business
            .assets
            .iter()
            .enumerate()
            .filter(|(_, line)| line.fund as usize == index);
        let opening = OpeningAssets::new(
            lines.map(|(k, line)| (line, fall(k))),
            Forwards {
                grid: business.grid(),
                prices: &rebased,
                shocked: &shocked,
                cpi: &cpi,
            },
            &pricer,
        )
        .unwrap();
        let reserve_tax = if fund.investment.capitalisation_net_of_tax {
            business.tax_rate
        } else {
            0.0
        };

        let mut cantons: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
        for (k, point) in points
            .iter()
            .enumerate()
            .filter(|(_, point)| point.fund as usize == index)
        {
            cantons
                .entry(if fund.settings.cantons == Cantons::ByAge {
                    point.age as u32
                } else {
                    0
                })
                .or_default()
                .push(k);
        }
        let in_euros = |members: &Vec<usize>| -> f64 {
            members
                .iter()
                .map(|k| {
                    Policy::new(business, *k, &Effect::None, Way::Spared).reserves()[..2]
                        .iter()
                        .sum::<f64>()
                })
                .sum()
        };
        let total: f64 = cantons.values().map(in_euros).sum();
        for members in cantons.values() {
            let mut policies: Vec<_> = members
                .iter()
                .map(|k| Policy::new(business, *k, &shock.effect, ways[*k]))
                .collect();
            outcome.funds[index] += InstructionSet::run_scalar(Canton {
                business,
                accrued_interest: members
                    .iter()
                    .map(|k| {
                        Policy::new(business, *k, &Effect::None, Way::Spared).accrued_interest()
                    })
                    .sum(),
                fund,
                mandate: Mandate {
                    opening: &opening,
                    investment: &fund.investment,
                    reserve_tax,
                },
                share: if total > 0.0 {
                    in_euros(members) / total
                } else {
                    1.0 / cantons.len() as f64
                },
                paths: &paths,
                policies: &mut policies,
                ledger: &mut outcome.ledger,
            });
            members
                .iter()
                .zip(policies)
                .for_each(|(k, policy)| outcome.policies[*k] = policy.own);
        }
    }
    outcome
}

/// It is a kernel only because the assets are written for lanes; every lane holds the one scenario.
struct Canton<'a, 'b> {
    business: &'a Business,
    /// J.
    accrued_interest: f64,
    fund: &'a Fund,
    mandate: Mandate<'a>,
    share: f64,
    paths: &'a Paths,
    policies: &'a mut [Policy<'b>],
    ledger: &'a mut [LedgerRow],
}

fn plain(lanes: impl Lanes) -> f64 {
    lanes.pack().0[0]
}

impl Canton<'_, '_> {
    fn competitor(&self, time: usize) -> f64 {
        let rule = &self.fund.profit_sharing.competitor;
        let at = |point: usize| Time::of(self.business).at(point as u32);
        let rate = |time: usize| {
            libm::pow(
                self.paths.at(time).zero_coupons()[rule.term as usize - 1].0[0],
                -1.0 / (at(time + rule.term as usize) - at(time)),
            ) - 1.0
        };
        let rates: Vec<f64> = (0..=time)
            .rev()
            .take(rule.average_years as usize)
            .map(rate)
            .collect();
        rates.iter().sum::<f64>() / rates.len() as f64 + rule.spread
    }

    fn reserves(&self) -> [f64; 3] {
        [0, 1, 2].map(|kind| {
            self.policies
                .iter()
                .map(|policy| policy.reserves()[kind])
                .sum()
        })
    }
}

impl Kernel for Canton<'_, '_> {
    type Output = PresentValues;

    fn run<L: Lanes>(self) -> PresentValues {
        let (fund, horizon) = (self.fund, self.ledger.len() - 1);
        let equity_share = fund.investment.equity_share;
        let mut assets = Holdings::<L>::open(self.mandate, self.share, horizon, self.paths.at(0));
        assets.capitalisation_reserve = L::of(fund.settings.capitalisation_reserve * self.share);
        assets.liquidity_reserve = L::of(fund.settings.liquidity_reserve * self.share);
        let mut profits = Profits {
            vintages: fund
                .vintages()
                .iter()
                .map(|amount| amount * self.share)
                .collect(),
            loss: 0.0,
            debit: 0.0,
        };
        let time = Time::of(self.business);
        let given = fund
            .settings
            .year_to_date
            .clone()
            .filter(|_| time.first_period < 1.0)
            .unwrap_or_default();
        let mut to_date = [
            given.financial_income * self.share,
            given.technical_result * self.share - self.accrued_interest,
            given.unit_result.unwrap_or(0.0) * self.share,
            given.inflation.unwrap_or(0.0),
        ];
        let [savings, annuities, _] = self.reserves();
        let own_funds =
            plain(assets.book_value() - assets.capitalisation_reserve - assets.liquidity_reserve)
                - savings
                - annuities
                - profits.reserve()
                - to_date[..3].iter().sum::<f64>();
        let mut values = PresentValues::default();
        let mut by_policies = 0.0;

        for &period in self.business.calendar().periods() {
            let year = period.closing();
            let [
                income_to_date,
                technical_to_date,
                units_to_date,
                inflation_to_date,
            ] = std::mem::take(&mut to_date);
            let (before, after) = (self.paths.at(year - 1), self.paths.at(year));
            let growth = [
                plain(after.equity_growth::<L>()),
                plain(after.property_growth::<L>()),
            ];
            let economy = Economy {
                year: year as u32,
                deflators: [plain(before.deflator::<L>()), plain(after.deflator::<L>())],
                competitor: [self.competitor(year - 1), self.competitor(year)],
                prices: plain(after.prices::<L>()),
                inflation: plain(after.price_growth::<L>()) * (1.0 + inflation_to_date) - 1.0,
                unit_growth: equity_share * growth[0] + (1.0 - equity_share) * growth[1],
            };
            let [opening_deflator, deflator] = economy.deflators;
            let mut books = Books::default();
            self.policies
                .iter_mut()
                .for_each(|policy| policy.start_year(&mut books, &economy));
            assets.cash += L::of(std::mem::take(&mut books.cash));
            let earlier = technical_to_date + books.taken_back + books.lapsed.0;
            books.row.technical_result += earlier + books.lapsed.1;
            let base = total(&books.claims, |_| 1.0);
            let risky = if base > 0.0 {
                total(&books.claims, |claim| claim.risky) / base
            } else {
                fund.investment.payout_risky
            };
            let trading = assets.rebalance(self.mandate, L::of(risky), period, before);
            let reserves = profits.reserve() + plain(assets.liquidity_reserve);
            let held = base
                + if reserves > 1e-12 * plain(assets.book_value()).abs() {
                    reserves
                } else {
                    0.0
                };
            let share = ratio(
                held,
                held + (own_funds + plain(assets.capitalisation_reserve)).max(0.0),
            );
            let earnings = assets.earn(self.mandate, period, before, after);
            let earned = plain(
                trading.income + earnings.interest + earnings.dividends - earnings.provisions,
            ) + income_to_date;

            let reserve_before = profits.reserve();
            let gains = (plain(earnings.unrealised), time.length(year as u32));
            let shared = profits.share(fund, &mut books, earned, share, gains);
            assets.realise(L::of(books.row.financial_income - earned));
            let (need, credited) = (books.row.need, books.row.credited);
            let served = |rate: f64, aim: f64| {
                rate + ratio(credited, need).min(1.0) * (aim - rate).max(0.0)
                    + ratio((credited - need).max(0.0), base)
            };
            self.policies
                .iter_mut()
                .for_each(|policy| policy.close_year(&mut books, &economy, &served));
            let row = &mut books.row;
            row.bonus = if base > 0.0 { 0.0 } else { credited };
            row.result = row.financial_income
                + plain(trading.notional_tax)
                + earlier
                + units_to_date
                + row.loadings
                + row.penalties
                + row.mortality_gain
                - row.acquisition_expenses
                - row.other_expenses
                - row.guaranteed_interest
                - credited
                - (profits.reserve() - reserve_before);
            assets.cash += L::of(books.cash - row.bonus - row.result);
            by_policies += row.bonus * deflator;
            values.shareholders += row.result * deflator;
            values.first_year_result += if year == 1 { row.result } else { 0.0 };
            values.gain_bonds += plain(earnings.gains.bonds);
            values.gain_bond_funds += plain(earnings.gains.bond_funds);
            values.gain_loans += plain(earnings.gains.loans);
            values.gain_derivatives += plain(earnings.gains.derivatives);
            values.gain_cash += plain(earnings.gains.cash);
            values.gain_equity += plain(earnings.gains.equity)
                + books.units * equity_share * (growth[0] * deflator - opening_deflator);
            values.gain_property += plain(earnings.gains.property)
                + books.units * (1.0 - equity_share) * (growth[1] * deflator - opening_deflator);

            let [savings_reserve, annuity_reserve, unit_reserve] = self.reserves();
            let market = assets.market_values();
            if year == horizon {
                let beyond = profits.reserve()
                    + shared * plain(market.total() - assets.book_value()).max(0.0);
                let euros = savings_reserve + annuity_reserve;
                by_policies += if euros > 0.0 { 0.0 } else { beyond * deflator };
                books.row.final_policyholders = beyond;
                for policy in self.policies.iter_mut() {
                    books.row.final_policyholders += policy.settle(&mut books, deflator);
                    policy.own.benefits += beyond
                        * deflator
                        * ratio(policy.reserves()[0] + policy.reserves()[1], euros);
                }
                books.row.final_shareholders =
                    plain(market.total()) + unit_reserve - books.row.final_policyholders;
                values.shareholders += books.row.final_shareholders * deflator;
            }
            self.ledger[year] += LedgerRow {
                savings_reserve,
                annuity_reserve,
                unit_reserve,
                own_funds,
                base,
                profit_reserve: profits.reserve(),
                debit: profits.debit,
                capitalisation_reserve: plain(assets.capitalisation_reserve),
                liquidity_reserve: plain(assets.liquidity_reserve),
                book_value: plain(assets.book_value()) + unit_reserve,
                bonds: plain(market.bonds),
                equity: plain(market.equity),
                property: plain(market.property),
                cash: plain(market.cash),
                bond_funds: plain(market.bond_funds),
                loans: plain(market.loans),
                derivatives: plain(market.derivatives),
                impairment: plain(assets.impairment()),
                ..books.row
            };
        }

        let policies: f64 = self
            .policies
            .iter()
            .map(|policy| policy.point.policies)
            .sum();
        for policy in self.policies.iter_mut() {
            policy.own.benefits += by_policies * policy.point.policies / policies;
            let Own {
                premiums,
                benefits,
                guaranteed_benefits,
                expenses,
                unit_premiums,
                unit_benefits,
                unit_expenses,
                unit_transfers,
                ..
            } = policy.own;
            values += PresentValues {
                premiums,
                benefits,
                guaranteed_benefits,
                expenses,
                unit_premiums,
                unit_benefits,
                unit_expenses,
                unit_transfers,
                ..PresentValues::default()
            };
        }
        values
    }
}

/// Σ b · rate.
fn total(claims: &[Claim], rate: impl Fn(&Claim) -> f64) -> f64 {
    claims.iter().map(|claim| claim.base * rate(claim)).sum()
}

struct Profits {
    /// Oldest first.
    vintages: VecDeque<f64>,
    loss: f64,
    debit: f64,
}

impl Profits {
    fn reserve(&self) -> f64 {
        self.vintages.iter().sum()
    }

    /// Shares a year's profits, given F before any gain is realised, h, U and δ. Gives h · p.
    fn share(
        &mut self,
        fund: &Fund,
        books: &mut Books,
        earned: f64,
        h: f64,
        (unrealised, length): (f64, f64),
    ) -> f64 {
        let (rules, claims, technical) = (
            &fund.profit_sharing,
            &books.claims,
            books.row.technical_result,
        );
        let base = total(claims, |_| 1.0);
        let interest = total(claims, |claim| claim.rate) + books.lapsed.0;
        let loading = total(claims, |claim| claim.loading) + books.lapsed.1;
        let cover = total(claims, |claim| claim.rate.max(0.0))
            .max(interest + (loading - technical.max(0.0)).max(0.0));
        let mut realised = unrealised * fund.investment.gains_turnover * length;
        let income = |realised: f64| h * (earned + realised) - books.investment_expenses;
        realised = unrealised.min(realised + ratio((cover - income(realised)).max(0.0), h));
        let income = income(realised);

        let y = |claim: &Claim| {
            ratio(
                claim.profit_share * (income + self.loss) - books.lapsed.0 - books.lapsed.1,
                base,
            )
        };
        let contractual = total(claims, |claim| {
            (y(claim) - claim.loading - claim.rate).max(0.0)
        });
        let collected = books.lapsed.1
            + total(claims, |claim| {
                (y(claim).max(0.0) - claim.rate).clamp(0.0, claim.loading)
            });
        let account =
            |x: f64| rules.financial_share * income + x.min(rules.technical_share * x) + self.debit;
        let due = contractual.max(account(technical) - loading - interest);
        self.debit = account(technical - loading + collected).min(0.0);
        self.loss = if rules.carry_losses {
            (income + self.loss).min(0.0)
        } else {
            0.0
        };

        let need = total(claims, |claim| (claim.aim - claim.rate).max(0.0));
        let mut release = self.vintages[0].max(rules.minimum_release * self.reserve());
        let mut credited = release.max(need.min(due + release));
        let new_vintage = due + release - credited;
        let gains_share = h * rules
            .financial_share
            .max(ratio(total(claims, |claim| claim.profit_share), base));
        for lever in &rules.levers {
            let most = match lever {
                Lever::Reserve => (self.reserve() - release).max(0.0),
                Lever::Margin => {
                    rules.margin_limit * (income + technical - loading - interest - due).max(0.0)
                }
                Lever::Gains => gains_share * (unrealised - realised),
            };
            let added = most.min((need - credited).max(0.0));
            credited += added;
            match lever {
                Lever::Reserve => release += added,
                Lever::Margin => {}
                Lever::Gains => realised += ratio(added, gains_share),
            }
        }
        for vintage in &mut self.vintages {
            let taken = release.min(*vintage);
            *vintage -= taken;
            release -= taken;
        }
        self.vintages.pop_front();
        self.vintages.push_back(new_vintage);

        books.row = LedgerRow {
            financial_income: earned + realised,
            guaranteed_interest: interest,
            loading_collected: collected,
            due,
            need,
            credited,
            ..books.row
        };
        gains_share
    }
}
