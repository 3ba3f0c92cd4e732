//! From the `curve` key to the basic curve and the curve with the volatility adjustment.

use basis::{
    Curve, Place, Problem, Shorthand,
    extrapolation::{Alternative, Extrapolation, LAST_MATURITY, Method, SmithWilson, bootstrap},
};
use chrono::{Datelike, NaiveDate};

use super::{
    CurveKeys, CurveSpec, VolatilityAdjustment, cells, curve_spec::RATES, curve_table, eiopa,
    forwards, published::Published,
};
use crate::{Files, Problems, messages::CurveMessage};

/// The euro's last liquid point and first smoothing point.
const EURO_LAST_LIQUID_POINT: f64 = 20.0;
/// The most liquid rates that Smith-Wilson is fitted to.
const MOST_LIQUID_RATES: usize = 250;

type Points = Vec<(f64, f64)>;

/// The risk-free curves of a run.
#[derive(Clone, Debug, PartialEq)]
pub struct Curves {
    /// The curve without the volatility adjustment: that of the shocks and of the risk margin.
    pub basic: Curve,
    /// The curve with it, if there is one.
    pub adjusted: Option<Curve>,
    /// The volatility adjustment, if there is one.
    pub volatility_adjustment: Option<f64>,
    /// How the basic curve was extrapolated, if that is known.
    pub extrapolation: Option<Extrapolation>,
    /// Its date, if that is known.
    pub date: Option<NaiveDate>,
}

impl Curves {
    /// The curve of the scenarios and of the best estimate: with the volatility adjustment, if there is one.
    pub fn valuation(&self) -> &Curve {
        self.adjusted.as_ref().unwrap_or(&self.basic)
    }
}

/// The curves of a checked `curve` key. `date` is the valuation date, and `years` the longest maturity that is needed.
pub fn load_curve(
    spec: &CurveSpec,
    files: &Files,
    date: Option<NaiveDate>,
    years: usize,
    problems: &mut Problems,
) -> Option<Curves> {
    load_curve_with(spec, files, date, years, problems, &|rate| rate)
}

/// As [`load_curve`], with `change` applied to each rate as it is read, before any extrapolation.
pub fn load_curve_with(
    spec: &CurveSpec,
    files: &Files,
    date: Option<NaiveDate>,
    years: usize,
    problems: &mut Problems,
    change: &dyn Fn(f64) -> f64,
) -> Option<Curves> {
    let keys = spec.keys();
    let mut published = read(&keys, files, problems)?;
    for (_, rate) in published
        .basic
        .iter_mut()
        .chain(published.adjusted.iter_mut().flatten())
    {
        let changed = change(*rate);
        if changed != *rate && !(RATES.0..=RATES.1).contains(&changed) {
            let message = CurveMessage::ChangedRateOutOfRange {
                rate: *rate,
                changed,
                low: RATES.0,
                high: RATES.1,
            };
            return problems.take(Err(refusal("rate", message)));
        }
        *rate = changed - keys.credit_adjustment.unwrap_or(0.0);
    }
    let own_date = keys.date.or(published.date);
    let in_force = date
        .or(own_date)
        .map(|date| Method::in_force(date.year(), date.month(), date.day()));
    let method = keys.method.or(in_force).unwrap_or_default();
    let mut curves = problems.take(build(&keys, &published, method))?;
    curves.date = own_date;
    let place = || {
        keys.file
            .as_ref()
            .map_or_else(|| Place::key("curve"), Place::file)
    };
    if let Some((own, run)) = curves
        .date
        .zip(date)
        .filter(|(own, run)| (*own - *run).num_days().abs() > 3)
    {
        problems.push(Problem::warning(
            place(),
            CurveMessage::CurveOfAnotherDay { own, run },
        ));
    }
    let doubt =
        forwards::doubt(&curves.basic).or_else(|| forwards::doubt(curves.adjusted.as_ref()?));
    problems.extend(doubt.map(|(_, message)| Problem::warning(place(), message)));
    let last = curves.basic.last_maturity();
    if last < (years as f64).min(LAST_MATURITY.into()) {
        problems.push(Problem::warning(
            place(),
            CurveMessage::CurveEndsEarly { last, years },
        ));
    }
    Some(curves)
}

