//! The audit of a folder: its hashes, and then the whole run or study again from its own copies.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

mod figures;

use std::fmt;
use std::path::Path;

use serde::Serialize;
use store::{Archive, Damage, Destination, Folder, MANIFEST, PROGRAM_VERSION};

use self::figures::Difference;
use closing::Error;
use closing::{Context, timed};
use closing::{Job, RUN};
use report::terminal::table;
use study::{STUDY, Study};

/// The differences that the text lists. The JSON has them all.
const LISTED: usize = 25;

/// What [`audit`] found. It displays as the command's text.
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
}

/// What `almanach verify --json` prints.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Findings {
    verified: bool,
    folder: String,
    kind: Option<String>,
    written_by: Option<String>,
    verified_by: &'static str,
    files: usize,
    /// The files that depart from the manifest.
    damage: Vec<DamagedFile>,
    rerun: bool,
    /// Why the run could not be made again.
    errors: Vec<String>,
    /// The files that came out with other bytes. Another version may lay the same figures out otherwise.
    not_reproduced: Vec<String>,
    /// The figures that came out otherwise, largest first.
    differences: Vec<Difference>,
}

#[derive(Clone, Debug, Serialize)]
struct DamagedFile {
    file: String,
    damage: Damage,
}

/// Checks a folder. Only one that cannot be checked at all is an error.
pub fn audit(path: &Path, context: &Context) -> Result<Verification, Error> {
    let mut findings =
        Findings { folder: path.display().to_string(), verified_by: PROGRAM_VERSION, ..Findings::default() };
    let Some(archive) = Archive::try_open(path)? else {
        findings.damage.push(DamagedFile { file: MANIFEST.to_owned(), damage: Damage::Changed });
        return Ok(Verification(findings));
    };
    let damage = timed("hash", || archive.damage());
    let copies_intact = !damage.iter().any(|(file, damage)| *damage != Damage::Extra && Job::is_copy(file));
    findings.damage = damage.into_iter().map(|(file, damage)| DamagedFile { file, damage }).collect();
    findings.kind = Some(archive.manifest.kind.clone());
    findings.written_by = Some(archive.manifest.program_version.clone());
    findings.files = archive.manifest.files.len() + 1;
    match copies_intact.then(|| Work::from_archive(&archive)) {
        Some(Ok(Some(work))) => findings.rerun(&archive, &work, context)?,
        Some(Err(error)) => findings.errors = error.to_string().lines().map(str::to_owned).collect(),
        Some(Ok(None)) | None => {}
    }
    let reproduced =
        findings.differences.is_empty() && (findings.not_reproduced.is_empty() || !findings.same_version());
    findings.verified = findings.damage.is_empty() && findings.errors.is_empty() && reproduced;
    Ok(Verification(findings))
}

/// What made a folder.
enum Work {
    Run(Box<Job>),
    Study(Box<Study>),
}

impl Work {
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
            Self::Run(job) => closing::fill(job, folder, context).map(|(record, _)| serde_json::json!(record)),
            Self::Study(study) => study::fill(study, folder, context),
        }
    }
}

impl Findings {
    /// Does the work again, in a temporary folder that never appears, and compares the two.
    fn rerun(&mut self, archive: &Archive, work: &Work, context: &Context) -> Result<(), Error> {
        let path = std::env::temp_dir().join(format!("almanach-verify-{}", std::process::id()));
        let folder = Folder::create(&Destination { path, ..Destination::default() }, RUN)?;
        let details = work.fill(&folder, context)?;
        let (stored, fresh) = (&archive.manifest.files, folder.hashes());
        for (name, hash) in stored {
            let reproduced = fresh.get(name) == Some(hash);
            if !reproduced {
                self.not_reproduced.push(name.clone());
            }
            if !Job::is_copy(name) && (!reproduced || self.damage.iter().any(|damaged| damaged.file == *name)) {
                match figures::compare(name, &archive.path.join(name), &folder.path_of(name)) {
                    Ok(differences) => self.differences.extend(differences),
                    Err(_) if reproduced => {}
                    Err(cause) => self.errors.push(format!("{name}: its figures cannot be compared: {cause}")),
                }
            }
        }
        if !fresh.keys().eq(stored.keys()) || details.as_object() != Some(&archive.manifest.details) {
            self.not_reproduced.push(MANIFEST.to_owned());
        }
        self.differences.sort_by(|a, b| b.size().total_cmp(&a.size()));
        self.rerun = true;
        Ok(())
    }

    fn same_version(&self) -> bool {
        self.written_by.as_deref().is_none_or(|version| version == PROGRAM_VERSION)
    }

    fn verdict(&self) -> String {
        let Self { folder, files, .. } = self;
        let kind = self.kind.as_deref().unwrap_or(RUN);
        match (self.verified, self.rerun) {
            (false, _) => format!("{folder}: NOT verified"),
            (true, false) => format!("{folder}: its {files} files are intact; a {kind} is not computed again"),
            (true, true) if self.same_version() => {
                format!("{folder}: verified: its {files} files are intact, and come out the same to the bit")
            }
            (true, true) => format!("{folder}: verified: its {files} files are intact, and no figure differs"),
        }
    }

    fn differences_text(&self) -> String {
        let shown = |value: Option<f64>| value.map_or("none".to_owned(), |value| value.to_string());
        let row = |found: &Difference| {
            let gap = found.difference.map_or(String::new(), |gap| format!("{gap:+.3e}"));
            vec![format!("{}: {}", found.file, found.figure), shown(found.stored), shown(found.recomputed), gap]
        };
        let heading = ["Figures that differ, largest first", "stored", "recomputed", "difference"].map(str::to_owned);
        let rows: Vec<_> =
            [heading.to_vec()].into_iter().chain(self.differences.iter().take(LISTED).map(row)).collect();
        match self.differences.len().saturating_sub(LISTED) {
            0 => table(&rows),
            more => format!("{}\nand {more} smaller ones, which --json lists", table(&rows)),
        }
    }
}

impl fmt::Display for Verification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let findings = &self.0;
        let mut lines = Vec::new();
        if let Some(version) = findings.written_by.as_ref().filter(|_| !findings.same_version()) {
            let done = if findings.rerun { "re-run" } else { "checked" };
            lines.push(format!("Written by almanach version {version}, and {done} by version {PROGRAM_VERSION}."));
        } else {
            lines.extend(findings.not_reproduced.iter().map(|file| format!("{file}: comes out otherwise when re-run")));
        }
        lines.extend(findings.damage.iter().map(|DamagedFile { file, damage }| format!("{file}: {damage}")));
        lines.extend(findings.errors.iter().cloned());
        if !findings.differences.is_empty() {
            lines.push(format!("\n{}\n", findings.differences_text()));
        } else if findings.rerun && !findings.verified {
            lines.push("The run was made again, and no figure that can still be read differs.".to_owned());
        }
        lines.push(findings.verdict());
        f.write_str(lines.join("\n").trim_start())
    }
}
