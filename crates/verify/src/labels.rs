//! What a manifest says of its folder, held against the files. Anyone can seal a manifest again, and its kind and
//! version decide how much is compared.

use closing::{Job, RUN, SUMMARY};
use message::Message;
use serde_json::Value;
use store::tables::{LATER_COLUMNS, LEDGER};
use store::{Archive, Kind, MANIFEST};
use study::STUDY;

use crate::messages::Finding;
use crate::releases::predates_codes;

/// Files that only one kind of folder holds.
const TELLTALES: [(&str, &str); 5] = [
    ("values.parquet", RUN),
    ("closing.parquet", RUN),
    ("qrt.xlsx", RUN),
    ("variants.parquet", STUDY),
    ("study.xlsx", STUDY),
];

/// Why the folder is not of the kind that its manifest says, if it is not.
pub(crate) fn wrong_kind(archive: &Archive) -> Option<Message> {
    let stated = archive.manifest.kind.as_str();
    let kind = Kind(stated);
    let is_computed_again = [RUN, STUDY].contains(&stated);
    if is_computed_again && !archive.has(SUMMARY) {
        let file = SUMMARY;
        return Some(Message::from(Finding::KindNeedsFile { kind, file }).at(MANIFEST));
    }
    let telltale = TELLTALES
        .into_iter()
        .find(|(file, owner)| *owner != stated && archive.has(file))
        .map(|(file, _)| file);
    // Figures beside copies of the inputs can be computed again, and so must be.
    let mut files = archive.manifest.files.keys().map(String::as_str);
    let copy = files
        .find(|file| Job::is_copy(file))
        .filter(|_| !is_computed_again && archive.has(SUMMARY));
    let file = telltale.or(copy)?;
    Some(Message::from(Finding::KindContradicted { kind, file }).at(MANIFEST))
}

/// Whether the files hold what the version in the manifest could not yet write.
pub(crate) fn is_later_than_its_version(archive: &Archive) -> bool {
    const CODED: &str = "coded_warnings";
    let has_codes = || {
        let summary = archive.json::<Value>(SUMMARY);
        archive.manifest.details.contains_key(CODED)
            || summary.is_ok_and(|summary| summary.get(CODED).is_some())
    };
    let has_later_columns = || {
        archive.reader(LEDGER).is_ok_and(|ledger| {
            let is_stored = |later: &&str| ledger.names().iter().any(|name| name == later);
            LATER_COLUMNS.iter().any(is_stored)
        })
    };
    predates_codes(&archive.manifest.program_version) && (has_codes() || has_later_columns())
}
