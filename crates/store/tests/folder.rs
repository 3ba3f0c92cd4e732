//! Folders appear whole, harm nothing, and give back what was stored.

use std::fs;
use std::path::Path;

use almanach_store::tables::{
    Labels, read_side_runs, read_valuation, write_side_runs, write_valuation,
};
use almanach_store::{
    Archive, Damage, Destination, Folder, MANIFEST, unwritable, write_file, write_file_with,
};
use basis::valuation::*;
use message::{Language, Problem};

fn aimed(path: &Path, force: bool) -> Destination {
    Destination {
        path: path.to_owned(),
        force,
        inputs: Vec::new(),
    }
}

fn filled(destination: &Destination, text: &str) -> Result<Folder, Problem> {
    let folder = Folder::create(destination, "run")?;
    folder.write("inputs/a.txt", text.as_bytes())?;
    Ok(folder)
}

fn written(destination: &Destination, text: &str) -> Result<(), Problem> {
    filled(destination, text)?.commit(&()).map(drop)
}

fn text_in(path: &Path) -> String {
    String::from_utf8(
        Archive::open_as(path, "run")
            .unwrap()
            .read("inputs/a.txt")
            .unwrap(),
    )
    .unwrap()
}

#[test]
fn a_folder_that_is_not_committed_leaves_nothing() {
    let scratch = tempfile::tempdir().unwrap();
    drop(filled(&aimed(&scratch.path().join("q4"), false), "half").unwrap());
    assert_eq!(fs::read_dir(scratch.path()).unwrap().count(), 0);
}

#[test]
fn of_two_writers_aimed_at_one_folder_the_first_to_finish_keeps_it() {
    let scratch = tempfile::tempdir().unwrap();
    let destination = aimed(&scratch.path().join("q4"), false);
    let (slow, quick) = (
        filled(&destination, "slow").unwrap(),
        filled(&destination, "quick").unwrap(),
    );
    quick.commit(&()).unwrap();
    assert!(
        slow.commit(&())
            .unwrap_err()
            .message
            .english()
            .contains("--force")
    );
    assert_eq!(text_in(&destination.path), "quick");
    assert_eq!(fs::read_dir(scratch.path()).unwrap().count(), 1);
}

#[test]
fn a_refusal_has_a_code_and_names_the_kinds_of_folder_in_french() {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("q4");
    written(&aimed(&path, false), "text").unwrap();
    let message = Archive::open_as(&path, "study").unwrap_err().message;
    assert_eq!(message.code(), "archive_of_other_kind");
    assert_eq!(message.english(), "holds a run; name the folder of a study");
    assert_eq!(
        message.text(Language::French),
        "est un dossier de calcul\u{a0}; indiquez un dossier d’étude"
    );

    let folder = Folder::create(&aimed(&path, true), "run").unwrap();
    let message = folder.write("../outside", b"").unwrap_err().message;
    assert!(
        message
            .text(Language::French)
            .contains("ce nom ne convient pas"),
        "{message}"
    );
}

#[test]
fn force_keeps_the_earlier_folder_until_the_new_one_is_whole() {
    let scratch = tempfile::tempdir().unwrap();
    let destination = aimed(&scratch.path().join("q4"), true);
    written(&destination, "old").unwrap();
    let new = filled(&destination, "new").unwrap();
    assert_eq!(text_in(&destination.path), "old");
    new.commit(&()).unwrap();
    assert_eq!(text_in(&destination.path), "new");
}

