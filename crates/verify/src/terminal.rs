//! An audit, for the terminal.

use closing::{RUN, SUMMARY};
use message::{Language, Message, Unit};
use report::terminal::table;
use store::{Kind, PROGRAM_VERSION};

use crate::figures::Difference;
use crate::findings::Findings;
use crate::messages::{Finding, Verdict};
use crate::releases::Correction;
use crate::texts::TextDifference;

/// The differences that the text lists. The JSON has them all.
const LISTED: usize = 25;
/// The figures of `summary.json` whose moves are shown first.
const MAIN_FIGURES: [(&str, Unit); 7] = [
    ("best_estimate", Unit::Amount),
    ("vif", Unit::Amount),
    ("risk_margin", Unit::Amount),
    ("own_funds", Unit::Amount),
    ("scr.total", Unit::Amount),
    ("solvency_ratio", Unit::Percent(2)),
    ("rorac", Unit::Percent(2)),
];

/// What is wrong with the files, the figures that differ, and the verdict.
pub(crate) fn text(findings: &Findings, language: Language) -> String {
    let mut lines: Vec<String> = remarks(findings)
        .into_iter()
        .map(|remark| words(remark, language))
        .collect();
    if !findings.differences.is_empty() {
        lines.push(format!("\n{}\n", differences(findings, language)));
        if let Some(version) = findings.other_version() {
            lines.push(format!("{}\n", since_version(findings, version, language)));
        }
    } else if findings.rerun && !findings.verified {
        lines.push(words(Finding::NoReadableFigureDiffers, language));
    }
    lines.push(words(
        Message::from(verdict(findings)).at(&findings.folder),
        language,
    ));
    lines.join("\n").trim_start().to_owned()
}

fn words(message: impl Into<Message>, language: Language) -> String {
    message.into().text(language).to_owned()
}

/// The versions if they differ, and else the files that came out otherwise; then the damage, the errors, the texts
/// that differ, and what was not compared.
fn remarks(findings: &Findings) -> Vec<Message> {
    let ours = PROGRAM_VERSION;
    let mut remarks = match findings.other_version() {
        Some(theirs) if findings.rerun => {
            vec![Finding::RerunByOtherVersion { theirs, ours }.into()]
        }
        Some(theirs) => vec![Finding::CheckedByOtherVersion { theirs, ours }.into()],
        None => findings
            .not_reproduced
            .iter()
            .map(|file| Message::from(Finding::FileNotReproduced).at(file))
            .collect(),
    };
    remarks.extend(
        findings
            .damage
            .iter()
            .map(|damaged| Message::from(damaged.damage).at(&damaged.file)),
    );
    remarks.extend(findings.errors.iter().cloned());
    if let Some(theirs) = findings
        .written_by
        .as_deref()
        .filter(|_| findings.version_contradicted)
    {
        remarks.insert(0, Finding::VersionContradicted { theirs, ours }.into());
    }
    let texts = &findings.text_differences;
    remarks.extend(texts.iter().take(LISTED).map(text_difference));
    if let more @ 1.. = texts.len().saturating_sub(LISTED) {
        remarks.push(Finding::MoreTextsUnlisted { more }.into());
    }
    let files = &findings.not_compared;
    if findings.rerun && findings.other_version().is_some() && !files.is_empty() {
        remarks.push(Finding::FilesNotCompared { files }.into());
    }
    remarks
}

fn text_difference(found: &TextDifference) -> Message {
    let TextDifference {
        stored, recomputed, ..
    } = found;
    let finding = match (stored.is_null(), recomputed.is_null()) {
        (true, _) => Finding::TextOnlyRecomputed { recomputed },
        (_, true) => Finding::TextOnlyStored { stored },
        _ => Finding::TextDiffers { stored, recomputed },
    };
    Message::from(finding).at(&found.key).at(SUMMARY)
}

fn verdict(findings: &Findings) -> Verdict<'_> {
    let files = findings.files;
    let same_version = findings.other_version().is_none();
    match (findings.verified, findings.rerun) {
        (false, true) if findings.intact && !same_version && !findings.differences.is_empty() => {
            Verdict::IntactButNotReproduced { files }
        }
        (false, _) => Verdict::NotVerified,
        (true, false) => Verdict::VerifiedHashesOnly {
            files,
            kind: Kind(findings.kind.as_deref().unwrap_or(RUN)),
        },
        (true, true) if same_version => Verdict::VerifiedToTheBit { files },
        (true, true) if findings.not_compared.is_empty() => Verdict::VerifiedFigures { files },
        (true, true) => Verdict::VerifiedInPart {
            files,
            left_out: &findings.not_compared,
        },
    }
}

/// Why another version's figures differ, by how much, and how to get them again.
fn since_version(findings: &Findings, version: &str, language: Language) -> String {
    let mut parts = Vec::new();
    if !findings.corrections.is_empty() {
        let heading = language.pick(
            "Corrections since then:",
            "Corrections apportées depuis\u{a0}:",
        );
        let line = |Correction { version, rule }: &Correction| {
            format!("\n  {}", words(rule.clone().at(version), language))
        };
        parts.push(heading.to_owned() + &findings.corrections.iter().map(line).collect::<String>());
    }
    parts.extend(main_figures(findings, version, language));
    let install = match &findings.install {
        Some(command) => Finding::InstallFromClone { version, command },
        None => Finding::InstallVersion { version },
    };
    parts.push(words(install, language));
    parts.join("\n\n")
}

/// The table of the main figures that moved, if any did.
fn main_figures(findings: &Findings, version: &str, language: Language) -> Option<String> {
    let row = |(key, unit): (&str, Unit)| {
        let found = findings
            .differences
            .iter()
            .find(|found| found.file == SUMMARY && found.figure.english() == key)?;
        let show = |value: f64| language.plain(value, unit);
        Some(vec![
            key.to_owned(),
            show(found.stored?),
            show(found.recomputed?),
            show(found.difference?),
        ])
    };
    let rows: Vec<_> = MAIN_FIGURES.into_iter().filter_map(row).collect();
    let (title, moved) = language.pick(("Main figures", "move"), ("Principaux résultats", "écart"));
    let heading = [title, version, PROGRAM_VERSION, moved]
        .map(str::to_owned)
        .to_vec();
    (!rows.is_empty()).then(|| table(&[vec![heading], rows].concat()))
}

fn differences(findings: &Findings, language: Language) -> String {
    // Every digit is shown, since two figures may differ in their last bit.
    let marked = |digits: String| digits.replace('.', language.pick(".", ","));
    let shown = |value: Option<f64>| match value {
        Some(value) => marked(value.to_string()),
        None => language.pick("none", "absent").to_owned(),
    };
    let row = |found: &Difference| {
        let name = words(found.figure.clone().at(&found.file), language);
        let gap = found
            .difference
            .map_or(String::new(), |gap| marked(format!("{gap:+.3e}")));
        vec![name, shown(found.stored), shown(found.recomputed), gap]
    };
    let heading = language.pick(
        [
            "Figures that differ, largest first",
            "stored",
            "recomputed",
            "difference",
        ],
        [
            "Résultats qui diffèrent, par écart décroissant",
            "archivé",
            "recalculé",
            "écart",
        ],
    );
    let mut rows = vec![heading.map(str::to_owned).to_vec()];
    rows.extend(findings.differences.iter().take(LISTED).map(row));
    match findings.differences.len().saturating_sub(LISTED) {
        0 => table(&rows),
        more => format!(
            "{}\n{}",
            table(&rows),
            words(Finding::SmallerDifferencesUnlisted { more }, language)
        ),
    }
}
