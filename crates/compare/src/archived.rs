//! A closing as its folder holds it.

use std::path::Path;

use closing::{Error, Job, RUN, SUMMARY};
use input::Inputs;
use message::Message;
use serde_json::Value;
use solvency::Regimes;
use store::Archive;

use crate::comparison::BridgeFigures;
use crate::messages::Note;

/// One end of the bridge.
pub(crate) struct StoredClosing {
    pub archive: Archive,
    name: String,
    /// With the regime of its headline figures stated, whatever the date.
    pub inputs: Inputs,
    /// Its run file, as resolved.
    pub resolved: Value,
    /// Its figures as archived; `None` if it ran no shocks.
    pub stored: Option<BridgeFigures>,
}

impl StoredClosing {
    pub fn open(folder: &Path, name: String) -> Result<Self, Error> {
        let archive = Archive::open_as(folder, RUN)?;
        let Job {
            mut inputs, recipe, ..
        } = Job::from_archive(&archive)?;
        let settings = &mut inputs.run_file.solvency;
        settings.regime = Some(Regimes::One(
            settings.regimes(inputs.run_file.valuation_date)[0],
        ));
        let stored = bridged(&archive.json(SUMMARY)?);
        Ok(Self {
            archive,
            name,
            inputs,
            resolved: recipe.resolved,
            stored,
        })
    }

    /// Its folder's name, and its date.
    pub fn label(&self) -> String {
        format!("{} ({})", self.name, self.inputs.run_file.valuation_date)
    }

    /// What a reader should know, given its figures as this program finds them.
    pub fn note(&self, again: &BridgeFigures) -> Option<Message> {
        let closing = &self.label();
        let version = &self.archive.manifest.program_version;
        match self.stored {
            None => Some(Note::ComparedRunHadNoShocks { closing }.into()),
            Some(stored) if stored == *again => None,
            Some(_) => Some(Note::ComparedRunNotReproduced { closing, version }.into()),
        }
    }
}

pub(crate) fn bridged(summary: &Value) -> Option<BridgeFigures> {
    let [best_estimate, own_funds, scr] = [
        &summary["best_estimate"],
        &summary["own_funds"],
        &summary["scr"]["total"],
    ];
    Some(BridgeFigures {
        best_estimate: best_estimate.as_f64()?,
        own_funds: own_funds.as_f64()?,
        scr: scr.as_f64()?,
    })
}
