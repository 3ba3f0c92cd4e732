//! The audit of a folder: its hashes, and then the whole run or study again from its own copies.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

mod figures;
mod releases;

use std::fmt;
use std::path::Path;

use serde::Serialize;
use store::{Archive, Damage, Destination, Folder, MANIFEST, PROGRAM_VERSION};

use self::figures::Difference;
use self::releases::Correction;
use closing::{Context, Error, Job, RUN, SUMMARY, timed};
use report::terminal::{amount, percent, table};
use study::{STUDY, Study};

/// The differences that the text lists. The JSON has them all.
const LISTED: usize = 25;
/// The figures of `summary.json` whose moves are shown first.
const MAIN_FIGURES: [&str; 7] =
    ["best_estimate", "vif", "risk_margin", "own_funds", "scr.total", "solvency_ratio", "rorac"];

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
    /// Whether every file is as the manifest says.
    intact: bool,
    /// The files that depart from the manifest.
    damage: Vec<DamagedFile>,
    rerun: bool,
    /// Why the run could not be made again.
    errors: Vec<String>,
    /// The files that came out with other bytes. Another version may lay the same figures out otherwise.
    not_reproduced: Vec<String>,
    /// The figures that came out otherwise, largest first.
    differences: Vec<Difference>,
    /// The corrections made since the version that wrote the folder.
    corrections: Vec<Correction>,
    /// The command that installs that version, if it is an earlier release.
    install: Option<String>,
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
    findings.intact = findings.damage.is_empty();
    findings.corrections = releases::corrections_since(&archive.manifest.program_version);
    findings.install = releases::install_command(&archive.manifest.program_version);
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
            (false, true) if self.intact && !self.same_version() => {
                format!("{folder}: its {files} files are intact, but this version does NOT give their figures")
            }
            (false, _) => format!("{folder}: NOT verified"),
            (true, false) => format!("{folder}: its {files} files are intact; a {kind} is not computed again"),
            (true, true) if self.same_version() => {
                format!("{folder}: verified: its {files} files are intact, and come out the same to the bit")
            }
            (true, true) => format!("{folder}: verified: its {files} files are intact, and no figure differs"),
        }
    }

    /// Why another version's figures differ, by how much, and how to get them again.
    fn version_text(&self, version: &str) -> String {
        let mut parts = Vec::new();
        if !self.corrections.is_empty() {
            let line = |Correction { version, rule, .. }: &Correction| format!("\n  {version}: {rule}");
            parts.push(format!("Corrections since then:{}", self.corrections.iter().map(line).collect::<String>()));
        }
        let row = |key: &str| {
            let found = self.differences.iter().find(|found| found.file == SUMMARY && found.figure == key)?;
            let show =
                |value| if key == "solvency_ratio" || key == "rorac" { percent(value, 2) } else { amount(value) };
            Some(vec![key.to_owned(), show(found.stored?), show(found.recomputed?), show(found.difference?)])
        };
        let rows: Vec<_> = MAIN_FIGURES.into_iter().filter_map(row).collect();
        if !rows.is_empty() {
            let heading = ["Main figures", version, PROGRAM_VERSION, "move"].map(str::to_owned).to_vec();
            parts.push(table(&[vec![heading], rows].concat()));
        }
        parts.push(match &self.install {
            Some(command) => {
                format!("Version {version} gives the stored figures to the bit. In a clone of almanach:\n  {command}")
            }
            None => format!("Install version {version} to get the stored figures to the bit."),
        });
        parts.join("\n\n")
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
        lines.extend(
            findings
                .damage
                .iter()
                .map(|DamagedFile { file, damage }| format!("{file}: {}", message::Message::from(*damage))),
        );
        lines.extend(findings.errors.iter().cloned());
        if !findings.differences.is_empty() {
            lines.push(format!("\n{}\n", findings.differences_text()));
            let other_version = findings.written_by.as_ref().filter(|_| !findings.same_version());
            lines.extend(other_version.map(|version| format!("{}\n", findings.version_text(version))));
        } else if findings.rerun && !findings.verified {
            lines.push("The run was made again, and no figure that can still be read differs.".to_owned());
        }
        lines.push(findings.verdict());
        f.write_str(lines.join("\n").trim_start())
    }
}
