//! Which projections a closing needs, and under which names they are stored.

use asset::AssetLine;
use basis::{
    Curve, Problem,
    extrapolation::LAST_MATURITY,
    shock::{BASE, Effect, LONGEST_MATURITY, Shock},
};

use crate::{
    Facts, Regime,
    curves::{Basis, by_maturity},
    risk::{
        Loss, Risk, Stress, concentration, currency, default, equity,
        interest::{self, Direction},
        life, property, spread, suffered,
        units::LookThrough,
    },
    rules::Rules,
};

/// The run from which effective durations are read.
pub const DURATION: &str = "rates_plus_1bp";
/// Its parallel rise of the curve.
pub const DURATION_BUMP: f64 = 1e-4;
/// The run from which the worth of future premiums is read.
pub const NO_FUTURE_PREMIUMS: &str = "no_future_premiums";

/// One way of closing: rules, on a curve.
#[derive(Clone, Debug)]
pub struct Frame {
    pub rules: Rules,
    pub basis: Basis,
}

impl Frame {
    /// A regime's rules, on the curve that the run file gives it.
    pub fn new(facts: &Facts, regime: Regime) -> Result<Self, Problem> {
        let revalued =
            regime == Regime::Of2027 && facts.with_shocks && facts.settings.curve_2027.revalue;
        let basis = if revalued {
            Basis::of_2027(facts)?
        } else {
            Basis::of_run(facts)
        };
        Ok(Self {
            rules: Rules::new(regime, &facts.settings),
            basis,
        })
    }

    /// The same rules on the basic curve; `None` if there is no volatility adjustment.
    pub fn without_adjustment(&self) -> Option<Self> {
        Some(Self {
            rules: self.rules,
            basis: self.basis.without_adjustment()?,
        })
    }

    /// The shocked curves. Of equal interest charges, the first is kept.
    pub fn shocked_curves(&self, facts: &Facts) -> Result<[(&'static str, Curve); 2], Problem> {
        let shocked = |direction| self.rules.interest.curve(direction, &self.basis, facts);
        Ok([
            (interest::DOWN, shocked(Direction::Down)?),
            (interest::UP, shocked(Direction::Up)?),
        ])
    }

    fn moved_to(&self, curve: &Curve, facts: &Facts) -> Effect {
        Effect::Curve(
            self.basis
                .curve
                .ratios_to(curve, facts.grid, LONGEST_MATURITY),
        )
    }

    /// The shocks of the standard formula.
    pub fn stresses(&self, facts: &Facts) -> Result<Vec<Stress>, Problem> {
        let look_through = LookThrough::new(facts);
        let lines = &look_through.lines;
        let settings = &facts.settings;
        let rates = self.shocked_curves(facts)?;
        let mut stresses = rates
            .map(|(name, curve)| Stress::new(name, Risk::Interest, self.moved_to(&curve, facts)))
            .to_vec();
        stresses.extend(equity::stresses(
            lines,
            self.rules.symmetric_adjustment(settings),
        ));
        stresses.push(property::stress(lines));
        stresses.push(spread::stress(
            lines,
            facts.basic_curve.as_ref().unwrap_or(&facts.curve),
        ));
        stresses.extend(currency::stresses(lines, settings));
        for stress in &mut stresses {
            look_through.fold(&mut stress.effect);
        }
        if settings.absorb_concentration {
            let loss = formula_loss(facts, &concentration::charge);
            stresses.extend(
                loss.map(|effect| Stress::new("concentration", Risk::Concentration, effect)),
            );
        }
        if !facts.is_first_model() {
            // Only the share of this loss that is absorbed is read, and mitigation is no asset to lose.
            let loss = formula_loss(facts, &|lines| {
                default::type1(lines, &settings.parameters, |_| 0.0).and(default::loans(lines))
            });
            stresses.extend(loss.map(|effect| Stress::new("default", Risk::Default, effect)));
        }
        stresses.extend(life::stresses(settings));
        Ok(stresses)
    }

    /// The runs that measure an impact, and count in no charge.
    pub fn impacts(&self, facts: &Facts) -> Result<Vec<(&'static str, Effect)>, Problem> {
        if !(facts.with_shocks && facts.settings.impacts) {
            return Ok(Vec::new());
        }
        let bumped = by_maturity(|m| self.basis.curve.rate(m as f64) + DURATION_BUMP)?;
        let premiums = facts
            .future_premiums
            .then_some((NO_FUTURE_PREMIUMS, Effect::NoFuturePremiums));
        Ok([(DURATION, self.moved_to(&bumped, facts))]
            .into_iter()
            .chain(premiums)
            .collect())
    }
}

/// The charge of a formula on some lines, each with its position among the run's.
type Formula<'a> = &'a dyn Fn(&[(usize, &AssetLine)]) -> Loss;

/// The loss of a charge that a formula gives, each fund's own unless funds diversify.
fn formula_loss(facts: &Facts, formula: Formula<'_>) -> Option<Effect> {
    let pools = if facts.settings.diversify_funds {
        vec![facts.assets.iter().enumerate().collect()]
    } else {
        facts.lines_by_fund()
    };
    suffered(facts.assets.len(), pools.iter().map(|lines| formula(lines)))
}

/// The projections that a run asks for.
#[derive(Debug, Default)]
pub struct Plan {
    /// The base first.
    pub shocks: Vec<Shock>,
    /// The curves of the runs that change it, under their names.
    pub curves: Vec<(String, Curve)>,
}

impl Plan {
    pub fn new(facts: &Facts) -> Result<Self, Problem> {
        let mut plan = Self {
            shocks: vec![Shock::base()],
            curves: Vec::new(),
        };
        if !facts.with_shocks {
            return Ok(plan);
        }
        let regimes = facts.settings.regimes(facts.valuation_date);
        for regime in &regimes {
            let frame = Frame::new(facts, *regime)?;
            plan.add_frame(facts, &frame)?;
            for (name, effect) in frame.impacts(facts)? {
                plan.add(facts, &frame, name, effect);
            }
            if let Some(basic) = frame
                .without_adjustment()
                .filter(|_| facts.settings.impacts)
            {
                plan.add_frame(facts, &basic)?;
            }
            plan.add_reference(facts, &frame);
            if regimes.len() > 1 && !frame.basis.prefix.is_empty() {
                // The bridge changes the rules on the run's own curve before it changes the curve.
                let on_run_curve = Frame {
                    basis: Basis::of_run(facts),
                    ..frame
                };
                plan.add_frame(facts, &on_run_curve)?;
                plan.add_reference(facts, &on_run_curve);
            }
        }
        Ok(plan)
    }

