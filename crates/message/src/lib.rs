//! What the program tells its user, in English and French: messages, problems and numbers.
//!
//! Internal to almanach: only the `almanach` crate is public API.
//!
//! # Adding a message
//!
//! Each crate declares its own messages in `src/messages.rs`, or by subject in `src/messages/`:
//!
//! ```ignore
//! message::messages! {
//!     /// Reasons to doubt a figure.
//!     pub(crate) enum Warning<'a> {
//!         ReservesAtHorizon { share: f64 as Percent(2) }
//!             en: "the reserves left at the horizon are worth {share}; raise `horizon`",
//!             fr: "les provisions restant à l’horizon valent {share} ; allongez `horizon`",
//!             magnitude: share;
//!         UnknownFund { name: &'a str as Quoted, hint: Message }
//!             en: "no fund {name}; {hint}",
//!             fr: "aucun fonds {name} ; {hint}";
//!         ZeroMcr
//!             en: "the MCR is 0",
//!             fr: "le MCR est nul";
//!     }
//! }
//!
//! checks.error("fund", Warning::UnknownFund { name, hint: suggest(name, known) });
//! let message = Message::from(Warning::ReservesAtHorizon { share });
//! println!("{} [{}]", message.text(language), message.code());
//! ```
//!
//! - The **code** is the variant's name in snake case, `reserves_at_horizon`. It is unique over all the crates, so name
//!   the subject (`CurveEndsEarly`, not `TooShort`). Users match on it: never rename a variant that was released.
//! - Each text must hold every argument as `{name}`, and no other, or the crate does not compile. A brace is `{{`.
//! - An **argument** is any [`Argument`]: text, an integer, an `f64` (shown as typed), a date, a [`Message`], an
//!   `Option` (nothing for `None`), a list (joined by commas), or `&'a dyn Display` for the words of the operating
//!   system or of a library. After `as` comes a [`format`](mod@format): `Amount`, `Count`, `Percent(2)`, `Decimal(3)`
//!   or any other [`Unit`] for a number, and `Quoted` for the user's own text.
//! - Never pass English words as text. Declare the phrase as a message, and pass that.
//! - Write the French with plain spaces: those before `:`, `;`, `?`, `!`, `%` and inside `« »` become non-breaking.
//! - `magnitude` is optional. Of two messages of one code, the one with the larger magnitude is the worse.
//!
//! [`Message::within`], [`Message::at`] and [`Message::followed_by`] add words to a message and keep its code, and
//! [`Problem::located`] gives a problem as one message. Repeats are told apart by [`Message::code`].
//!
//! In a `Deserialize`, refuse with `Error::custom(Message::from(..))`. A deserialiser of ours finds the message again
//! with [`Message::behind`].
//!
//! A [`Message`] is stored with its code and both texts, so that it reads the same in any later release.

#![forbid(unsafe_code)]

mod argument;
mod checks;
pub mod english;
pub mod format;
mod language;
mod language_code;
mod message;
mod messages;
mod number;
mod problem;
pub mod show;
mod suggest;
#[doc(hidden)]
pub mod template;

pub use argument::Argument;
pub use checks::{Checks, LARGEST_AMOUNT};
pub use language::Language;
pub use message::Message;
pub use number::{Number, Unit, is_zero};
pub use problem::{Place, Problem, Severity};
pub use suggest::{did_you_mean, nearest, suggest};
