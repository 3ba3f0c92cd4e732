//! The warnings of a study's variants, grouped by code, with the worst of each.

use indexmap::IndexMap;
use message::Message;
use serde::Serialize;

use crate::messages::Subject;

/// The warnings of one code, over all the variants.
#[derive(Debug, Serialize)]
pub(crate) struct WarningGroup<'a> {
    /// The variant that has the worst of them.
    variant: &'a str,
    /// How many variants have one or more.
    count: usize,
    /// The worst of them, with that variant's own figures.
    #[serde(flatten)]
    worst: &'a Message,
    /// Whether the base has every one of them, word for word.
    same_as_base: bool,
}

impl WarningGroup<'_> {
    /// The worst warning after the name of its variant; `None` if the base's warnings say it all.
    pub fn headline(&self) -> Option<Message> {
        let name = self.variant;
        let subject = match (self.count, self.worst.magnitude()) {
            (1, _) => Subject::InVariant { name },
            (count, Some(_)) => Subject::InWorstVariant { name, count },
            (count, None) => Subject::InVariantAndOthers {
                name,
                more: count - 1,
            },
        };
        (!self.same_as_base).then(|| self.worst.clone().within(subject))
    }
}

/// Groups the warnings of named variants by code, in the order in which the codes first appear.
///
/// The worst has the largest magnitude. Among equals it is the first that the base does not have.
pub(crate) fn group<'a>(
    base: &[Message],
    variants: impl IntoIterator<Item = (&'a str, &'a [Message])>,
) -> Vec<WarningGroup<'a>> {
    let rank = |warning: &Message| (warning.magnitude(), !base.contains(warning));
    let mut groups: IndexMap<&str, WarningGroup> = IndexMap::new();
    for (variant, warnings) in variants {
        for (index, warning) in warnings.iter().enumerate() {
            let empty = WarningGroup {
                variant,
                count: 0,
                worst: warning,
                same_as_base: true,
            };
            let group = groups.entry(warning.code()).or_insert(empty);
            // A variant may have a warning in each of its funds, and still counts once.
            let is_repeat = warnings[..index]
                .iter()
                .any(|earlier| earlier.code() == warning.code());
            group.count += usize::from(!is_repeat);
            group.same_as_base &= base.contains(warning);
            if rank(warning) > rank(group.worst) {
                group.variant = variant;
                group.worst = warning;
            }
        }
    }
    groups.into_values().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    message::messages! {
        enum Sample {
            SampleShare { share: f64 as Percent(0) }
                en: "{share} is left",
                fr: "il reste {share}",
                magnitude: share;
            SampleKey { key: &'static str }
                en: "{key} is unused",
                fr: "{key} ne sert pas";
        }
    }

    fn share(share: f64) -> Message {
        Sample::SampleShare { share }.into()
    }

    fn key(key: &'static str) -> Message {
        Sample::SampleKey { key }.into()
    }

    fn headlines(base: &[Message], variants: &[(&str, &[Message])]) -> Vec<String> {
        let groups = group(base, variants.iter().copied());
        groups
            .iter()
            .filter_map(WarningGroup::headline)
            .map(|headline| headline.to_string())
            .collect()
    }

    #[test]
    fn the_worst_variant_is_named_though_the_base_has_the_same_kind_of_warning() {
        let twice = [share(0.3), share(0.92)];
        let found = headlines(
            &[share(0.1)],
            &[
                ("a", &[share(0.2)]),
                ("b", &twice),
                ("c", &[]),
                ("d", &[share(0.1)]),
            ],
        );
        assert_eq!(
            found,
            ["variant \"b\", the worst of 3 with this warning: 92% is left"]
        );
    }

    #[test]
    fn a_warning_that_the_variants_only_inherit_is_not_repeated() {
        let inherited = [share(0.1), key("x")];
        assert!(headlines(&inherited, &[("a", &inherited), ("b", &inherited)]).is_empty());
    }

    #[test]
    fn without_a_magnitude_the_first_warning_that_the_base_lacks_is_shown() {
        let found = headlines(
            &[key("x")],
            &[
                ("a", &[key("x")]),
                ("b", &[key("x"), key("y")]),
                ("c", &[key("z")]),
            ],
        );
        assert_eq!(found, ["variant \"b\", and 2 more: y is unused"]);
    }
}
