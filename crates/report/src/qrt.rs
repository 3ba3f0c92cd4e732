//! `qrt.xlsx`: the figures of a closing in the cells of the supervisor's templates (EIOPA taxonomy 2.8.2).

mod balance_sheet;
mod capital;
mod checks;
mod provisions;
mod risks;
mod template;

use basis::{Place, Problem, valuation::Valuation};
use solvency::{Summary, summary::Capital};

use self::template::Template;
use crate::{Row, Sheet, Unit, Workbook, cells};

/// Below this size of balance sheet, amounts are shown with their cents.
const SMALL_BALANCE_SHEET: f64 = 1e6;

/// The workbook of a closing, under its headline regime. It is an error if the closing has no shocks.
pub fn workbook(summary: &Summary, valuation: &Valuation) -> Result<Vec<u8>, Problem> {
    let Some(capital) = &summary.capital else {
        return Err(Problem::error(Place::default(), "the templates need the shocks; run without `--no-shocks`"));
    };
    let templates = [
        balance_sheet::balance_sheet(capital),
        provisions::life_provisions(summary, capital),
        provisions::cash_flows(&solvency::yearly_flows(summary, valuation)),
        capital::long_term_guarantees(capital),
        balance_sheet::own_funds(summary, capital),
        capital::scr(capital),
        risks::market(summary, capital),
        risks::life(summary, capital),
        capital::mcr(capital),
    ];
    let unit = if summary.values.assets.abs() < SMALL_BALANCE_SHEET { Unit::Decimal(2) } else { Unit::Amount };
    let scope =
        format!("At {}, in {}, under the rules of {}", summary.valuation_date, summary.currency, capital.regime);
    let mut book = Workbook::new("Quantitative reporting templates");
    contents(book.sheet("Contents"), summary, capital, &scope, &templates);
    for template in &templates {
        template.write(book.sheet(template.code), &scope, unit);
    }
    checks::write(book.sheet("Checks"), &templates, summary.values.assets);
    book.bytes()
}

fn contents(sheet: &mut Sheet, summary: &Summary, capital: &Capital, scope: &str, templates: &[Template]) {
    sheet.title("Quantitative reporting templates").note(scope).skip().row(Row::heading("Sheets"));
    for template in templates {
        sheet.row(cells![template.code, template.title]);
    }
    sheet.row(cells!["Checks", "The cross-checks within and between the templates"]).skip();
    sheet.row(Row::heading("Before filing"));
    sheet.row(cells!["Codes", "Rows and columns bear the codes of EIOPA's taxonomy 2.8.2. This is not an XBRL file."]);
    sheet.row(cells!["Signs", "Diversification and both adjustments are negative. The signs are not confirmed."]);
    for (name, reason) in &capital.scr.not_applicable {
        sheet.row(cells!["Not applicable", format!("{}: {reason}", name.replace('_', "-"))]);
    }
    for warning in &summary.remarks.warnings {
        sheet.row(cells!["Warning", warning.english()]);
    }
    for note in &summary.remarks.notes {
        sheet.row(cells!["Note", note.english()]);
    }
    for entry in &summary.unconfirmed {
        sheet.row(cells!["Unconfirmed", format!("{}: {} ({})", entry.parameter, entry.value, entry.key)]);
    }
}
