//! Formulas against arithmetic done directly.

use almanach_formula::{Formula, Names};
use proptest::{prelude::*, test_runner::RngSeed};

const NAMES: [&str; 8] = [
    "a",
    "b",
    "n",
    "PM (k€)",
    "a-b",
    "2nd rate",
    "+/- value",
    "max",
];
const VALUES: [f64; 8] = [7.0, 2.0, 10.0, 1_000.0, 0.25, -3.0, 11.0, 0.0];

fn value(text: &str) -> f64 {
    Formula::parse(text, &NAMES)
        .unwrap()
        .evaluate(|name| VALUES[name])
}

#[test]
fn operators_have_their_usual_ranks() {
    for (text, expected) in [
        ("n * (a + b)", 90.0),
        ("n * a + b", 72.0),
        ("2024 - a - b", 2015.0),
        ("n / b / b", 2.5),
        ("-a * -b", 14.0),
        ("n - -+-b", 8.0),
        ("n × b − a ÷ b", 16.5),
        ("a + 1 > b * 4", 0.0),
        ("(a >= 7) + (a <= 7) + (a = 7) + (a <> 7) + (a < 7)", 3.0),
        ("1.1%", 0.011),
        ("1e-3 + 0 * .5E+02", 0.001),
        ("4 ‰", 0.004),
        ("min(a, b, n)", 2.0),
        ("MAX (a; n)", 10.0),
        ("clamp(a,0,5)", 5.0),
        ("if(a > b, n, -n)", 10.0),
    ] {
        assert_eq!(value(text), expected, "{text}");
    }
}

#[test]
fn the_longest_name_is_read() {
    for (text, expected) in [
        ("PM (k€) * 2", 2_000.0),
        ("(PM (k€))", 1_000.0),
        ("a-b*4", 1.0),
        ("a - b", 5.0),
        ("\"a\"-b", 5.0),
        ("2*2nd rate", -6.0),
        ("a + +/- value", 18.0),
        ("max(max, -1)", 0.0),
        ("`a-b` + 'PM (k€)'", 1_000.25),
    ] {
        assert_eq!(value(text), expected, "{text}");
    }
}

#[test]
fn a_number_that_is_also_a_name_is_the_number_with_a_warning() {
    let parse = |text| Formula::parse(text, &["x", "12"]).unwrap();
    let twelfth = parse("x / 12");
    assert_eq!(twelfth.evaluate(|_| 6.0), 0.5);
    assert_eq!(twelfth.warnings()[0].code(), "formula_number_is_also_name");
    assert_eq!(parse("12").as_name(), Some(1));
    assert_eq!(parse("x / \"12\"").names().collect::<Vec<_>>(), [0, 1]);
    assert_eq!(parse("x / \"12\"").warnings(), []);
}

#[test]
fn the_caller_may_know_other_spellings() {
    struct Lenient;
    impl Names for Lenient {
        fn exact(&self, _: &str) -> Option<usize> {
            None
        }
        fn loose(&self, text: &str) -> Option<usize> {
            let letters: String = text.chars().filter(|c| c.is_alphabetic()).collect();
            ["a", "b", "ab"].iter().position(|name| *name == letters)
        }
        fn number(&self, text: &str) -> Option<f64> {
            text.replace(',', ".").parse().ok()
        }
        fn known(&self) -> Vec<&str> {
            Vec::new()
        }
    }
    let formula = Formula::parse("0,5 * (a - b) + a (b)", &Lenient).unwrap();
    assert_eq!(formula.evaluate(|name| VALUES[name]), 12.5);
}

#[test]
fn a_mistake_is_named_with_its_place() {
    for (text, code, position) in [
        ("", "operand_missing", 1),
        ("a + ", "operand_missing", 5),
        ("a * * b", "operand_missing", 5),
        ("min(a, )", "operand_missing", 8),
        ("n * (a + b", "bracket_not_closed", 5),
        ("PM (k€) + b)", "bracket_not_opened", 12),
        ("n (a + b)", "operator_missing", 3),
        ("(a)(b)", "operator_missing", 4),
        ("a + \"b", "quote_not_closed", 5),
        ("a < b < n", "comparisons_chained", 7),
        ("1e999", "number_too_large", 1),
        ("a * 1,000,000", "number_unread", 5),
        ("a * bonus", "name_unknown", 5),
        ("round(a + b)", "function_unknown", 1),
        ("1 + if(a, b)", "argument_count", 5),
        ("min(a)", "argument_count", 1),
        ("max(a, 0,5)", "comma_ambiguous", 9),
    ] {
        let refusal = Formula::parse(text, &NAMES).unwrap_err();
        assert_eq!(refusal.code(), format!("formula_{code}"), "{refusal}");
        assert!(
            refusal
                .english()
                .contains(&format!("character {position}:")),
            "{refusal}"
        );
    }
    assert_eq!(
        Formula::parse("2 * PM (€)", &NAMES).unwrap_err().english(),
        "formula \"2 * PM (€)\", at character 5: nothing is named \"PM (€)\"; did you mean \"PM (k€)\"?"
    );
}

