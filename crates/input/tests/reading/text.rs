//! Text tables.

use crate::{ASSETS, Case, POINTS, edit, points};

const FRENCH: &str = "\
Identifiant;Produit;Sexe;Âge;Ancienneté;Nb contrats;PM (€);Prime;Taux servi\r
0100;PER;Femme;45;3;1\u{a0}200;1 234 567,89 €;1 500,00 €;2,44%\r
100; Euro ;H;60;12;35;765 432,10 €; -   € ;\r
";

#[test]
fn french_excel_gives_the_clean_result_in_every_encoding() {
    let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{FRENCH}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    let encodings: [Vec<u8>; 6] = [
        FRENCH.into(),
        format!("\u{feff}{FRENCH}").into(),
        encoding_rs::WINDOWS_1252.encode(FRENCH).0.into(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
    ];
    encodings
        .into_iter()
        .for_each(|bytes| points(bytes).is_clean());
}

#[test]
fn any_delimiter_and_line_end_gives_the_clean_result() {
    for delimiter in [",", ";", "\t", "|", ", "] {
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            points(POINTS.replace(',', delimiter).replace('\n', end)).is_clean();
        }
    }
    points(format!("sep=;\n{}", POINTS.replace(',', ";"))).is_clean();
    points(POINTS.trim_end()).is_clean();
}

#[test]
fn titles_notes_and_empty_rows_and_columns_are_not_data() {
    points(format!(
        "Portefeuille, au 31/12/2024\n\nage\n,,,\n{POINTS}\n,,,,,,,,\n \n"
    ))
    .is_clean();
    points(
        POINTS
            .lines()
            .map(|line| format!(",{},,\n\n", line.replacen(',', ",,", 1)))
            .collect::<String>(),
    )
    .is_clean();
    points(
        POINTS
            .replace("0.0244\n", "0.0244,\n")
            .replace(",,\n", ",,,\n"),
    )
    .is_clean();
    edit(
        "points.csv",
        "\n100",
        &format!(
            "\n# from the second system\n{}\n100",
            POINTS.lines().next().unwrap()
        ),
    )
    .is_clean();
    points(format!("{POINTS}Source: policy system\n"))
        .warns("points.csv:4: \"Source: policy system\" is taken for a note")
        .is_clean();
}

#[test]
fn the_row_names_and_na_of_r_and_the_index_of_pandas_are_understood() {
    let rows = "\"1\",\"0100\",\"per\",\"F\",45,3,1200,1234567.89,1500,0.0244\n\"2\",\"100\",\"euro\",\"M\",60,12,35,765432.1,NA,NA\n";
    let header = "\"id\",\"product\",\"sex\",\"age\",\"seniority\",\"policies\",\"reserve\",\"premium\",\"served_rate\"\n";
    points(format!("\"\",{header}{rows}")).is_clean();
    points(format!("{header}{rows}")).is_clean();
    points(format!("{header}{rows}").replace(',', " ")).is_clean();
    points(
        format!("{header}{rows}")
            .replace(',', ";")
            .replace('.', ","),
    )
    .is_clean();
    points(format!("Unnamed: 0,{header}{rows}").replace(",45,3,", ",45.0,3.0,")).is_clean();
}

#[test]
fn thousands_are_told_from_decimals_by_the_rest_of_the_file() {
    edit(
        "points.csv",
        "1200,1234567.89,1500",
        "\"1,200\",\"1,234,567.89\",\"1,500\"",
    )
    .is_clean();
    points(FRENCH.replace("1\u{a0}200;1 234 567", "1.200;1.234.567")).is_clean();
    assert_eq!(
        edit("points.csv", "1200", "1.200").points()[0].policies,
        1.2
    );
    assert_eq!(
        points(FRENCH.replace("1\u{a0}200", "1,200")).points()[0].policies,
        1.2
    );
}

#[test]
fn a_number_that_nothing_decides_is_refused() {
    points("id;product;age;policies;reserve\na;per;45;1;2.000\n")
        .is_refused("points.csv:2: column `reserve`: \"2.000\" is ambiguous: it may be 2 or 2000");
    points("id,product,age,policies,reserve\na,per,45,1,\"2,500\"\n")
        .is_refused("may be 2.5 or 2500");
}

