//! The asset file as asset managers write it.

use asset::{
    AssetClass, Bond, BondFund, CouponType, EquityType, Maturity, Payoff, Sector, Security,
};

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

#[test]
fn a_tripartite_file_needs_no_mapping() {
    let tripartite = "\
14_Identification_code_of_the_instrument;12_CIC_code_of_the_instrument;24_Market_valuation_in_portfolio_currency_(B);19_Nominal_amount;32_Interest_rate_type;33_Coupon_rate;39_Maturity_date;59_Credit_quality_step;46_Issuer_name
b1;FR11;1505000;1500000;Fixed;2.5;2034-12-31;1;State
b2;DE21;310000;300000;Fixed;0.125;2030-12-31;9;Firm A
e1;FR31;280000;;;;;;Firm B
c1;XT72;60000;;;;;2;Bank C
";
    let twin = "\
id,class,market_value,nominal,coupon,maturity,rating,sector,issuer,coupon_type
b1,bond,1505000,1500000,0.025,10,1,government,State,fixed
b2,bond,310000,300000,0.00125,6,,corporate,Firm A,fixed
e1,equity,280000,,,,,,Firm B,
c1,cash,60000,,,,2,,Bank C,
";
    assert_eq!(
        assets(tripartite).has_no_warning().assets(),
        assets(twin).assets()
    );
}

#[test]
fn a_tripartite_nominal_is_in_the_line_s_own_currency_and_its_issuer_is_the_group() {
    let line = &assets(
        "14_Identification_code_of_the_instrument;12_CIC_code_of_the_instrument;19_Nominal_amount;21_Quotation_currency_(A);\
         22_Market_valuation_in_quotation_currency_(A);24_Market_valuation_in_portfolio_currency_(B);39_Maturity_date;\
         46_Issuer_name;49_Name_of_the_group_of_the_issuer\n\
         b;JP21;320000000;JPY;320000000;2000000;2030-12-31;Acme Finance;Acme\n",
    )
    .assets()[0];
    assert_eq!(
        (line.class.nominal(), line.issuer.as_deref()),
        (Some(2e6), Some("Acme"))
    );
}

#[test]
fn a_cic_code_gives_the_sector_with_the_country_and_the_currency() {
    let cases = [
        ("FR11,FR,EUR,", Sector::Government),
        ("LU11,PL,EUR,", Sector::Corporate),
        ("LU11,CO,EUR,", Sector::Corporate),
        ("US11,,USD,", Sector::OtherState),
        ("XL12,XL,USD,", Sector::Government),
        ("FR13,FR,EUR,", Sector::Government),
        ("IT13,IT,EUR,", Sector::Corporate),
        ("FR26,FR,EUR,Banques", Sector::Covered),
        ("FR21,FR,EUR,government", Sector::Government),
    ];
    for (cells, sector) in cases {
        let case = assets(&format!(
            "id,market_value,nominal,maturity,cic,country,currency,sector\nb,2e6,2e6,5,{cells}\n"
        ));
        assert_eq!(case.has_no_warning().assets()[0].sector, sector, "{cells}");
    }
}

#[test]
fn a_cic_code_gives_the_class_unless_one_is_stated() {
    let equity = AssetClass::Equity;
    let bond_fund = |years| AssetClass::BondFund(BondFund::of_duration(years));
    let cases = [
        ("US31,,,", equity(EquityType::Type1), false),
        ("BR31,,,", equity(EquityType::Type2), false),
        ("XL31,,,", equity(EquityType::Type2), false),
        ("XL31,,1,", equity(EquityType::Type1), false),
        ("XL41,,,", equity(EquityType::Type1), true),
        ("FR42,,,4.2", bond_fund(4.2), true),
        ("FR43,,,", bond_fund(0.5), true),
        ("XL45,,,", AssetClass::Property, true),
        ("XL47,,,", equity(EquityType::Type2), true),
        ("XL45,property,,", AssetClass::Property, false),
        (",OPCVM,,3", bond_fund(3.0), true),
    ];
    let case = |cells: &str| {
        assets(&format!(
            "id,market_value,cic,class,equity_type,Sensibilité\na,2e6,{cells}\n"
        ))
        .with_calendar()
    };
    for (cells, class, is_collective) in cases {
        let line = &case(cells).has_no_warning().assets()[0];
        assert_eq!(
            (line.class, line.is_collective),
            (class, is_collective),
            "{cells}"
        );
    }
    for opaque in ["FR44,,,2.5", "FR42,,,", ",collective,,"] {
        let lines = case(opaque)
            .warns("a fund of 2,000,000 is taken for equity of type 2")
            .assets();
        assert_eq!(lines[0].class, equity(EquityType::Type2));
    }
    case("XL48,,,").warns("qualifying infrastructure");
    case("FR61,,,").is_refused("no class is projected for the CIC code \"FR61\"");
    case("21,,,").is_refused("\"21\" is not a CIC code");
}

