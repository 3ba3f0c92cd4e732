//! Every problem of an input at once, with repeats folded.

use indexmap::IndexMap;
use message::{Problem, Severity};

use crate::messages::Repeats;

/// Texts listed for one fault in one column of a file; any further text is folded into the last.
const TEXTS_A_FAULT: usize = 8;
/// Lines named for the repeats of a problem.
const LINES_NAMED: usize = 5;

/// Collects problems. Those of one code in a table's column are folded into the first, unless they quote other words.
#[derive(Debug, Default)]
pub struct Problems {
    groups: IndexMap<Group, Vec<Folded>>,
    errors: usize,
}

/// Severity, code, file, column and key.
type Group = (
    Severity,
    String,
    Option<String>,
    Option<String>,
    Option<String>,
);

#[derive(Debug)]
struct Folded {
    first: Problem,
    /// What tells it from others of its group.
    subject: String,
    repeats: usize,
    lines: Vec<usize>,
}

impl Problems {
    /// Records a problem.
    pub fn push(&mut self, problem: Problem) {
        self.errors += usize::from(problem.is_error());
        let place = &problem.place;
        let in_a_table = place.key.is_none() && place.line.is_some();
        let subject = if in_a_table {
            without_numbers(quoted(problem.message.english()))
        } else {
            problem.message.to_string()
        };
        // The numbered columns of a wide table count as one.
        let column = place.column.as_deref().map(without_numbers);
        let group = (
            problem.severity,
            problem.code().to_owned(),
            place.file.clone(),
            column,
            place.key.clone(),
        );
        let kinds = self.groups.entry(group).or_default();
        let crowded = (in_a_table && kinds.len() >= TEXTS_A_FAULT).then(|| kinds.len() - 1);
        match kinds
            .iter()
            .position(|folded| folded.subject == subject)
            .or(crowded)
            .map(|found| &mut kinds[found])
        {
            Some(folded) if folded.first == problem => {}
            Some(folded) => {
                folded.repeats += 1;
                folded.lines.extend(place.line.filter(|line| {
                    folded.lines.len() < LINES_NAMED && !folded.lines.contains(line)
                }));
            }
            None => kinds.push(Folded {
                first: problem,
                subject,
                repeats: 0,
                lines: Vec::new(),
            }),
        }
    }

    /// The value of a result, or else `None` once its problem is recorded.
    pub fn take<T>(&mut self, result: Result<T, Problem>) -> Option<T> {
        result.map_err(|problem| self.push(problem)).ok()
    }

    /// As [`Self::take`], for a result that may hold several problems.
    pub fn take_all<T>(&mut self, result: Result<T, Vec<Problem>>) -> Option<T> {
        result.map_err(|problems| self.extend(problems)).ok()
    }

    /// The number of errors recorded, repeats included.
    pub fn errors(&self) -> usize {
        self.errors
    }

    /// Whether any error was recorded.
    pub fn failed(&self) -> bool {
        self.errors > 0
    }

    /// Whether an error was recorded at a dotted key, or under it.
    pub fn has_error_at(&self, key: &str) -> bool {
        let is_there = |at: &Option<String>| at.as_deref().is_some_and(|at| is_within(at, key));
        self.groups
            .keys()
            .any(|(severity, .., at)| *severity == Severity::Error && is_there(at))
    }

    /// What was found: file by file as they were met, and by line within a file.
    pub fn into_vec(self) -> Vec<Problem> {
        let mut files = indexmap::IndexSet::new();
        let mut all: Vec<Problem> = self
            .groups
            .into_values()
            .flatten()
            .map(Folded::into_problem)
            .collect();
        files.extend(all.iter().map(|problem| problem.place.file.clone()));
        all.sort_by_key(|problem| (files.get_index_of(&problem.place.file), problem.place.line));
        all
    }
}

impl Extend<Problem> for Problems {
    fn extend<I: IntoIterator<Item = Problem>>(&mut self, problems: I) {
        problems.into_iter().for_each(|problem| self.push(problem));
    }
}

impl Folded {
    fn into_problem(mut self) -> Problem {
        let lines = &self.lines;
        let ending = match self.repeats {
            0 => return self.first,
            1 => Repeats::RepeatedOnOneLine { lines },
            count if count > lines.len() => Repeats::RepeatedOnManyLines { count, lines },
            count => Repeats::RepeatedOnLines { count, lines },
        };
        self.first.message = self.first.message.followed_by(ending);
        self.first
    }
}

/// Whether a dotted key is `outer`, or lies under it.
pub(crate) fn is_within(key: &str, outer: &str) -> bool {
    key.strip_prefix(outer)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

/// The user's own text in a message. Each unknown name needs its own mending, so each is listed.
fn quoted(message: &str) -> &str {
    message.split('"').nth(1).unwrap_or_default()
}

fn without_numbers(message: &str) -> String {
    message
        .chars()
        .filter(|c| !matches!(c, '0'..='9' | '.' | ',' | '-'))
        .collect()
}

#[cfg(test)]
mod tests {
    use message::Place;

    use super::*;

    message::messages! {
        enum Sample<'a> {
            NegativeSample { value: f64 }
                en: "{value} is negative",
                fr: "{value} est négatif";
            UnknownSample { name: &'a str as Quoted, hint: &'a str }
                en: "no {name}; {hint}",
                fr: "pas de {name} ; {hint}";
        }
    }

    #[test]
    fn only_faults_of_one_code_about_like_words_are_folded() {
        let unknown = |name, hint| Sample::UnknownSample { name, hint };
        let names = ["a1", "a2", "b", "c", "d", "e", "f", "g", "h", "i"];
        let faults = names
            .into_iter()
            .zip(names)
            .map(|(name, hint)| unknown(name, hint));
        let faults = faults.chain([
            unknown("b", "other words"),
            Sample::NegativeSample { value: -1.0 },
        ]);
        let mut problems = Problems::default();
        for (line, fault) in (1..).zip(faults) {
            let place = Place {
                line: Some(line),
                ..Place::file("points.csv")
            };
            problems.push(Problem::error(place, fault));
        }
        let lines: Vec<_> = problems
            .into_vec()
            .iter()
            .filter_map(|problem| problem.place.line)
            .collect();
        assert_eq!(lines, [1, 3, 4, 5, 6, 7, 8, 9, 12]);
    }

    #[test]
    fn repeats_are_folded_into_the_first_and_counted() {
        let mut problems = Problems::default();
        for line in 2..1002 {
            let place = Place {
                line: Some(line),
                column: Some("reserve".into()),
                ..Place::file("points.csv")
            };
            problems.push(Problem::error(
                place,
                Sample::NegativeSample {
                    value: -0.5 - line as f64,
                },
            ));
        }
        let texts: Vec<String> = problems.into_vec().iter().map(Problem::to_string).collect();
        let expected = "points.csv:2: column `reserve`: -2.5 is negative (and 999 more, on lines 3, 4, 5, 6, 7, ...)";
        assert_eq!(texts, [expected]);
    }
}
