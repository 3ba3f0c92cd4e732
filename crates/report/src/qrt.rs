//! `qrt.xlsx`: the figures of a closing in the cells of the supervisor's templates (EIOPA taxonomy 2.8.2).

mod balance_sheet;
mod capital;
mod checks;
mod provisions;
mod risks;
mod template;

use basis::{Place, Problem, valuation::Valuation};
use message::Argument;
use solvency::{Summary, summary::Scr};

use self::template::Template;
use crate::label::{Label, worded};
use crate::messages::WorkbookFault;
use crate::{Language, Row, Sheet, Unit, Workbook, cells, glossary};

/// Below this size of balance sheet, amounts are shown with their cents.
const SMALL_BALANCE_SHEET: f64 = 1e6;

const TITLE: Label = ("Quantitative reporting templates", "États quantitatifs");
const CHECKS: Label = ("Checks", "Contrôles");

/// The workbook of a closing, under its headline regime. It is an error if the closing has no shocks.
pub fn workbook(
    summary: &Summary,
    valuation: &Valuation,
    language: Language,
) -> Result<Vec<u8>, Problem> {
    let Some(capital) = &summary.capital else {
        return Err(Problem::error(
            Place::default(),
            WorkbookFault::TemplatesNeedShocks,
        ));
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
    let unit = if summary.values.assets.abs() < SMALL_BALANCE_SHEET {
        Unit::Decimal(2)
    } else {
        Unit::Amount
    };
    let date = summary.valuation_date.text(language);
    let currency = &summary.currency;
    let regime = capital.regime;
    let scope = language.pick(
        format!("At {date}, in {currency}, under the rules of {regime}"),
        format!("Au {date}, en {currency}, selon les règles de {regime}"),
    );
    let mut book = Workbook::new(worded(TITLE, language));
    let first = book.sheet(language.pick("Contents", "Sommaire"));
    contents(first, &scope, &templates, language);
    before_filing(first, summary, language);
    for template in &templates {
        template.write(book.sheet(template.code), &scope, unit, language);
    }
    checks::write(
        book.sheet(worded(CHECKS, language)),
        &templates,
        summary.values.assets,
        language,
    );
    book.bytes()
}

fn contents(sheet: &mut Sheet, scope: &str, templates: &[Template], language: Language) {
    sheet
        .title(worded(TITLE, language))
        .note(scope)
        .skip()
        .row(Row::heading(language.pick("Sheets", "Feuilles")));
    for template in templates {
        sheet.row(cells![template.code, worded(template.title, language)]);
    }
    let checks = language.pick(
        "The cross-checks within and between the templates",
        "Les contrôles de cohérence, dans chaque état et entre eux",
    );
    sheet.row(cells![worded(CHECKS, language), checks]).skip();
}

/// What whoever files the templates must know of them.
fn before_filing(sheet: &mut Sheet, summary: &Summary, language: Language) {
    let colon = language.colon();
    sheet.row(Row::heading(
        language.pick("Before filing", "Avant la remise"),
    ));
    let mut line = |label: Label, text: &str| {
        sheet.row(cells![worded(label, language), text]);
    };
    let codes = language.pick(
        "Rows and columns bear the codes of EIOPA's taxonomy 2.8.2. This is not an XBRL file.",
        "Lignes et colonnes portent les codes de la taxonomie 2.8.2 de l’EIOPA. Ce n’est pas un fichier XBRL.",
    );
    line(("Codes", "Codes"), codes);
    let signs = language.pick(
        "Diversification and both adjustments are negative. The signs are not confirmed.",
        "La diversification et les deux ajustements sont négatifs. Les signes ne sont pas confirmés.",
    );
    line(("Signs", "Signes"), signs);
    for (key, reason) in Scr::exemptions() {
        let name = language.pick(
            key.replace('_', "-"),
            glossary::name(key, language).to_lowercase(),
        );
        line(
            ("Not applicable", "Sans objet"),
            &format!("{name}{colon}{}", reason.text(language)),
        );
    }
    for warning in &summary.remarks.warnings {
        line(("Warning", "Avertissement"), warning.text(language));
    }
    for note in &summary.remarks.notes {
        line(("Note", "Remarque"), note.text(language));
    }
    for entry in &summary.unconfirmed {
        let text = format!(
            "{}{colon}{} ({})",
            entry.parameter.text(language),
            entry.value.text(language),
            entry.key
        );
        line(("Unconfirmed", "Non confirmé"), &text);
    }
}
