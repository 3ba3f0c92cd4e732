//! Public inputs of other models, valued as they are.

use crate::common::{Scratch, assert_close, shared};

/// A folder with the run files, and the shared data that they read.
fn with_data() -> Scratch {
    let scratch = Scratch::new();
    let folders = [
        "simbel/input/donnees",
        "simbel/input/parametres/tables",
        "lifelib",
    ];
    for path in folders
        .into_iter()
        .chain(["eiopa/eur-2016-12-31.csv", "eiopa/eur-2024-12-31.csv"])
    {
        scratch.copy(&shared(&format!("data/{path}")), &format!("data/{path}"));
    }
    scratch
        .write("simbel.yaml", include_str!("simbel.yaml"))
        .write("lifelib.yaml", include_str!("lifelib.yaml"));
    scratch
}

/// A column of one of SimBEL's files, read with no help from the program.
fn column(scratch: &Scratch, file: &str, name: &str) -> Vec<f64> {
    let text = scratch.read(&format!("data/simbel/input/{file}.csv"));
    let at = text
        .lines()
        .next()
        .unwrap()
        .split(';')
        .position(|header| header == name)
        .unwrap();
    text.lines()
        .skip(1)
        .map(|line| {
            line.split(';')
                .nth(at)
                .unwrap()
                .replace(',', ".")
                .parse()
                .unwrap()
        })
        .collect()
}

#[test]
#[ignore = "needs ../shared/data"]
fn simbels_savings_annuities_and_assets_are_valued_from_its_own_files() {
    let scratch = with_data();
    let summary = scratch.run("run simbel.yaml --json --out run").ok().json();
    let files = [
        "Portefeuille_obligation",
        "Portefeuille_action",
        "Portefeuille_immobilier",
        "Tresorerie",
    ];
    let assets: f64 = files
        .iter()
        .flat_map(|file| column(&scratch, &format!("donnees/actif/{file}"), "val_marche"))
        .sum();
    assert_close(summary["assets"].as_f64().unwrap(), assets, 1e-6, "assets");
    assert_close(
        summary["reserves"].as_f64().unwrap(),
        reserves(&scratch),
        1e-6,
        "reserves",
    );
    assert_eq!(scratch.table("run/model_points.parquet").rows(), 8);
    assert!(summary["scr"]["total"].as_f64().unwrap() > 0.0);

    std::fs::remove_dir_all(scratch.path("data")).unwrap();
    scratch.run("verify run").ok();
}

/// The savings, and each annuity as a sum of survivors with its reversion and a loading of 3%.
fn reserves(scratch: &Scratch) -> f64 {
    let [men, women] = ["H", "F"].map(|sex| {
        column(
            scratch,
            &format!("parametres/tables/Table_Exp_{sex}"),
            "valeur",
        )
    });
    let [ages, survivor_ages, reversions, rates, amounts] =
        ["age", "age_rvs", "tx_rvs", "tx_tech", "rente"]
            .map(|name| column(scratch, "donnees/passif/ret_euro_rest1", name));
    let alive = |table: &[f64], age: f64, years: usize| {
        table.get(age as usize + years).unwrap_or(&0.0) / table[age as usize]
    };
    let annuity = |row: usize| {
        // Only the first annuitant is a woman.
        let (own, other) = if row == 0 {
            (&women, &men)
        } else {
            (&men, &women)
        };
        let due = |year: usize| {
            let (own, other) = (
                alive(own, ages[row], year),
                alive(other, survivor_ages[row], year),
            );
            (own + reversions[row] * other * (1.0 - own)) / (1.0 + rates[row]).powi(year as i32)
        };
        1.03 * amounts[row] * (1..120).map(due).sum::<f64>()
    };
    column(scratch, "donnees/passif/ep_euro1", "pm")
        .iter()
        .sum::<f64>()
        + (0..ages.len()).map(annuity).sum::<f64>()
}

#[test]
#[ignore = "needs ../shared/data"]
fn lifelibs_10_000_model_points_are_valued_from_its_workbook() {
    let scratch = with_data();
    scratch.write(
        "capital.csv",
        "id,class,market_value\ncapital,cash,5000000000\n",
    );
    assert_eq!(
        scratch.run("check lifelib.yaml --json").ok().json()["policies"],
        503_346.0
    );
    scratch.run("run lifelib.yaml --no-shocks --out run").ok();
    assert_eq!(scratch.table("run/model_points.parquet").rows(), 10_000);
    // The sum of policy_count times premium_pp, by pandas.
    assert_close(
        scratch
            .table("run/ledger.parquet")
            .floats("premiums")
            .unwrap()[1],
        128_915_906_600.0,
        1.0,
        "premiums",
    );
}

#[test]
#[ignore = "needs ../shared/data"]
fn lifelibs_per_model_points_add_their_euro_and_unit_savings() {
    let scratch = with_data();
    let columns = "{id: policy_id, policies: pols_if_init, seniority: duration_ifo, reserve: av_euro_init + av_uc_init}";
    let file = "data/lifelib/per_assurance/model_point_table.csv";
    let product = "{glide_path: per_balanced, retirement_age: 70, mortality: {table: TF00-02}, annuity: {table: TGF05}}";
    let points = format!("[{{file: {file}, columns: {columns}, constants: {{product: per}}}}]");
    scratch.write(
        "per.yaml",
        format!("extends: simbel.yaml\nmodel_points: {points}\nproducts: {{per: {product}}}"),
    );
    assert_eq!(
        scratch.run("check per.yaml --json").ok().json()["reserves"],
        43_000.0 + 234_800.0
    );
}
