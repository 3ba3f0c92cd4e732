//! Senseless terms and absurd sizes are refused at their key, and leave no folder.

use crate::{examples, run_in};

/// An example, the changes that spoil it, and what the error must say.
const FAULTS: &[(&str, &[&str], &str)] = &[
    ("annuity_quote", &["kind=anuity_quote"], "annuity_quote"),
    (
        "annuity_quote",
        &["birth_year=null"],
        "birth_year: is missing",
    ),
    (
        "annuity_quote",
        &["age=20"],
        "table: TGF05 has no one aged 20",
    ),
    (
        "annuity_quote",
        &["frequency=3"],
        "frequency: 3 payments a year",
    ),
    (
        "annuity_quote",
        &["table={male: TGH05, female: TGF05}"],
        "sex: is missing",
    ),
    (
        "guarantee_fee",
        &["guarantee=96"],
        "guarantee: 96 is out of range",
    ),
    (
        "guarantee_fee",
        &["horizon=0"],
        "horizon: 0 is out of range",
    ),
    ("guarantee_fee", &["glide_path=0.3"], "not both"),
    (
        "guarantee_fee",
        &["limit=balance"],
        "did you mean \"balanced\"?",
    ),
    (
        "guarantee_fee",
        &["exits.year=null"],
        "exits.year: is missing",
    ),
    (
        "guarantee_fee",
        &["exits.retirement_age=30"],
        "before birth",
    ),
    (
        "glide_path",
        &["correlations=[[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]]"],
        "not positive semi-definite",
    ),
    ("glide_path", &["correlations=[[1]]"], "give 3 rows of 3"),
    (
        "glide_path",
        &["method=closed_form"],
        "euro: the closed form needs a fixed `rate`",
    ),
    (
        "glide_path",
        &["step=0.001"],
        "step: 3 funds in steps of 0.001",
    ),
    ("glide_path", &["probability=1"], "strictly between 0 and 1"),
    (
        "glide_path",
        &["allocations={40: [0.5, 0.4, 0.3]}"],
        "allocations.40: the weights add up to 1.2",
    ),
    (
        "glide_path",
        &["allocations={70: [0, 0, 0]}"],
        "below the retirement age",
    ),
    (
        "glide_path",
        &["paths=1000000000000"],
        "paths: 1000000000000 paths cannot be run",
    ),
    (
        "estimate",
        &["prices=[shares, small_caps, young, gold]"],
        "gold",
    ),
    (
        "estimate",
        &["breaks.shares=[2030-01]"],
        "breaks.shares: \"2030-01\" is not a date",
    ),
    (
        "estimate",
        &["extend.young.components=3"],
        "components: 3 is out of range",
    ),
    (
        "pension_outcome",
        &["equity.0.probability=0.5"],
        "equity: the probabilities add up to 0.62",
    ),
    (
        "pension_outcome",
        &["rates.speeds=[0.1, 0.1]"],
        "the two speeds must differ",
    ),
    (
        "pension_outcome",
        &["rates.model=black_karasinski", "rates.short=-0.01"],
        "raise `shift`",
    ),
    (
        "pension_outcome",
        &["strategies.mixed.equity=0.7"],
        "strategies.mixed: equity and bonds add up to 1.1",
    ),
    ("pension_outcome", &["paths=0"], "paths: 0 paths"),
    (
        "variable_annuity",
        &["euro.share=1"],
        "euro.share: 1 is 100%",
    ),
    (
        "variable_annuity",
        &["quote=null"],
        "hedge: hedges the put of a `quote`",
    ),
    ("variable_annuity", &["term=2.5"], "term"),
    (
        "variable_annuity",
        &["hedge.steps_per_year=0"],
        "hedge.steps_per_year",
    ),
    (
        "structured_fund",
        &["funds.formula.guarantee=1.3"],
        "funds.formula.guarantee: cannot be funded",
    ),
    (
        "structured_fund",
        &["funds.cushion.guarantee=1.3"],
        "funds.cushion.guarantee: cannot be funded",
    ),
    (
        "structured_fund",
        &["funds.protected.guarantee=1.4"],
        "funds.protected.guarantee: cannot be funded",
    ),
    (
        "structured_fund",
        &["funds.split.discount_rate=0"],
        "funds.split.guarantee: cannot be funded",
    ),
    (
        "structured_fund",
        &["funds.offer.averaging.per_year=12"],
        "do not fall on 52 steps",
    ),
    (
        "structured_fund",
        &["funds.offer.averaging.count=41"],
        "give at most 40",
    ),
    (
        "structured_fund",
        &["funds.direct.multiplier=3"],
        "belongs to `type: cppi`",
    ),
    (
        "structured_fund",
        &["funds.cushion.multiplier=null"],
        "multiplier: is missing",
    ),
    (
        "structured_fund",
        &["funds.formula.cap=0", "paths=8"],
        "the option is worth nothing",
    ),
    (
        "diversified_fund",
        &["discount_rate=0"],
        "levers.guarantee_level.2: the guarantee cannot be funded",
    ),
    (
        "diversified_fund",
        &["discount_rate=-0.02"],
        "guarantee_level: the guarantee cannot be funded",
    ),
    (
        "diversified_fund",
        &["term.10=0.5"],
        "term: the shares of the premium add up to 0.9",
    ),
    (
        "diversified_fund",
        &["levers.term=[35]"],
        "leaves no year of premium",
    ),
    (
        "diversified_fund",
        &["market=null"],
        "levers: are compared on simulated paths",
    ),
];

#[test]
fn each_fault_is_named_at_its_key() {
    let scratch = examples();
    for (kind, changes, message) in FAULTS {
        run_in(&scratch, &format!("{kind}.yaml"), changes)
            .exits(2)
            .says(message);
        assert!(!scratch.path("out").exists(), "{message}");
    }
}

#[test]
fn every_fault_is_listed_at_once_with_its_line() {
    let scratch = examples();
    scratch
        .edit("guarantee_fee.yaml", "0.98", "-1")
        .edit("guarantee_fee.yaml", "0.15", "15");
    let ran = run_in(&scratch, "guarantee_fee.yaml", &[]).exits(2);
    ran.says("guarantee_fee.yaml:3: guarantee:")
        .says("guarantee_fee.yaml:5: risky.volatility: 15 is out of range");
}
