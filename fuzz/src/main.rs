//! Reads a sound set of inputs in which one file, named by the variable `TARGET`, is replaced by the fuzzer's bytes.

#![no_main]

use std::{
    collections::BTreeMap,
    io::{Cursor, Write},
    path::Path,
    sync::LazyLock,
};

use basis::{Place, Problem, ScenarioSource};
use formats::{Files, yaml::Document};
use formula::Formula;
use input::market;

type Contents = BTreeMap<String, Vec<u8>>;

/// A line of the file `targets`.
struct Target {
    /// The path of its seed among the sound files.
    path: &'static str,
    settings: &'static str,
    /// The path at which the settings look for it.
    read_as: &'static str,
}

static TARGET: LazyLock<Target> = LazyLock::new(|| {
    let name = std::env::var("TARGET").expect("TARGET is set");
    let words: Vec<&str> = include_str!("../targets")
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>())
        .find(|words| words.first() == Some(&name.as_str()))
        .expect("TARGET is listed in `targets`");
    let path = SOUND
        .keys()
        .find(|path| path.rsplit('/').next() == Some(&name))
        .expect("TARGET names a seed file");
    Target {
        path,
        settings: words[1],
        read_as: words.get(2).copied().unwrap_or(path),
    }
});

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
        let seed = &SOUND[TARGET.path];
        read(seed).expect("the seed is sound");
    },
    |bytes: &[u8]| {
        if let Err(problems) = read(bytes) {
            assert!(problems.iter().any(Problem::is_error), "refused with no error");
        }
    }
);

fn read(bytes: &[u8]) -> Result<(), Vec<Problem>> {
    let contents = match TARGET.path {
        "formula.txt" => return compute(&String::from_utf8_lossy(bytes)),
        "sheet.xml" => xlsx(bytes),
        "content.xml" => ods(bytes),
        _ => bytes.to_vec(),
    };
    let files = Files::in_memory(
        SOUND
            .iter()
            .map(|(name, bytes)| (name.as_str(), bytes.clone()))
            .chain([(TARGET.read_as, contents)]),
    );
    let document = Document::open(&files, TARGET.settings)?;
    if TARGET.settings == "market.yaml" {
        return market::load_market(&document).map(drop);
    }
    let inputs = input::load(&document)?;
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

/// A formula must give the same on plain numbers as on cells that are all filled.
fn compute(text: &str) -> Result<(), Vec<Problem>> {
    let names = ["a", "n", "a-b", "PM (k€)", "12"];
    let values = [7.0, 0.0, -0.25, 1e300, 3.0];
    let formula = Formula::parse(text, &names)
        .map_err(|message| vec![Problem::error(Place::default(), message)])?;
    let plain: f64 = formula.evaluate(|name| values[name]);
    let filled = formula
        .evaluate(|name| Some(values[name]))
        .expect("no cell is empty");
    assert!(
        plain == filled || plain.is_nan() && filled.is_nan(),
        "{plain} is not {filled}"
    );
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