#[test]
fn force_spares_other_folders_the_inputs_and_nested_runs() {
    let scratch = tempfile::tempdir().unwrap();
    let refusal =
        |destination: &Destination| written(destination, "new").unwrap_err().message.to_string();
    fs::write(scratch.path().join(MANIFEST), r#"{"name": "a web site"}"#).unwrap();
    assert!(refusal(&aimed(scratch.path(), true)).contains("not a run folder"));
    assert!(refusal(&aimed(&scratch.path().join(MANIFEST), true)).contains("is a file"));

    let run = aimed(&scratch.path().join("q4"), true);
    written(&run, "old").unwrap();
    assert!(
        refusal(&Destination {
            inputs: vec![run.path.join("inputs/a.txt")],
            ..run.clone()
        })
        .contains("input")
    );
    assert!(Folder::create(&run, "study").is_err());
    let inner = aimed(&scratch.path().join("inner"), false);
    written(&inner, "inner").unwrap();
    fs::rename(inner.path, run.path.join("inner")).unwrap();
    assert!(refusal(&run).contains("`inner`"));
    assert_eq!(text_in(&run.path), "old");
}

#[test]
fn any_changed_byte_of_a_manifest_is_noticed() {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("q4");
    written(&aimed(&path, false), "text").unwrap();
    assert_eq!(Archive::open(&path).unwrap().damage(), []);
    let sealed = fs::read(path.join(MANIFEST)).unwrap();
    for at in 0..sealed.len() {
        let mut bytes = sealed.clone();
        bytes[at] = if bytes[at].is_ascii_whitespace() {
            b'\t'
        } else {
            bytes[at] ^ 1
        };
        fs::write(path.join(MANIFEST), bytes).unwrap();
        match Archive::open(&path) {
            Ok(archive) => assert_eq!(
                archive.damage()[0],
                (MANIFEST.to_owned(), Damage::Changed),
                "byte {at}"
            ),
            Err(problem) => assert!(problem.to_string().contains(MANIFEST), "byte {at}"),
        }
    }
}

#[test]
fn a_file_that_fails_midway_leaves_the_earlier_one() {
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("set.csv");
    write_file(&path, &[], b"old").unwrap();
    let failed = write_file_with(&path, &[], |to| {
        to.write_all(b"half").unwrap();
        Err(unwritable(&path, "stopped"))
    });
    assert!(failed.is_err());
    assert_eq!(
        (
            fs::read(&path).unwrap(),
            fs::read_dir(scratch.path()).unwrap().count()
        ),
        (b"old".to_vec(), 1)
    );
}

#[test]
fn a_valuation_is_read_back_to_the_bit() {
    fn figures<const N: usize>(seed: usize) -> [f64; N] {
        std::array::from_fn(|k| ((seed * N + k) as f64).sqrt())
    }
    let shock = |name: &str, seed: usize| ShockValuation {
        name: name.to_owned(),
        assets: seed as f64 / 3.0,
        scenarios: (0..3)
            .map(|k| PresentValues::from_array(figures(seed + k)))
            .collect(),
        flows: (3..5)
            .map(|k| CashFlows::from_array(figures(seed + k)))
            .collect(),
        deflated: (5..7)
            .map(|k| CashFlows::from_array(figures(seed + k)))
            .collect(),
        products: vec![ProductValue::from_array(figures(seed))],
    };
    let fund = |name: &str, seed: usize| FundValuation {
        name: name.to_owned(),
        opening: LedgerRow::from_array(figures(seed)),
        vintages: figures::<4>(seed).to_vec(),
        shocks: vec![shock("base", seed), shock("spread", seed + 10)],
    };
    let points = vec![
        PointValue::from_array(figures(1)),
        PointValue::from_array(figures(2)),
    ];
    let valuation = Valuation {
        funds: vec![fund("general", 1), fund("per", 30)],
        points,
        identity_gap: 1e-15,
    };

    let scratch = tempfile::tempdir().unwrap();
    let folder = Folder::create(&aimed(scratch.path(), false), "run").unwrap();
    let labels = Labels {
        products: &["per".to_owned()],
        point: &|row| (["a", "b"][row], 0, row),
    };
    write_valuation(&folder, &valuation, &labels).unwrap();
    write_side_runs(
        &folder,
        &[
            ("one".to_owned(), &valuation),
            ("two".to_owned(), &valuation),
        ],
    )
    .unwrap();
    folder.commit(&()).unwrap();

    let archive = Archive::open_as(scratch.path(), "run").unwrap();
    assert_eq!(read_valuation(&archive).unwrap(), valuation);
    let (name, side) = &read_side_runs(&archive).unwrap()[1];
    assert_eq!(
        (name.as_str(), &side.funds[1].shocks[1].scenarios),
        ("two", &valuation.funds[1].shocks[1].scenarios)
    );
}
