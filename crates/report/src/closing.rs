//! The closing report: the answer on its first page, and then how it was reached.

mod assumptions;
mod business;
mod entry;
mod fans;
mod flows;
mod overview;
mod own_funds;
mod quality;
mod reader;
mod regimes;
mod requirement;
mod run;
mod terminal;

pub use fans::Fans;
use reader::Reader;
pub use run::Run;
pub use terminal::text;

use crate::{Language, Page};

/// `report.html`.
pub fn html(run: &Run, language: Language) -> String {
    let reader = Reader::new(run, language);
    let mut page = Page::new(language, overview::title(&reader));
    overview::write(&mut page, &reader);
    if let Some(capital) = &run.summary.capital {
        requirement::write(&mut page, &reader, capital);
        regimes::write(&mut page, &reader);
        own_funds::write(&mut page, &reader, capital);
    }
    business::write(&mut page, &reader);
    flows::write(&mut page, &reader);
    quality::write(&mut page, &reader);
    assumptions::write(&mut page, &reader);
    page.html()
}