#[test]
fn a_unit_in_a_header_is_applied_and_said() {
    let case = edit(
        "points.csv",
        "reserve,premium,served_rate",
        "reserve (k€),premium,served_rate en %",
    );
    let case = case.edit("points.csv", "1234567.89", "1234.56789").edit(
        "points.csv",
        "765432.1",
        "765.4321",
    );
    case.clone()
        .edit("points.csv", "0.0244", "2.44")
        .warns("2.44 means 0.0244")
        .is_clean();
    case.clone()
        .edit("points.csv", "0.0244", "2.44%")
        .is_clean();
    case.is_refused("0.0244 may be a decimal, though the header says percent");
}

#[test]
fn shifted_swallowed_or_cut_rows_are_refused() {
    edit("points.csv", "1234567.89", "1234567,89")
        .is_refused("points.csv:2: has 10 cells, but the header has 9");
    edit("points.csv", "0100", "\"0100").is_refused("points.csv:2: a quote opens a cell here");
    Case::clean()
        .with("assets.csv", &ASSETS[..ASSETS.len() - 10])
        .is_refused("assets.csv:4: has 3 cells, but the header has 9: the file seems cut short");
    edit("assets.csv", "200000,,,,,,", "200000")
        .warns("assets.csv:4: has 3 cells")
        .is_clean();
}

#[test]
fn lines_are_counted_as_an_editor_shows_them() {
    for end in ["\n", "\r\n", "\r"] {
        let text = "sep=,\nTitle\n\nid,product,age,policies,reserve\n\"two\nlines\",per,45,1,1\n\n\nb,per,35 ans,1,1\n";
        points(text.replace('\n', end))
            .is_refused("points.csv:9: column `age`: \"35 ans\" is not a number");
    }
}

#[test]
fn a_totals_row_is_never_a_policy() {
    for total in [
        "Total,,,,,1235,1999999.99,,",
        ",,,,,1235,2000000,,",
        "TOTAL GÉNÉRAL,per,F,52,7,1235,5,,",
        ",Sous-total,,,,1,2,,",
    ] {
        points(format!("{POINTS}{total}\n"))
            .warns("points.csv:4: is a totals row")
            .is_clean();
    }
    edit("points.csv", "\n0100", "\n,,,,,1235,1999999.99,,\n0100").is_clean();
    edit(
        "points.csv",
        "\n100",
        "\n,per Total,,,,1200,1234567.89,,\n100",
    )
    .is_clean();
    for total in ["Total,,2200000,,,,,,", "Total,cash,2200000,,,,,,"] {
        Case::clean()
            .with("assets.csv", format!("{ASSETS}{total}\n"))
            .is_clean();
    }
}

#[test]
fn the_subtotal_of_a_class_or_a_product_is_skipped_though_it_has_one_row() {
    for label in [
        "Total actions",
        "TOTAL DES ACTIONS COTÉES",
        "Sous-total",
        "Total_equity",
    ] {
        edit(
            "assets.csv",
            "bank",
            &format!("{label},equity,500000,,,,,,\nbank"),
        )
        .warns("is a totals row")
        .is_clean();
    }
    edit(
        "points.csv",
        "\n100",
        "\nTotal PER,per,F,45,3,1200,1234567.89,,\n100",
    )
    .is_clean();
}

#[test]
fn a_header_may_have_small_words_and_a_date() {
    let header = "N° de police,Libellé du produit,Sexe (H/F),Âge au 31/12/2024,Ancienneté,Nombre d’assurés,\
                  PM au 31/12/2024 (€),Prime périodique,Taux servi N-1";
    edit("points.csv", POINTS.lines().next().unwrap(), header).is_clean();
    edit("points.csv", "seniority", "Ancienneté (mois)").warns("ignored columns");
}

#[test]
fn a_company_named_total_is_a_holding() {
    assert_eq!(
        edit("assets.csv", "cac", "Total")
            .warns("so it is counted")
            .assets()[1]
            .id,
        "Total"
    );
    assert_eq!(
        edit("assets.csv", "oat", "TOTAL 2.5% 2034").assets().len(),
        3
    );
    assert_eq!(edit("assets.csv", "cac", "Action Total").assets().len(), 3);
    assert_eq!(
        edit("points.csv", "0100", "Total SA plan")
            .warns("so it is counted")
            .points()
            .len(),
        2
    );
}