#[test]
fn only_brackets_and_length_are_bounded() {
    let code = |text: String| Formula::parse(&text, &NAMES).unwrap_err().code().to_owned();
    assert_eq!(value(&["1"; 2_000].join("+")), 2_000.0);
    assert_eq!(value(&format!("{}1", "-".repeat(3_999))), -1.0);
    assert_eq!(
        value(&format!("{}a{}", "(".repeat(32), ")".repeat(32))),
        7.0
    );
    assert_eq!(code("(".repeat(4_000)), "formula_too_deep");
    assert_eq!(code("min(".repeat(1_000)), "formula_too_deep");
    assert_eq!(code("1+".repeat(1_000_000)), "formula_too_long");
}

#[test]
fn a_division_by_zero_is_hidden_only_by_a_branch_not_taken() {
    for text in [
        "min(1 / 0, 5)",
        "max(5, 0 / 0)",
        "clamp(1 / 0, 0, 1)",
        "clamp(a, 1, 0)",
        "if(0 / 0, 1, 2)",
        "if(0 / 0 > 1, 1, 2)",
        "1 / (1 / 0)",
    ] {
        assert!(value(text).is_nan(), "{text}");
    }
    assert_eq!(value("if(max > 0, a / max, 3)"), 3.0);
}

#[test]
fn only_sums_and_differences_pass_over_an_empty_value() {
    for (text, expected) in [
        ("x + empty", Some(3.0)),
        ("x - empty", Some(3.0)),
        ("empty - x", Some(-3.0)),
        ("x * empty + x", Some(3.0)),
        ("if(x > 0, x, empty)", Some(3.0)),
        ("empty + empty", None),
        ("-empty", None),
        ("min(x, empty)", None),
        ("if(empty > 0, 1, 2)", None),
    ] {
        let formula = Formula::parse(text, &["x", "empty"]).unwrap();
        assert_eq!(
            formula.evaluate(|name| [Some(3.0), None][name]),
            expected,
            "{text}"
        );
    }
}

/// A random formula, with only the brackets that it needs, and its value: `None` after a division by 0.
#[derive(Clone, Debug)]
struct Sample {
    text: String,
    /// 0 for a comparison, 1 for a sum, 2 for a product and 3 for an operand.
    rank: u8,
    value: Option<f64>,
}

impl Sample {
    fn new(text: String, rank: u8, value: Option<f64>) -> Self {
        let value = value.filter(|value| value.is_finite());
        Self { text, rank, value }
    }

    fn at_rank(&self, rank: u8) -> String {
        if self.rank < rank {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }
}

fn combine(kind: u8, x: &Sample, y: &Sample, z: &Sample) -> Sample {
    let both = |operation: fn(f64, f64) -> f64| Some(operation(x.value?, y.value?));
    let infix = |sign: &str, rank: u8, operation| {
        let text = format!("{} {sign} {}", x.at_rank(rank.max(1)), y.at_rank(rank + 1));
        Sample::new(text, rank, both(operation))
    };
    let call = |name: &str, value| {
        Sample::new(
            format!("{name}({}, {}, {})", x.text, y.text, z.text),
            3,
            value,
        )
    };
    let all = x.value.zip(y.value).zip(z.value);
    match kind {
        0 => infix("+", 1, |x, y| x + y),
        1 => infix("-", 1, |x, y| x - y),
        2 => infix("*", 2, |x, y| x * y),
        3 => infix("/", 2, |x, y| x / y),
        4 => infix("<", 0, |x, y| f64::from(x < y)),
        5 => infix(">=", 0, |x, y| f64::from(x >= y)),
        6 => Sample::new(format!("-{}", x.at_rank(3)), 3, x.value.map(|x| -x)),
        7 => call("min", all.map(|((x, y), z)| x.min(y).min(z))),
        8 => call("max", all.map(|((x, y), z)| x.max(y).max(z))),
        9 => call(
            "clamp",
            all.and_then(|((x, y), z)| (y <= z).then(|| x.clamp(y, z))),
        ),
        _ => call(
            "if",
            x.value
                .and_then(|x| if x == 0.0 { z.value } else { y.value }),
        ),
    }
}

fn samples() -> impl Strategy<Value = Sample> {
    let name = (0..NAMES.len())
        .prop_map(|name| Sample::new(NAMES[name].to_owned(), 3, Some(VALUES[name])));
    let number =
        (0.0..100.0).prop_map(|number: f64| Sample::new(format!("{number:e}"), 3, Some(number)));
    prop_oneof![name, number].prop_recursive(4, 40, 3, |part| {
        (0..11u8, part.clone(), part.clone(), part)
            .prop_map(|(kind, x, y, z)| combine(kind, &x, &y, &z))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(1_000) })]

    #[test]
    fn a_random_tree_has_its_direct_value(sample in samples()) {
        let computed = Some(value(&sample.text)).filter(|value| value.is_finite());
        prop_assert_eq!(computed, sample.value);
    }

    #[test]
    fn any_text_is_computed_alike_on_both_values_or_refused_with_a_place(
        parts in prop::collection::vec(prop::sample::select(vec![
            "a", "PM (k€)", "1", ".", "e", "%", "−", "+", "*", "<", "=", "(", ")", ",", "\"", " ", "min(", "if(",
        ]), 0..8)
    ) {
        match Formula::parse(&parts.concat(), &NAMES) {
            Ok(formula) => prop_assert_eq!(
                formula.evaluate(|name| Some(VALUES[name])).map(f64::to_bits),
                Some(formula.evaluate(|name| VALUES[name]).to_bits())
            ),
            Err(refusal) => prop_assert!(refusal.english().contains("at character")),
        }
    }
}
