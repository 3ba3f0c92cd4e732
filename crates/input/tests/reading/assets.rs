//! The asset file as asset managers write it.

use asset::{Bond, CouponType, Maturity, Sector};

use crate::*;

fn assets(contents: &str) -> Case {
    Case::clean().with("assets.csv", contents)
}

impl Case {
    fn with_calendar(self) -> Self {
        self.edit(
            "run.yaml",
            "horizon:",
            "calendar: {year_end: 12-31}\nhorizon:",
        )
    }

    /// The same case, with these keys beside the asset file's name.
    fn with_asset_keys(self, keys: &str) -> Self {
        let layout = format!("assets: {{file: assets.csv, {keys}}}");
        self.edit("run.yaml", "assets: assets.csv", &layout)
    }

    #[track_caller]
    fn first_bond(&self) -> Bond {
        self.assets()[0].class.bond().unwrap()
    }

    #[track_caller]
    fn has_no_warning(&self) -> &Self {
        assert_eq!(listed(&self.load().warnings), "");
        self
    }
}

#[test]
fn a_short_term_rating_has_its_own_step() {
    let paper = edit("assets.csv", "AA,", "A-2,");
    assert_eq!(paper.has_no_warning().assets()[0].rating, Some(3));
}

#[test]
fn of_several_rating_columns_the_second_best_counts() {
    let case = assets(
        "id,class,market_value,issuer,Notation S&P,Notation Moody's,Fitch\n\
         a,cash,1e6,x,AA-,A1,BBB+\nb,cash,5e5,x,,Aa2,\nc,cash,5e5,x,NR,WR,\n",
    );
    let steps = |case: &Case| Vec::from_iter(case.assets().iter().map(|line| line.rating));
    let listed = "columns: {rating: [Notation S&P, Notation Moody's, Fitch]}";
    for asked in [
        case.clone().with_calendar(),
        case.clone().with_asset_keys(listed),
    ] {
        assert_eq!(steps(asked.has_no_warning()), [Some(2), Some(1), None]);
    }
    assert_eq!(
        steps(case.warns("is not read, as the run has no `calendar`")),
        [None; 3]
    );
}

#[test]
fn bonds_with_no_sector_are_companies_and_a_warning_gives_their_amount() {
    let case = assets(
        "id,class,market_value,nominal,maturity,issuer\noat,bond,2e6,2e6,10,Etat français\n",
    );
    case.warns(
        "there is no `sector` column, so bonds worth 2,000,000 are all charged as companies'",
    );
    assert_eq!(case.assets()[0].sector, Sector::Corporate);
}

#[test]
fn a_perpetual_bond_is_repaid_in_150_years() {
    for never in [
        "9999-12-31",
        "31/12/9999",
        "99991231",
        "2958465",
        "31/12/2999",
        "Perp.",
        "perpétuelle",
    ] {
        let case = edit("assets.csv", ",10,", &format!(",{never},"));
        case.warns("a perpetual bond of 1,500,000 is taken to be repaid in 150 years");
        assert_eq!(
            case.first_bond().maturity,
            Maturity::Years(150.0),
            "{never}"
        );
    }
}

#[test]
fn a_maturity_date_is_kept_to_the_day() {
    let years = edit("assets.csv", ",10,", ",25/04/2035,")
        .first_bond()
        .maturity
        .years();
    assert!((years - (10.0 + 115.0 / 365.0)).abs() < 1e-14);
    let in_years = edit("assets.csv", ",10,", ",0.25,").with_calendar();
    assert_eq!(in_years.first_bond().maturity, Maturity::Years(0.25));
}

const DETAILED: &str = "\
id,class,market_value,book_value,nominal,coupon,maturity,sector,coupon_type,Coupon couru,Fréquence coupon,Marge,Coefficient d'indexation
frn,bond,1000000,990000,1000000,3%,2030-02-15,corporate,Variable,3750,Trimestriel,0.9%,1
oati,bond,1220000,1100000,1000000,0.1%,2033-03-01,government,Indexé,0,1,,1.22
";

#[test]
fn a_calendar_has_the_terms_of_bonds_read_in_full() {
    let lines = assets(DETAILED).with_calendar().has_no_warning().assets();
    assert_eq!(
        (lines[0].market_value, lines[0].book_value),
        (1_003_750.0, 993_750.0)
    );
    let [floating, linked] = [0, 1].map(|line| lines[line].class.bond().unwrap());
    assert_eq!(
        (floating.coupon, floating.margin, floating.frequency),
        (0.03, Some(0.009), 4)
    );
    assert_eq!(
        (linked.coupon_type, linked.principal()),
        (CouponType::InflationLinked, 1.22e6)
    );
}

#[test]
fn without_a_calendar_a_later_column_is_read_only_by_name() {
    let case =
        assets(DETAILED).with_asset_keys("columns: {frequency: Fréquence coupon, margin: none}");
    case.warns("name this column as `accrued_interest`")
        .warns("name this column as `index_ratio`");
    let bond = case.first_bond();
    assert_eq!(
        (case.assets()[0].market_value, bond.frequency, bond.margin),
        (1e6, 4, None)
    );
}

#[test]
fn impossible_terms_are_refused_at_their_cell() {
    let slips = [
        ("Trimestriel", "3", "column `Fréquence coupon`"),
        (
            "1.22\n",
            "122\n",
            "column `Coefficient d'indexation`: 122 is out of range",
        ),
        ("3750", "-2e6", "cannot be the interest accrued"),
        ("0.9%", "90", "column `Marge`: 90 is out of range"),
    ];
    for (from, to, refusal) in slips {
        assets(&DETAILED.replace(from, to))
            .with_calendar()
            .is_refused(refusal);
    }
}

#[test]
fn the_terms_of_purchases_may_be_a_mix() {
    let mix = |terms: &str| {
        edit(
            "run.yaml",
            "equity_share: 0.5",
            &format!("equity_share: 0.5, bond_term: {terms}"),
        )
    };
    assert_eq!(
        mix("{5: 0.3, 10: 0.5, 20: 20%}")
            .load()
            .business
            .terms_needed(),
        20
    );
    mix("{5: 0.3, 10: 0.5}").is_refused("the shares add up to 0.8");
    mix("{0: 0.5, 10: 0.5}").is_refused("out of range");
}
