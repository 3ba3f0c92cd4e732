//! Ratings as the agencies write them, into the credit quality steps of Regulation 2016/1800.

use formats::text::fold;

use crate::table::choose;

/// The steps themselves. EIOPA's templates write 9 for no rating.
const STEPS: [(Option<u8>, &str); 8] = [
    (Some(0), "0, CQS0"),
    (Some(1), "1, CQS1"),
    (Some(2), "2, CQS2"),
    (Some(3), "3, CQS3"),
    (Some(4), "4, CQS4"),
    (Some(5), "5, CQS5"),
    (Some(6), "6, CQS6"),
    (
        None,
        "9, CQS9, unrated, NR, not rated, none, NA, WR, WD, withdrawn, NN, non note, non notee, sans notation",
    ),
];

/// The grades of the long-term scales, by step. A notch may follow each.
const LONG_TERM: [&[&str]; 7] = [
    &["aaa"],
    &["aa"],
    &["a"],
    &["bbb", "baa"],
    &["bb", "ba"],
    &["b"],
    &["ccc", "caa", "cc", "ca", "c", "d", "dd", "ddd", "sd", "rd"],
];

/// The grades of the short-term scales of S&P, Moody's, Fitch and DBRS, by step, without spaces or
/// brackets. Their B, C and D cannot be told from the long-term grades, whose steps are worse.
const SHORT_TERM: [&[&str]; 5] = [
    &[],
    &[
        "a-1+",
        "a1+",
        "p-1",
        "p1",
        "prime-1",
        "f1+",
        "f-1+",
        "r-1h",
        "r-1high",
        "r-1m",
        "r-1mid",
        "r-1middle",
    ],
    &["a-1", "p-2", "p2", "prime-2", "f1", "f-1", "r-1l", "r-1low"],
    &[
        "a-2", "a-3", "p-3", "p3", "prime-3", "f2", "f-2", "f3", "f-3", "r-2", "r-3",
    ],
    &["np", "notprime", "r-4", "r-5"],
];

/// What may stand beside a grade, and leaves its step as it is: DBRS's notches, the marks of
/// unsolicited, structured and provisional ratings, outlooks and watches.
const MARKS: &str = "high, low, middle, mid, h, l, m, u, sf, pi, p, e, exp, prelim, prov, cr, hyb, \
    stable, sta, stb, positive, pos, negative, neg, developing, dev, evolving, evolutive, outlook, \
    perspective, watch, creditwatch, cw, rw, rwn, rwp, rwe, rur, sous, surveillance";

/// What one agency says.
#[derive(Clone, Copy, PartialEq)]
enum Opinion {
    LongTerm(u8),
    ShortTerm(u8),
    Unrated,
}

/// The step of a line from its cells of ratings, each of which may hold several, as `AA-/Aa2/A+`.
/// The error is a cell that holds something else.
///
/// Of several ratings the second best counts (Article 4(4) of Regulation 2015/35). Short-term ones
/// count only where there is no other, as `A/A-1` is one agency's opinion.
pub(super) fn step<'a>(cells: impl IntoIterator<Item = &'a str>) -> Result<Option<u8>, &'a str> {
    let mut long_term = Vec::new();
    let mut short_term = Vec::new();
    for cell in cells {
        for opinion in opinions(cell).ok_or(cell)? {
            match opinion {
                Opinion::LongTerm(step) => long_term.push(step),
                Opinion::ShortTerm(step) => short_term.push(step),
                Opinion::Unrated => {}
            }
        }
    }
    let mut steps = if long_term.is_empty() {
        short_term
    } else {
        long_term
    };
    steps.sort_unstable();
    Ok(steps.get(1).or(steps.first()).copied())
}

/// The ratings in one cell, at least one.
fn opinions(cell: &str) -> Option<Vec<Opinion>> {
    if let Some(only) = opinion(cell) {
        return Some(vec![only]);
    }
    let parts = cell.split(['/', ';', '|']).map(str::trim);
    let opinions: Option<Vec<Opinion>> =
        parts.filter(|part| !are_marks(part)).map(opinion).collect();
    opinions.filter(|opinions| !opinions.is_empty())
}