#[test]
fn dates_give_ages_seniorities_and_maturities() {
    // From 15 June to 31 December is nearer to seven months than to six.
    let to_the_month = 45.0 + 7.0 / 12.0;
    for (born, joined, age) in [
        ("1979-06-15", "2021-12-31", to_the_month),
        ("15/06/1979", "01/02/2021", to_the_month),
        ("29021", "44228", to_the_month),
        ("1979", "2021", 45.0),
    ] {
        let case = edit(
            "points.csv",
            "age,seniority",
            "Date de naissance,Date d'effet",
        );
        let found = case
            .edit("points.csv", "45,3", &format!("{born},{joined}"))
            .edit("points.csv", "60,12", "1964-12-31,2012-01-01")
            .points();
        let mut expected = Case::clean().points();
        expected[0].age = age;
        assert_eq!(found, expected);
    }
    for maturity in ["2034-12-31", "31/12/2034", "49309", "20341231"] {
        edit("assets.csv", ",10,", &format!(",{maturity},")).is_clean();
    }
}

#[test]
fn a_computed_age_is_its_whole_number() {
    edit("points.csv", ",45,", ",45.00000000000001,").is_clean();
    edit(
        "points.csv",
        ",45,3,",
        ",44.99999999999999,2.9999999999999996,",
    )
    .is_clean();
    assert_eq!(edit("points.csv", ",45,", ",45.5,").points()[0].age, 45.5);
}

#[test]
fn ratings_map_to_credit_quality_steps() {
    let steps = [
        ("AA-", Some(1)),
        ("bbb+", Some(3)),
        ("Baa2", Some(3)),
        ("Aaa", Some(0)),
        ("Caa1", Some(6)),
        ("D", Some(6)),
    ];
    for (rating, step) in steps.into_iter().chain([
        ("AAA/A1/BBB", Some(2)),
        ("NR", None),
        ("NA", None),
        ("4", Some(4)),
    ]) {
        assert_eq!(
            edit("assets.csv", "AA,", &format!("{rating},")).assets()[0].rating,
            step,
            "{rating}"
        );
    }
    for rating in ["AAAA", "7", "-1", "0.3"] {
        edit("assets.csv", "AA,", &format!("{rating},")).is_refused(&format!(
            "assets.csv:2: column `rating`: \"{rating}\" is not a rating"
        ));
    }
}

#[test]
fn french_asset_files_give_the_clean_result() {
    let french = "\
Code ISIN;Classe d'actif;Valeur de marché;VNC;Nominal;Taux de coupon;Date d'échéance;Notation;Secteur;Devise
oat;Obligation;1 500 000;1 450 000;1 400 000;2,5 %;31/12/2034;AA-;État;eur
cac;ACTIONS;500 000;400 000;;;;;Énergie;€
bank;Trésorerie;200 000;;;;;;;
";
    Case::clean().with("assets.csv", french).is_clean();
}

#[test]
fn a_code_that_became_a_float_is_still_that_code_and_no_other() {
    points(POINTS.replace(",F,", ",2.0,").replace(",M,", ",1.0,")).is_clean();
    for code in ["1.0", "1.000", "1.000000", "\"1,00\"", "1.000000e+00"] {
        edit("assets.csv", "AA,", &format!("{code},")).is_clean();
    }
    let shares = Case::clean().with(
        "assets.csv",
        "id,class,market_value,equity_type\na,equity,2e6,2.0\n",
    );
    assert_eq!(
        shares.assets()[0].class,
        asset::AssetClass::Equity(asset::EquityType::Type2)
    );
    ["-1", "0.1", "10"].iter().for_each(|code| {
        edit("points.csv", ",M,", &format!(",{code},")).is_refused("not a known code")
    });
}

#[test]
fn a_row_of_units_or_of_dashes_is_no_policy() {
    edit("points.csv", "\n0100", "\n,,,-,-,-,-,-,-\n0100").is_clean();
    edit("points.csv", "\n0100", "\n,,,ans,(years),-,€,EUR,%\n0100")
        .edit("points.csv", "0.0244", "2.44")
        .is_clean();
    points(format!("```\n{POINTS}```\n")).is_clean();
}

#[test]
fn whole_amounts_with_and_without_a_separator_show_that_it_groups_thousands() {
    let reserves = |text: &str| {
        points(text)
            .points()
            .iter()
            .map(|point| point.reserve)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        reserves("id,product,age,policies,reserve\na,per,45,1,\"12,500\"\nb,per,45,1,950\n"),
        [12500.0, 950.0]
    );
    assert_eq!(
        reserves("id;product;age;policies;reserve\na;per;45;1;12.500\nb;per;45;1;950\n"),
        [12500.0, 950.0]
    );
    points("id;product;age;policies;reserve\na;per;45;1;12,500\nb;per;45;1;950\n")
        .is_refused("ambiguous");
}
