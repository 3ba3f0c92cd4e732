//! What to write in place of an unknown name.

use crate::{message::Message, messages::Hint};

/// The known name that `name` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed: String = name.to_lowercase().chars().take(64).collect();
    let distances = known.into_iter().map(|known| {
        (
            strsim::damerau_levenshtein(&typed, &known.to_lowercase()),
            known,
        )
    });
    let (distance, nearest) = distances.min_by_key(|(distance, _)| *distance)?;
    (distance <= (nearest.len() / 3).max(1) + 1).then_some(nearest)
}

/// The question that offers the [`nearest`] name, if there is one.
pub fn did_you_mean<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<Message> {
    nearest(name, known).map(|nearest| Hint::DidYouMean { nearest }.into())
}

/// The end of a message about an unknown name: the nearest known one, or else the list of them.
pub fn suggest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Message {
    const LISTED: usize = 24;
    let mut known: Vec<&str> = known.into_iter().collect();
    if let Some(question) = did_you_mean(name, known.iter().copied()) {
        return question;
    }
    if known.len() > LISTED {
        known.truncate(LISTED);
        known.push("...");
    }
    if known.is_empty() {
        Hint::NoneDefined.into()
    } else {
        Hint::UseOneOf { known: &known }.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_name_is_suggested() {
        assert_eq!(
            suggest("TF0002", ["TH00-02", "TF00-02"]).english(),
            "did you mean \"TF00-02\"?"
        );
        assert_eq!(
            suggest("something", ["a", "b"]).english(),
            "use one of a, b"
        );
    }
}