fn read(keys: &CurveKeys, files: &Files, problems: &mut Problems) -> Option<Published> {
    let quoted = match (&keys.file, &keys.rates, &keys.swaps) {
        (Some(path), ..) if problems.take(eiopa::is_workbook(files, path))? => {
            return eiopa::read(keys, path, files, problems);
        }
        (Some(path), ..) if eiopa::is_one_sheet(files, path) => {
            return eiopa::read_one_sheet(keys, path, files, problems);
        }
        (Some(path), ..) => return curve_table::read(keys, path, files, problems),
        (_, Some(rates), _) | (.., Some(Shorthand::Full(rates))) => rates.0.clone(),
        (.., Some(Shorthand::Short(path))) => {
            cells::swap_rates(files, path, keys.index.as_deref(), RATES, problems)?
        }
        (None, None, None) => {
            return problems.take(Err(refusal("", CurveMessage::CurveWithoutSource)));
        }
    };
    let date = if let Some(Shorthand::Short(path)) = &keys.swaps {
        curve_table::date_in(path)
    } else {
        None
    };
    Some(Published {
        basic: quoted,
        date,
        ..Published::default()
    })
}

fn refusal(key: &str, message: CurveMessage<'_>) -> Problem {
    Problem::error(
        Place::key(format!("curve.{key}").trim_end_matches('.')),
        message,
    )
}

fn no_fit() -> Problem {
    refusal("", CurveMessage::NoCurveFits)
}

fn build(keys: &CurveKeys, published: &Published, method: Method) -> Result<Curves, Problem> {
    let market = if keys.swaps.is_some() {
        bootstrap(&published.basic)
    } else {
        Curve::new(published.basic.clone())
    };
    let market = market.ok_or_else(no_fit)?;
    let given = published
        .adjusted
        .clone()
        .map(|points| Curve::new(points).ok_or_else(no_fit))
        .transpose()?;
    let spread = match keys.volatility_adjustment {
        Some(VolatilityAdjustment::Spread(spread)) => Some(spread),
        _ => published.spread.or(given
            .as_ref()
            .map(|given| method.volatility_adjustment(&market, given))),
    };
    let Some(rule) = Rule::new(keys, published, &market, method)? else {
        return Ok(Curves {
            basic: market,
            adjusted: given,
            volatility_adjustment: spread,
            extrapolation: None,
            date: None,
        });
    };
    let (basic, alpha) = if rule.anew {
        rule.basic(&market, &published.basic, keys)?
    } else {
        (market.clone(), rule.alpha)
    };
    let adjusted = match given.filter(|_| !rule.anew) {
        Some(given) => Some(given),
        None => spread
            .map(|spread| rule.adjusted(&market, &basic, spread))
            .transpose()?,
    };
    let reach = rule
        .weights
        .last()
        .map_or(rule.last_liquid_point, |(maturity, _)| *maturity);
    let extrapolation = Extrapolation {
        method: rule.method,
        ufr: rule.ufr,
        last_liquid_point: rule.last_liquid_point,
        alpha,
        liquid: up_to(&market, reach.max(rule.last_liquid_point)),
        weights: rule.weights,
    };
    Ok(Curves {
        basic,
        adjusted,
        volatility_adjustment: spread,
        extrapolation: Some(extrapolation),
        date: None,
    })
}

/// A curve's points before `maturity`, and its rate there.
fn up_to(curve: &Curve, maturity: f64) -> Points {
    curve
        .points()
        .iter()
        .copied()
        .filter(|point| point.0 < maturity)
        .chain([(maturity, curve.rate(maturity))])
        .collect()
}

/// The parameters of the extrapolation: the user's, or else the source's, or else the euro's.
struct Rule {
    method: Method,
    ufr: f64,
    last_liquid_point: f64,
    convergence_point: f64,
    alpha: Option<f64>,
    weights: Points,
    /// Whether the basic curve is extrapolated here, rather than kept as its file has it.
    anew: bool,
}