    /// The stored name of the run that has this name and effect in this frame.
    ///
    /// Where the regimes give one name two effects, that of the second regime has the regime added to its name.
    pub fn find(&self, frame: &Frame, name: &str, effect: &Effect) -> Option<&str> {
        let plain = format!("{}{name}", frame.basis.prefix);
        let named = |shock: &Shock| {
            matches!(
                shock.name.strip_prefix(&plain),
                Some("" | "_2015" | "_2027")
            )
        };
        self.shocks
            .iter()
            .find(|shock| named(shock) && shock.effect == *effect)
            .map(|shock| shock.name.as_str())
    }

    /// Adds a run unless it is there, and gives its name if it was not.
    fn add(&mut self, facts: &Facts, frame: &Frame, name: &str, effect: Effect) -> Option<String> {
        if self.find(frame, name, &effect).is_some() {
            return None;
        }
        let mut name = format!("{}{name}", frame.basis.prefix);
        if self.shocks.iter().any(|shock| shock.name == name) {
            name = format!("{name}_{}", frame.rules.regime);
        }
        self.shocks.push(Shock {
            name: name.clone(),
            rebase: frame.basis.rebase(facts),
            effect,
        });
        Some(name)
    }

    fn add_frame(&mut self, facts: &Facts, frame: &Frame) -> Result<(), Problem> {
        self.add_curve(facts, frame, BASE, &frame.basis.curve, Effect::None);
        for (name, curve) in frame.shocked_curves(facts)? {
            self.add_curve(facts, frame, name, &curve, frame.moved_to(&curve, facts));
        }
        for stress in frame.stresses(facts)? {
            self.add(facts, frame, &stress.name, stress.effect);
        }
        Ok(())
    }

    /// The runs of the risk margin's reference undertaking, which applies no volatility adjustment (Article 38(1)).
    fn add_reference(&mut self, facts: &Facts, frame: &Frame) {
        let Some(basic) = frame.without_adjustment() else {
            return;
        };
        self.add_curve(facts, &basic, BASE, &basic.basis.curve, Effect::None);
        for stress in life::stresses(&facts.settings) {
            self.add(facts, &basic, &stress.name, stress.effect);
        }
    }

    fn add_curve(
        &mut self,
        facts: &Facts,
        frame: &Frame,
        name: &str,
        curve: &Curve,
        effect: Effect,
    ) {
        let published =
            Curve::yearly((1..=LAST_MATURITY).map(|maturity| curve.rate(maturity.into())));
        let added = self.add(facts, frame, name, effect);
        self.curves.extend(added.zip(published));
    }
}

/// The projections to run, the base first.
pub fn shocks(facts: &Facts) -> Result<Vec<Shock>, Problem> {
    Ok(Plan::new(facts)?.shocks)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Regimes, testing::flat_facts};

    fn names(facts: &Facts) -> Vec<String> {
        shocks(facts)
            .unwrap()
            .into_iter()
            .map(|shock| shock.name)
            .collect()
    }

    #[test]
    fn the_second_regime_adds_only_the_shocks_that_differ() {
        let mut facts = flat_facts(0.02);
        let alone = names(&facts).len();
        facts.settings.regime = Some(Regimes::Both);
        assert_eq!(
            names(&facts)[alone..],
            ["interest_down_2027", "interest_up_2027"]
        );
        facts.settings.symmetric_adjustment = 0.12;
        assert_eq!(names(&facts)[alone + 2..], ["equity_type1_2027"]);
    }

    #[test]
    fn names_are_distinct_and_each_other_curve_has_its_base() {
        let mut facts = Facts {
            basic_curve: Some(flat_facts(0.018).curve),
            future_premiums: true,
            ..flat_facts(0.02)
        };
        facts.settings.regime = Some(Regimes::Both);
        facts.settings.curve_2027.revalue = true;
        let list = shocks(&facts).unwrap();
        for (k, shock) in list.iter().enumerate() {
            assert!(
                list[..k].iter().all(|other| other.name != shock.name),
                "{}",
                shock.name
            );
            assert!(
                list.iter()
                    .any(|other| other.effect == Effect::None && other.rebase == shock.rebase)
            );
        }
    }

    #[test]
    fn nothing_is_projected_that_is_not_asked_for() {
        let mut facts = Facts {
            basic_curve: Some(flat_facts(0.018).curve),
            future_premiums: true,
            ..flat_facts(0.02)
        };
        facts.settings.impacts = false;
        let (reference, own): (Vec<_>, Vec<_>) = names(&facts)
            .into_iter()
            .partition(|name| name.contains('/'));
        // The risk margin needs the base and the eight life shocks without the volatility adjustment.
        assert_eq!((own.len(), reference.len()), (15, 9));
        facts.with_shocks = false;
        assert_eq!(names(&facts), ["base"]);
    }
}