fn opinion(rating: &str) -> Option<Opinion> {
    let rating = rating.to_lowercase().replace(['−', '–', '‑'], "-");
    let rating = rating.trim_start_matches("(p)");
    let compact = rating.replace([' ', '\u{a0}', '(', ')'], "");
    let short_term = || grade(&SHORT_TERM, &compact, |rest| rest);
    let long_term = || {
        grade(&LONG_TERM, &compact, |rest| {
            rest.strip_prefix(['1', '2', '3']).unwrap_or(rest)
        })
    };
    short_term()
        .map(Opinion::ShortTerm)
        .or_else(|| long_term().map(Opinion::LongTerm))
        .or_else(|| Some(choose(rating, &STEPS)?.map_or(Opinion::Unrated, Opinion::LongTerm)))
}

/// The best step of a scale that has a grade which, with a notch and marks, makes up this text.
fn grade(scale: &[&[&str]], text: &str, without_notch: fn(&str) -> &str) -> Option<u8> {
    let fits = |grade: &&str| {
        text.strip_prefix(grade)
            .map(without_notch)
            .is_some_and(are_marks)
    };
    let step = scale.iter().position(|grades| grades.iter().any(fits))?;
    Some(step as u8)
}

/// Whether a text holds only marks and signs, with or without spaces between them.
fn are_marks(text: &str) -> bool {
    /// No rating has more letters of marks, and the search below doubles with some of them.
    const LONGEST: usize = 40;
    fn is_made_of_marks(letters: &str) -> bool {
        let rests = || {
            MARKS
                .split(", ")
                .filter_map(|mark| letters.strip_prefix(mark))
        };
        letters.is_empty() || rests().any(is_made_of_marks)
    }
    let letters = fold(text);
    letters.len() <= LONGEST && is_made_of_marks(&letters)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_agency_s_spelling_has_the_step_of_the_regulation() {
        let by_step = [
            "AAA; Aaa; AAAsf; AAA (sf); (P)Aaa; AAAu; AAA(EXP); AAA/A-1+",
            "AA+u; Aa2 *-; AA (high); AAL; AA−; AA-/Stable/A-1+; A-1+; P-1; F1+; R-1 (high); R-1M; (P)P-1",
            "A-; A2; A3u; A- *+; A (low); A+ /*-; A-1; A-1 (sf); P-2; F1; R-1 (low); A perspective négative",
            "BBB+ (Negative); Baa3 (hyb); BBB- RWN; BBB/Watch Neg; A-2; A–3; P-3; F2; F3; R-2 (middle); R-3",
            "BB+; Ba1; BB (high); NP; Not Prime; R-4; R-5",
            "B; B3; B-; B (low); Bpi",
            "CCC+; Caa2; Ca; CC; C; D; SD; RD; DDD",
        ];
        for (expected, ratings) in (0..).zip(by_step) {
            for rating in ratings.split("; ") {
                assert_eq!(step([rating]), Ok(Some(expected)), "{rating}");
            }
        }
    }

    #[test]
    fn of_several_ratings_the_second_best_counts() {
        assert_eq!(step(["AAA", "Baa1", "A+"]), Ok(Some(2)));
        assert_eq!(step(["AA", "WR"]), Ok(Some(1)));
        assert_eq!(step(["A-1+/P-2"]), Ok(Some(2)));
        assert_eq!(step(["NR", "9", "NR/WR"]), Ok(None));
    }

    #[test]
    fn what_is_no_rating_is_not_taken_for_one() {
        for text in [
            "AAAA", "A4", "A-4", "R-1", "Stable", "Bank", "AA/x", "3+", "u",
        ] {
            assert_eq!(step(["A", text]), Err(text));
        }
    }
}