impl Rule {
    /// `None` if there is no ultimate forward rate, and nothing needs one.
    fn new(
        keys: &CurveKeys,
        published: &Published,
        market: &Curve,
        method: Method,
    ) -> Result<Option<Self>, Problem> {
        let shaping = [keys.last_liquid_point, keys.convergence, keys.alpha]
            .iter()
            .any(Option::is_some);
        let Some(ufr) = keys.ufr.or(published.ufr) else {
            let adds = matches!(
                keys.volatility_adjustment,
                Some(VolatilityAdjustment::Spread(_))
            );
            let needed = adds || shaping || keys.method.is_some() || keys.weights.is_some();
            return if needed {
                Err(refusal("", CurveMessage::CurveNeedsUfr))
            } else {
                Ok(None)
            };
        };
        let last = market.last_maturity();
        let point = keys
            .last_liquid_point
            .or(published.last_liquid_point)
            .unwrap_or(EURO_LAST_LIQUID_POINT.min(last));
        let weights = keys.weights.clone().unwrap_or_default().0;
        if point > last || point < market.points()[0].0 {
            let message = CurveMessage::LiquidPointOutsideCurve {
                point,
                first: market.points()[0].0,
                last,
            };
            return Err(refusal("last_liquid_point", message));
        }
        if let Some((maturity, _)) = weights
            .iter()
            .find(|(maturity, _)| !(point..=last).contains(maturity))
        {
            let message = CurveMessage::WeightedMaturityOutsideCurve {
                maturity: *maturity,
                point,
                last,
            };
            return Err(refusal("weights", message));
        }
        let convergence_point = keys
            .convergence
            .or(published.convergence)
            .map_or((point + 40.0).max(60.0), |c| point + c);
        let differs = |own: Option<f64>, stated: Option<f64>| {
            own.zip(stated).is_some_and(|(a, b)| (a - b).abs() > 1e-9)
        };
        let overridden = differs(keys.ufr, published.ufr)
            || differs(keys.last_liquid_point, published.last_liquid_point)
            || differs(keys.convergence, published.convergence)
            || differs(keys.alpha, published.alpha);
        let anew =
            keys.file.is_none() || keys.method.is_some() || overridden || last < convergence_point;
        let alpha = keys.alpha.or(published.alpha.filter(|_| !anew));
        // A table that reaches convergence is extrapolated already. If that was by the alternative method and is kept,
        // it was from liquid rates; otherwise its long rates are no market's.
        let quotes = keys.file.is_none() || last < convergence_point;
        let is_liquid = |maturity: f64| match quotes {
            true => market.points().iter().any(|point| point.0 == maturity),
            false => method == Method::Alternative && !anew,
        };
        let weights = if weights.is_empty() {
            Alternative::default_weights(point, is_liquid)
        } else {
            weights
        };
        Ok(Some(Self {
            method,
            ufr,
            last_liquid_point: point,
            convergence_point,
            alpha,
            weights,
            anew,
        }))
    }

    /// The basic curve, and its speed of convergence.
    fn basic(
        &self,
        market: &Curve,
        quoted: &[(f64, f64)],
        keys: &CurveKeys,
    ) -> Result<(Curve, Option<f64>), Problem> {
        if self.method == Method::Alternative {
            let alternative = self.alternative();
            return Ok((
                alternative.extend(market).ok_or_else(no_fit)?,
                Some(alternative.alpha),
            ));
        }
        let liquid: Points = quoted
            .iter()
            .copied()
            .filter(|point| point.0 <= self.last_liquid_point)
            .collect();
        if liquid.len() > MOST_LIQUID_RATES {
            return Err(refusal(
                "",
                CurveMessage::TooManyLiquidRates {
                    count: liquid.len(),
                    most: MOST_LIQUID_RATES,
                },
            ));
        }
        let method = self.smith_wilson(self.alpha);
        let fit = if keys.swaps.is_some() {
            method.through_swaps(&liquid)
        } else {
            method.through_zero_rates(&liquid)
        };
        fit.map(|fit| (fit.curve, Some(fit.alpha)))
            .ok_or_else(no_fit)
    }

    /// The curve with the volatility adjustment: the liquid rates are raised by `spread`, and extrapolated again.
    fn adjusted(&self, market: &Curve, basic: &Curve, spread: f64) -> Result<Curve, Problem> {
        let fit = |spread: f64| {
            if self.method == Method::Alternative {
                return self
                    .alternative()
                    .extend_adjusted(market, spread)
                    .ok_or_else(no_fit);
            }
            let years = (1..self.last_liquid_point.ceil() as u32)
                .map(f64::from)
                .chain([self.last_liquid_point]);
            let raised: Points = years
                .map(|year| (year, basic.rate(year) + spread))
                .collect();
            self.smith_wilson(None)
                .through_zero_rates(&raised)
                .map(|fit| fit.curve)
                .ok_or_else(no_fit)
        };
        // The effect is added to the basic curve, so that a file's rounding is kept and a spread of 0 changes nothing.
        let with = fit(spread)?;
        let without = fit(0.0)?;
        Curve::new(
            basic
                .points()
                .iter()
                .map(|&(t, rate)| (t, rate + (with.rate(t) - without.rate(t)))),
        )
        .ok_or_else(no_fit)
    }

    fn smith_wilson(&self, alpha: Option<f64>) -> SmithWilson {
        SmithWilson {
            ufr: self.ufr,
            convergence_point: self.convergence_point,
            alpha,
        }
    }

    fn alternative(&self) -> Alternative {
        Alternative {
            ufr: self.ufr,
            first_smoothing_point: self.last_liquid_point,
            alpha: self.alpha.unwrap_or(Alternative::ALPHA),
            weights: self.weights.clone(),
        }
    }
}
