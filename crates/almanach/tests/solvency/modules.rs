//! Each module, from the asset file to its charge.

use crate::common::assert_close;
use crate::fixture::{ASSETS, close, insurer, same, year_1};

#[test]
fn concentration_and_default_follow_their_formulas_in_a_whole_closing() {
    let figures = close(&insurer(), &[]);
    assert_close(
        figures.get("scr.gross.concentration"),
        8.747857,
        5e-7,
        "concentration",
    );
    assert_close(figures.get("scr.gross.default"), 5.849657, 5e-7, "default");
    figures.is("scr.without_issuer", 150.0);
    assert!(figures.mentions("notes", "150.00 name no `issuer`"));
    assert!(
        ["disability", "health"]
            .iter()
            .all(|module| figures.mentions("scr.not_applicable", module))
    );
}

#[test]
fn receivables_and_intangibles_follow_articles_189_and_203() {
    let figures = close(
        &insurer(),
        &[
            "solvency.balance_sheet={receivables: 20, overdue_receivables: 10, intangible_assets: 5}",
        ],
    );
    let (type1, type2) = (5.849657f64, 0.15 * 20.0 + 0.9 * 10.0);
    assert_close(
        figures.get("scr.gross.default"),
        (type1 * type1 + 1.5 * type1 * type2 + type2 * type2).sqrt(),
        1e-6,
        "",
    );
    let [market, default, life] =
        ["market", "default", "life"].map(|module| figures.get(&format!("scr.gross.{module}")));
    let squares = market * market + default * default + life * life;
    figures.is(
        "scr.gross.basic",
        (squares + 0.5 * (market * default + market * life + default * life)).sqrt() + 4.0,
    );
}

#[test]
fn profit_sharing_absorbs_part_of_concentration_unless_it_is_not_projected() {
    let unabsorbed = close(&insurer(), &["solvency.absorb_concentration=false"]);
    unabsorbed.is(
        "scr.net.concentration",
        unabsorbed.get("scr.gross.concentration"),
    );
    let figures = close(&insurer(), &[]);
    let (gross, shock) = (
        figures.get("scr.gross.concentration"),
        figures.at("shocks.concentration"),
    );
    shock.is("assets", figures.get("assets") - gross);
    figures.is(
        "scr.net.concentration",
        gross + shock.get("best_estimate") - figures.get("best_estimate"),
    );
    assert!(figures.get("scr.net.concentration") < gross);
}

#[test]
fn each_foreign_currency_moves_by_a_quarter_the_worse_way_and_they_add_up() {
    let folder = insurer();
    let foreign = "us,equity,40,40,,,,,,1,,USD\nloan,cash,-20,-20,,,,,,,,CHF\ndk,cash,10,10,,,,,,,,DKK\nfr,cash,5,5,,,,,,,,EUR\n";
    folder.write("assets.csv", format!("{ASSETS}{foreign}"));
    let figures = close(
        &folder,
        &["solvency.parameters.currency_shocks={DKK: 0.0039}"],
    );
    let moves = [
        ("currency_usd_down", 10.0),
        ("currency_chf_up", 5.0),
        ("currency_dkk_down", 0.039),
    ];
    for (shock, loss) in moves {
        figures.is(
            &format!("shocks.{shock}.assets"),
            figures.get("assets") - loss,
        );
    }
    figures.is(
        "scr.gross.currency",
        moves
            .iter()
            .map(|(shock, _)| figures.get(&format!("shocks.{shock}.gross")))
            .sum(),
    );
    assert!(!figures.mentions("shocks", "currency_eur"));
}

#[test]
fn infrastructure_joins_type_2_in_the_root_of_article_168() {
    let folder = insurer();
    let holdings = ["2", "strategic", "long_term", "infrastructure"]
        .map(|kind| format!("e{kind},equity,10,10,,,,,,{kind},,\n"));
    folder.write("assets.csv", format!("{ASSETS}{}", holdings.concat()));
    let figures = close(&folder, &["solvency.symmetric_adjustment=0.05"]);
    let falls = [
        ("type1", 80.0 * 0.44 + 4.4),
        ("type2", 5.4),
        ("infrastructure", 3.385),
    ];
    let [type1, type2, infrastructure] = falls.map(|(bucket, fall)| {
        let shock = figures.at(&format!("shocks.equity_{bucket}"));
        shock.is("assets", figures.get("assets") - fall).get("net")
    });
    let rest = type2 + infrastructure;
    figures.is(
        "scr.net.equity",
        (type1 * type1 + 1.5 * type1 * rest + rest * rest).sqrt(),
    );
}

#[test]
fn premium_growth_beyond_a_fifth_is_charged_twice() {
    let figures = close(
        &insurer(),
        &[
            "solvency.earned_premiums=160",
            "solvency.previous_earned_premiums=90",
        ],
    );
    figures.is("scr.operational", 8.48);
    assert!(!figures.mentions("notes", "stand in"));
}

#[test]
fn a_group_pension_fund_bears_a_mass_lapse_of_70_percent() {
    let left = |settings: &[&str]| {
        let folder = insurer();
        close(&folder, &[settings, &["solvency.selection=phase"]].concat());
        year_1(&folder, "lapse_mass", "premiums")
    };
    same(left(&[]), 6.0, "premiums after 40%");
    same(
        left(&["products.plan.group_pension_fund=true"]),
        3.0,
        "premiums after 70%",
    );
}

#[test]
fn paid_up_is_the_mass_lapse_where_surrender_is_a_gain() {
    let folder = insurer();
    let kept_penalty = [
        "products.plan.lapse.penalty={0: 0.5}",
        "profit_sharing={financial_share: 0, technical_share: 0}",
    ];
    let surrender = close(
        &folder,
        &[&kept_penalty[..], &["solvency.mass_lapse_paid_up=false"]].concat(),
    );
    let either = close(&folder, &kept_penalty);
    surrender.is("shocks.lapse_mass.net", 0.0);
    assert!(either.get("shocks.lapse_mass.net") > 0.1);
}

#[test]
fn the_floor_holds_each_gross_charge_at_its_net() {
    let folder = insurer();
    let (plain, floored) = (
        close(&folder, &[]),
        close(&folder, &["solvency.floor_gross_at_net=true"]),
    );
    let mut raised = 0;
    for name in plain.at("shocks").0.as_object().unwrap().keys() {
        let [gross, net] = ["gross", "net"].map(|side| plain.get(&format!("shocks.{name}.{side}")));
        floored
            .at(&format!("shocks.{name}"))
            .is("gross", gross.max(net))
            .is("net", net);
        raised += usize::from(net > gross);
    }
    assert!(raised > 0);
}

#[test]
fn with_nothing_at_risk_the_ratios_are_null_and_the_run_says_why() {
    let folder = insurer();
    folder.write(
        "points.csv",
        "id,product,age,policies,reserve\nempty,plan,40,1,0\n",
    );
    folder.write("assets.csv", "id,class,market_value\nbank,cash,100\n");
    let figures = close(
        &folder,
        &["fund={profit_reserve: 0, capitalisation_reserve: 0}"],
    );
    figures.is("scr.total", 0.0).is("own_funds", 100.0);
    assert!(
        ["solvency_ratio", "rorac", "vif_to_scr", "capital_need"]
            .iter()
            .all(|key| figures.at(key).0.is_null())
    );
    assert!(figures.mentions("warnings", "the SCR is 0"));
}
