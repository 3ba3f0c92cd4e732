//! The audit of a folder: its hashes, and then the whole run or study again from its own copies.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

mod figures;
mod findings;
mod labels;
mod messages;
mod releases;
mod terminal;
mod texts;

use std::fmt;
use std::path::Path;

use closing::{Context, Error, Job, RUN, SUMMARY, timed};
use message::{Language, Message, Problem};
use store::{Archive, Damage, Destination, Folder, MANIFEST, PROGRAM_VERSION};
use study::{STUDY, Study};

use crate::findings::DamagedFile;
pub use crate::findings::Findings;
use crate::messages::Finding;

/// What [`audit`] found. It displays as the command's text, in English.
#[derive(Clone, Debug)]
pub struct Verification(pub Findings);

impl Verification {
    /// Whether every file is intact, and every figure came out the same.
    pub fn passed(&self) -> bool {
        self.0.verified
    }

    /// What `almanach verify --json` prints.
    pub fn to_json(&self) -> String {
        format!("{:#}", serde_json::json!(self.0))
    }

    /// What `almanach verify` prints.
    pub fn text(&self, language: Language) -> String {
        terminal::text(&self.0, language)
    }
}

impl fmt::Display for Verification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(Language::English))
    }
}

/// Checks a folder. Only one that cannot be checked at all is an error.
pub fn audit(path: &Path, context: &Context) -> Result<Verification, Error> {
    let mut findings = Findings {
        folder: path.display().to_string(),
        verified_by: PROGRAM_VERSION,
        ..Findings::default()
    };
    let archive = match Archive::try_open(path)? {
        Ok(archive) => archive,
        Err(damage) => {
            let file = MANIFEST.to_owned();
            findings.damage.push(DamagedFile { file, damage });
            return Ok(Verification(findings));
        }
    };
    let damage = timed("hash", || archive.damage());
    let copies_intact = !damage
        .iter()
        .any(|(file, damage)| *damage != Damage::Extra && Job::is_copy(file));
    findings.damage = damage
        .into_iter()
        .map(|(file, damage)| DamagedFile { file, damage })
        .collect();
    findings.kind = Some(archive.manifest.kind.clone());
    findings.written_by = Some(archive.manifest.program_version.clone());
    findings.intact = findings.damage.is_empty();
    findings.version_contradicted = labels::is_later_than_its_version(&archive);
    if !findings.version_contradicted {
        findings.corrections = releases::corrections_since(&archive.manifest.program_version);
        findings.install = releases::install_command(&archive.manifest.program_version);
    }
    findings.errors.extend(labels::wrong_kind(&archive));
    findings.files = archive.manifest.files.len() + 1;
    match copies_intact.then(|| StoredJob::from_archive(&archive)) {
        Some(Ok(Some(work))) => findings.rerun(&archive, &work, context)?,
        Some(Err(error)) => {
            let errors = error.problems.iter().filter(|problem| problem.is_error());
            findings.errors.extend(errors.map(Problem::located));
        }
        Some(Ok(None)) | None => {}
    }
    findings.coded_errors.clone_from(&findings.errors);
    if !findings.rerun {
        let results = archive
            .manifest
            .files
            .keys()
            .filter(|name| !Job::is_copy(name));
        findings.not_compared = results.cloned().collect();
    }
    findings.verified = findings.intact && findings.errors.is_empty() && findings.is_reproduced();
    Ok(Verification(findings))
}

/// What made a folder.
enum StoredJob {
    Run(Box<Job>),
    Study(Box<Study>),
}

impl StoredJob {
    /// `None` for a kind of folder that is not computed again.
    fn from_archive(archive: &Archive) -> Result<Option<Self>, Error> {
        Ok(match archive.manifest.kind.as_str() {
            RUN => Some(Self::Run(Job::from_archive(archive)?.into())),
            STUDY => Some(Self::Study(Study::from_archive(archive)?.into())),
            _ => None,
        })
    }

    /// Writes every file but the manifest, and gives the details of that.
    fn fill(&self, folder: &Folder, context: &Context) -> Result<serde_json::Value, Error> {
        match self {
            Self::Run(job) => {
                closing::fill(job, folder, context).map(|(record, _)| serde_json::json!(record))
            }
            Self::Study(study) => study::fill(study, folder, context),
        }
    }
}

impl Findings {
    /// Does the work again, in a temporary folder that never appears, and compares the two.
    fn rerun(
        &mut self,
        archive: &Archive,
        work: &StoredJob,
        context: &Context,
    ) -> Result<(), Error> {
        let path = std::env::temp_dir().join(format!("almanach-verify-{}", std::process::id()));
        let folder = Folder::create(
            &Destination {
                path,
                ..Destination::default()
            },
            RUN,
        )?;
        let details = work.fill(&folder, context)?;
        let stored = &archive.manifest.files;
        let fresh = folder.hashes();
        for (name, hash) in stored {
            let reproduced = fresh.get(name) == Some(hash);
            if !reproduced {
                self.not_reproduced.push(name.clone());
            }
            let damaged = self.damage.iter().find(|damaged| damaged.file == *name);
            let damage = damaged.map(|damaged| damaged.damage);
            if Job::is_copy(name) || (reproduced && damage.is_none()) {
                continue;
            }
            if damage == Some(Damage::NotPlain) {
                self.not_compared.push(name.clone());
            } else if let Err(cause) =
                self.compare(name, &archive.path.join(name), &folder.path_of(name))
            {
                self.not_compared.push(name.clone());
                if !reproduced {
                    self.errors
                        .push(Message::from(Finding::FiguresNotComparable { cause }).at(name));
                }
            }
        }
        if !fresh.keys().eq(stored.keys()) || details.as_object() != Some(&archive.manifest.details)
        {
            self.not_reproduced.push(MANIFEST.to_owned());
            self.not_compared.push(MANIFEST.to_owned());
        }
        self.differences
            .sort_by(|a, b| b.size().total_cmp(&a.size()));
        self.rerun = true;
        Ok(())
    }

    /// Records what differs between a stored file and the one just made.
    fn compare(&mut self, name: &str, stored: &Path, fresh: &Path) -> Result<(), Message> {
        match figures::compare(name, stored, fresh)? {
            Some(differences) => self.differences.extend(differences),
            None => self.not_compared.push(name.to_owned()),
        }
        if name == SUMMARY {
            self.text_differences =
                texts::compare(&figures::read_json(stored)?, &figures::read_json(fresh)?);
        }
        Ok(())
    }
}
