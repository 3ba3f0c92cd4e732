//! The walk against a schema, on settings made for the purpose.

use std::collections::BTreeMap;

use basis::schema::{DottedKeys, FilePath, described};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::{Files, messages::Wanted, yaml::Document};

#[derive(Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
struct Settings {
    #[schemars(with = "Option<FilePath>")]
    file: Option<String>,
    name: String,
    flag: bool,
    small: u8,
    signed: i32,
    seed: u64,
    bounds: [f64; 2],
    items: Vec<Item>,
    named: BTreeMap<String, Item>,
}

#[derive(Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Item {
    #[schemars(with = "FilePath")]
    file: String,
}

fn document(text: &str) -> Document {
    let files = Files::in_memory([("sub/base.yaml", text.into())]);
    Document::from_text("top.yaml", "extends: sub/base.yaml", &files).unwrap()
}

#[test]
fn a_value_is_read_as_what_its_key_takes() {
    let text =
        "{name: 007, flag: Oui, small: '2.0', signed: -3, seed: 18446744073709551615, file: none}";
    let expected = Settings {
        name: "007".into(),
        flag: true,
        small: 2,
        signed: -3,
        seed: u64::MAX,
        ..Settings::default()
    };
    assert_eq!(document(text).parse::<Settings>().unwrap(), expected);
}

#[test]
fn every_fault_is_found_and_the_rest_is_still_read() {
    let text = "name: kept\nsmall: 256\nflag: maybe\nbounds: [1]\nitems:\n- 3\n- {fil: a}\n- {}";
    let parsed = document(text).parse_leniently::<Settings>();
    let found: Vec<String> = parsed.problems.iter().map(ToString::to_string).collect();
    let expected = [
        "sub/base.yaml:2: small: \"256\" is not a whole number from 0 to 255",
        "sub/base.yaml:3: flag: \"maybe\" is not true or false",
        "sub/base.yaml:4: bounds: is a list of 1; give an array of length 2",
        "sub/base.yaml:6: items.0: \"3\" is not a block of keys, as {key: value}",
        "sub/base.yaml:7: items.1.fil: unknown key; did you mean \"file\"?",
        "sub/base.yaml:8: items.2.file: is missing; add the required key `file`",
    ];
    assert_eq!(found, expected);
    assert_eq!(
        ["name", "items", "items.1", "items.2"].map(|key| parsed.is_sound(key)),
        [true, false, true, false]
    );
    assert_eq!(parsed.value.unwrap().items[1].file, "sub/a");
}

#[test]
fn the_faults_that_only_a_type_knows_are_all_found() {
    #[derive(Debug, PartialEq, Deserialize, JsonSchema)]
    #[serde(try_from = "u8")]
    struct Even(u8);
    impl TryFrom<u8> for Even {
        type Error = &'static str;

        fn try_from(number: u8) -> Result<Self, Self::Error> {
            number
                .is_multiple_of(2)
                .then_some(Self(number))
                .ok_or("odd")
        }
    }
    #[derive(Debug, Deserialize, JsonSchema)]
    struct Evens {
        needed: Even,
        optional: Option<Even>,
        #[serde(default)]
        lists: Vec<Vec<Even>>,
    }
    let keys = |parsed: &super::Parsed<Evens>| -> Vec<String> {
        parsed
            .problems
            .iter()
            .filter_map(|problem| problem.place.key.clone())
            .collect()
    };
    let parsed =
        document("{needed: 1, lists: [[1, 2, 3, 5], [x, 7]], optional: 9}").parse_leniently();
    assert_eq!(
        keys(&parsed),
        [
            "lists.1.0",
            "needed",
            "lists.0.0",
            "lists.0.2",
            "lists.0.3",
            "lists.1.1",
            "optional"
        ]
    );
    assert!(parsed.value.is_none());

    let parsed = document("{needed: 2, optional: 9}").parse_leniently();
    assert_eq!(keys(&parsed), ["optional"]);
    let rest = parsed.value.unwrap();
    assert_eq!(
        (rest.needed, rest.optional, rest.lists.len()),
        (Even(2), None, 0)
    );
}

#[test]
fn a_flood_of_faults_is_cut_short() {
    let text = format!("items: [{}]", "x, ".repeat(10_000));
    assert_eq!(
        document(&text).parse::<Settings>().unwrap_err().len(),
        crate::limits::PROBLEMS
    );
}

#[test]
fn a_value_for_a_dotted_key_is_a_path_if_that_key_holds_one() {
    #[derive(Deserialize, JsonSchema)]
    struct Changes {
        #[schemars(with = "DottedKeys<Settings, Value>")]
        set: Value,
        #[schemars(with = "DottedKeys<Settings, Vec<Value>>")]
        grid: Value,
    }
    let text = "set: {name: a.csv, items.0.file: a, named.x.y.file: a, items: [{file: a}]}\ngrid: {file: [a, none]}";
    let Changes { set, grid } = document(text).parse().unwrap();
    let expected = json!({"name": "a.csv", "items.0.file": "sub/a", "named.x.y.file": "sub/a", "items": [{"file": "sub/a"}]});
    assert_eq!((set, grid), (expected, json!({"file": ["sub/a", "none"]})));
}

#[test]
fn a_types_own_words_stand_only_for_its_own_forms() {
    #[derive(Debug, Deserialize)]
    struct Level {
        #[serde(rename = "level")]
        _level: Value,
    }
    impl JsonSchema for Level {
        fn schema_name() -> std::borrow::Cow<'static, str> {
            "Level".into()
        }

        fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
            let block = described(
                schemars::json_schema!({"type": "object"}),
                Wanted::WantedValue,
            );
            schemars::json_schema!({"type": "object", "properties": {"level": {"anyOf": [{"type": "number"}, block]}}})
        }
    }
    let said = |text| {
        document(text).parse::<Level>().unwrap_err()[0]
            .message
            .english()
            .to_owned()
    };
    assert_eq!(
        [said("level: x"), said("level: [1]")],
        ["\"x\" is not a number", "is a list; give a value"]
    );
}
