//! Reads a sound set of inputs in which one file, named by the variable `TARGET`, is replaced by the fuzzer's bytes.

#![no_main]

use std::{
    collections::BTreeMap,
    io::{Cursor, Write},
    path::Path,
    sync::LazyLock,
};

use basis::{Problem, ScenarioSource};
use formats::{Files, yaml::Document};
use input::market;

type Contents = BTreeMap<String, Vec<u8>>;

static TARGET: LazyLock<String> =
    LazyLock::new(|| std::env::var("TARGET").expect("TARGET names a seed file"));

/// The seeds, and the examples of market quotes and of another generator's scenarios.
static SOUND: LazyLock<Contents> = LazyLock::new(|| {
    let folders = [
        ("seeds", ""),
        ("../scenarios", ""),
        ("../scenarios/market", "market/"),
        ("../scenarios/other_generator", "other_generator/"),
    ];
    let mut files = Contents::new();
    for (folder, prefix) in folders {
        for entry in Path::new(env!("CARGO_MANIFEST_DIR"))
            .join(folder)
            .read_dir()
            .unwrap()
            .flatten()
        {
            let name = format!("{prefix}{}", entry.file_name().display());
            files.extend(std::fs::read(entry.path()).map(|bytes| (name, bytes)));
        }
    }
    files
});

libfuzzer_sys::fuzz_target!(
    init: {
        let seed = &SOUND[path()];
        read(seed).expect("the seed is sound");
    },
    |bytes: &[u8]| {
        if let Err(problems) = read(bytes) {
            assert!(problems.iter().any(Problem::is_error), "refused with no error");
        }
    }
);

fn path() -> &'static str {
    SOUND
        .keys()
        .find(|path| path.rsplit('/').next() == Some(&TARGET))
        .expect("TARGET names a seed file")
}

fn read(bytes: &[u8]) -> Result<(), Vec<Problem>> {
    let replaced = match path() {
        "sheet.xml" => ("points.csv", xlsx(bytes)),
        "content.xml" => ("points.csv", ods(bytes)),
        "points.xls" | "points.parquet" => ("points.csv", bytes.to_vec()),
        "scenarios.parquet" => ("scenarios.csv", bytes.to_vec()),
        path => (path, bytes.to_vec()),
    };
    let files = Files::in_memory(
        SOUND
            .iter()
            .map(|(name, bytes)| (name.as_str(), bytes.clone()))
            .chain([replaced]),
    );
    if path().starts_with("market") {
        return market::load_market(&Document::open(&files, "market.yaml")?).map(drop);
    }
    let run_file = match path() {
        "scenarios.csv" | "scenarios.parquet" => "stored.yaml",
        path if path.starts_with("other_generator/") => "foreign.yaml",
        "layout.yaml" | "foreign.yaml" => path(),
        _ => "run.yaml",
    };
    let inputs = input::load(&Document::open(&files, run_file)?)?;
    let points = inputs.business.portfolio.points.iter();
    let amounts =
        points.flat_map(|point| [point.policies, point.reserve, point.premium, point.annuity]);
    let values = inputs
        .business
        .assets
        .iter()
        .flat_map(|line| [line.market_value, line.book_value]);
    assert!(
        amounts.chain(values).all(f64::is_finite),
        "an amount is not finite"
    );
    if inputs.scenarios.generator.is_none() {
        let set = inputs
            .scenarios
            .slice(0..inputs.scenarios.count())
            .map_err(|problem| vec![problem])?;
        assert!(
            set.values().iter().all(|value| value.is_finite()),
            "a price is not finite"
        );
    }
    Ok(())
}

/// A zip archive checks its parts, so the fuzzer changes the XML and not the archive.
fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, bytes) in parts {
        archive.start_file(*name, stored).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn xlsx(sheet: &[u8]) -> Vec<u8> {
    let relation = |kind: &str, target: &str| {
        let kind =
            format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(
            "<Relationships><Relationship Id='r1' Type='{kind}' Target='{target}'/></Relationships>"
        )
    };
    let styles =
        b"<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='10'/></cellXfs></styleSheet>";
    zipped(&[
        ("[Content_Types].xml", b"<Types/>"),
        (
            "_rels/.rels",
            relation("officeDocument", "xl/workbook.xml").as_bytes(),
        ),
        (
            "xl/workbook.xml",
            b"<workbook><sheets><sheet name='A' r:id='r1'/></sheets></workbook>",
        ),
        (
            "xl/_rels/workbook.xml.rels",
            relation("worksheet", "worksheets/a.xml").as_bytes(),
        ),
        ("xl/styles.xml", styles),
        ("xl/worksheets/a.xml", sheet),
    ])
}

fn ods(content: &[u8]) -> Vec<u8> {
    zipped(&[
        (
            "mimetype",
            b"application/vnd.oasis.opendocument.spreadsheet",
        ),
        ("META-INF/manifest.xml", b"<m/>"),
        ("content.xml", content),
    ])
}