const HEDGED: &str = "\
id,cic,market_value,nominal,maturity,strike,collateral
avances,XT86,1000000,,,,
homes,XT84,1000000,,12,,1500000
cap,XLB4,100000,4000000,2032-06-30,2%,
";

#[test]
fn loans_and_derivatives_are_read_with_one_kind_for_the_file() {
    let lines = assets(HEDGED)
        .with_asset_keys("constants: {kind: cap, term: 10}")
        .assets();
    let securities = [0, 1].map(|line| lines[line].class.security());
    assert_eq!(
        securities,
        [Some(Security::Policy), Some(Security::Home(1.5e6))]
    );
    let cap = lines[2].class.derivative().unwrap();
    assert_eq!(
        (cap.payoff, cap.nominal, cap.strike, cap.term),
        (Payoff::Cap, 4e6, 0.02, 10)
    );

    let changed = |from, to| assets(&HEDGED.replace(from, to));
    changed("1500000", "").warns("is charged as an unsecured loan");
    changed("XLB4", "XLD1").warns("the swap is taken to pay the fixed rate");
    changed("2%", "9%").warns(
        "the derivative \"cap\" has a market value of 100,000, but the scenarios value it at",
    );
    changed("2%", "").is_refused("column `strike`: is empty");
    changed("4000000", "-4000000").is_refused("has a nominal of the other sign");
    changed("2032-06-30", "150").is_refused("above the limit of 149");
}

fn looking_through(holdings: &str) -> Case {
    assets("id,class,market_value,book_value,currency\nmixed,collective,2000000,1600000,USD\n")
        .with("holdings.csv", holdings)
        .edit(
            "run.yaml",
            "horizon:",
            "look_through: holdings.csv\nhorizon:",
        )
}

const HOLDINGS: &str = "\
parent,class,weight,duration,maturity,rating,currency
mixed,equity,0.5,,,,
mixed,bond,0.25,6,,BBB,EUR
mixed,bond,0.375,,4,AA,EUR
mixed,cash,-0.125,,,,EUR
";

#[test]
fn a_fund_is_looked_through_by_weight_or_by_value() {
    for holdings in [
        HOLDINGS.to_owned(),
        HOLDINGS.replace("weight", "market_value"),
    ] {
        let lines = looking_through(&holdings).has_no_warning().assets();
        let found = Vec::from_iter(lines.iter().map(|line| {
            (
                line.market_value,
                line.book_value,
                line.rating,
                line.currency.as_deref(),
            )
        }));
        let expected = [
            (1e6, 8e5, None, Some("USD")),
            (5e5, 4e5, Some(3), None),
            (7.5e5, 6e5, Some(1), None),
            (-2.5e5, -2e5, None, None),
        ];
        assert_eq!(found, expected);
        assert!(lines.iter().all(|line| line.is_collective));
        assert!((lines[2].class.bond_fund().unwrap().duration - 4.0).abs() < 1e-12);
    }
}

#[test]
fn holdings_that_do_not_make_up_their_fund_are_never_passed_over() {
    let changed = |from, to| looking_through(&HOLDINGS.replace(from, to));
    let lines = changed("0.5,", "0.25,").warns("add up to 0.75").assets();
    assert_eq!(
        (lines[4].class, lines[4].market_value),
        (AssetClass::Equity(EquityType::Type2), 5e5)
    );
    changed("0.5,", "5,").is_refused("should add up to 1");
    changed("0.5,", ",").is_refused("need a `weight` each");
    changed("mixed", "other")
        .warns("the holdings of \"other\" are not used")
        .warns("is taken for equity of type 2");
    changed("0.25,6", "0.25,").warns("holdings.csv:3: is taken for equity of type 2");
}
