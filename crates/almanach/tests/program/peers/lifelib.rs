//! lifelib's French library, `frlib`.

use super::{Case, assert_agree, peers};
use crate::common::assert_close;

#[test]
fn a_euro_fund_serves_the_same_rates_for_40_years() {
    let case = Case::close(peers(), "lifelib/euro_fund", "--no-shocks");
    let interest = case.yearly(&["guaranteed_interest", "credited"]);
    let served: Vec<f64> = interest
        .iter()
        .zip(case.yearly(&["base"]))
        .map(|(interest, base)| interest / base)
        .collect();
    assert_agree(
        &served,
        &case.theirs("frlib.csv", "served"),
        1e-9,
        "rate served",
    );
    for (ours, theirs) in [
        ("savings_reserve", "reserve"),
        ("social_levy", "levy"),
        ("other_expenses", "expenses"),
    ] {
        assert_agree(
            &case.yearly(&[ours]),
            &case.theirs("frlib.csv", theirs),
            1e-9,
            ours,
        );
    }
    // It runs out, so the tolerance is a share of its opening amount.
    for (ours, theirs) in case
        .yearly(&["profit_reserve"])
        .into_iter()
        .zip(case.theirs("frlib.csv", "ppb"))
    {
        assert_close(ours, theirs, 1e-9 * 4_000.0, "profit reserve");
    }
}

#[test]
fn monthly_annuities_in_arrears_have_the_same_value_with_every_option() {
    let case = Case::close(peers(), "lifelib/annuities", "--no-shocks");
    let points = case.scratch.table("out/model_points.parquet");
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for (row, expected) in case.their_rows("frlib.csv").iter().enumerate() {
        assert_eq!(points.texts("id").unwrap()[row], expected["id"]);
        if expected["timing"] == "arrears" {
            ours.push(points.floats("best_estimate").unwrap()[row]);
            theirs.push(expected["pv_annuities"].parse().unwrap());
        }
    }
    assert_eq!(ours.len(), 5);
    assert_agree(&ours, &theirs, 0.0015, "value");
}
