//! The messages of this crate.

message::messages! {
    /// A setting of the environment that cannot be followed.
    pub(crate) enum BasisMessage<'a> {
        UnavailableInstructionSet { variable: &'a str, asked: &'a str, names: &'a [&'a str] }
            en: "{variable}={asked}: this processor has {names}; name one, or unset it",
            fr: "{variable}={asked} : ce processeur dispose de {names} ; nommez-en un, ou supprimez cette variable";
    }
}
