use almanach_report::{
    Bars, Cell, CellUnit, Chart, KeyFigure, Language, Page, Row, Table, Tone, Unit, cells,
    quantiles,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Every kind of block, with `text` wherever a text can go and `values` wherever numbers can.
fn everything(text: &str, values: &[f64], unit: Unit, log: bool) -> String {
    let (x, first) = (0..values.len(), values.first());
    let chart = || {
        let chart = Chart::new(text)
            .x(text, Unit::Auto)
            .y(text, unit)
            .note(text);
        if log { chart.log_x().log_y() } else { chart }
    };
    let fan: Vec<[f64; 5]> = values
        .iter()
        .map(|value| quantiles([*value, 2.0 * value]))
        .collect();
    let mut page = Page::new(Language::French, text);
    page.subtitle(text)
        .lead(text)
        .heading(text)
        .text(text)
        .note(text)
        .code(text)
        .warnings([text]);
    page.section(text)
        .section(text)
        .section(text)
        .section(text)
        .callout(Tone::Bad, text, &[]);
    page.figures([KeyFigure::new(text, unit.of(first).key(text)).note(text)]);
    page.table(
        Table::new(text, [text])
            .row(Row::heading(text))
            .row(cells![Cell::code(text), unit.of(first)])
            .note(text),
    );
    page.chart(
        chart()
            .line(text, x.clone(), values)
            .x_rule(text, first)
            .y_rule(text, first)
            .mark(text, first, first),
    );
    page.chart(
        chart()
            .fan(text, x.clone(), &fan)
            .whiskers(text, values, values, x.clone()),
    );
    page.chart(
        chart()
            .points(text, values, values.iter().rev())
            .area(text, values, values),
    );
    page.chart(
        chart()
            .columns(text, values, values)
            .stacked(text, x, values),
    );
    page.chart(
        chart()
            .histogram(text, values)
            .density(text, values.iter().skip(1)),
    );
    page.chart(
        chart()
            .dashed(text, values, values)
            .x_range(1.0, 1.0)
            .y_range(2.0, -2.0),
    );
    let few = &values[..values.len().min(5)];
    let bars = Bars::new(text, text, unit)
        .series([text])
        .total(text, first)
        .key(text)
        .group(text, few)
        .stack(text, few);
    page.bars(
        values
            .iter()
            .fold(bars, |bars, value| bars.step(text, value).error(first))
            .sorted()
            .note(text),
    );
    page.html()
}

#[test]
fn markup_in_a_text_stays_text() {
    let html = everything("<script>\"&", &[1.0, 2.0], Unit::Amount, false);
    assert!(!html.contains("<script") && !html.contains("\"&<"));
    assert_eq!(
        html.matches("script").count(),
        html.matches("&lt;script&gt;&quot;&amp;").count()
    );
}

#[test]
fn a_page_refers_to_nothing_outside_itself() {
    let html = everything("text", &[1.0, 2.0], Unit::Amount, false).replace("href=\"#", "");
    assert!(
        ["href=", "src=", "url(", "@import", "http"]
            .iter()
            .all(|link| !html.contains(link))
    );
}

#[test]
fn a_chart_of_missing_values_says_so() {
    let mut page = Page::new(Language::English, "");
    page.chart(Chart::new("Rates").line("a", 0..2, [None::<f64>; 2]));
    assert!(page.html().contains("No data"));
}

#[test]
fn a_page_does_not_grow_with_its_data() {
    let values: Vec<f64> = (0..50_000)
        .map(|rank| f64::from(rank * 7919 % 10_007))
        .collect();
    let size = everything("text", &values, Unit::Amount, false).len();
    assert!(size < 350_000, "{size}");
}

fn any_value() -> impl Strategy<Value = f64> {
    let special = [
        0.0,
        -0.0,
        1.0,
        1.0 + 1e-15,
        f64::NAN,
        f64::INFINITY,
        f64::MAX,
        f64::MIN,
        5e-324,
    ];
    prop_oneof![
        any::<f64>(),
        -10.0..10.0,
        prop::sample::select(special.to_vec())
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_numbers_give_a_small_page_of_finite_figures(
        values in prop::collection::vec(any_value(), 0..6),
        unit in prop::sample::select(vec![Unit::Amount, Unit::Percent(1), Unit::Year, Unit::Auto, Unit::Compact]),
        log: bool,
    ) {
        let html = everything("text", &values, unit, log);
        let fault = html.find("NaN").or(html.find("inf")).map(|at| html.get(at - 60..at + 20));
        prop_assert!(fault.is_none(), "{fault:?}");
        prop_assert!(html.len() < 60_000);
    }
}

#[test]
fn a_standard_error_is_not_rounded_away() {
    let shown = |error: Option<f64>| {
        Unit::Percent(1)
            .of(0.123)
            .error(error)
            .shown(Language::English)
            .replace('\u{a0}', " ")
    };
    assert_eq!(
        [Some(0.002), Some(0.0003), Some(0.0), None].map(shown),
        ["12.3% ± 0.2%", "12.3% ± 0.03%", "12.3%", "12.3%"]
    );
}
