//! The online coach: a [`Game`] that follows the match, [`Analyser`]s that subscribe to it, and one
//! queue through which they speak.
//!
//! ```
//! use elftal_coach::{Analyser, Coach, Desk, Game};
//! use elftal_common::protocol::clang::Message;
//!
//! struct Reminder;
//!
//! impl Analyser for Reminder {
//!     fn see(&mut self, game: &Game, desk: &mut Desk) {
//!         if game.time.cycle == 5000 && game.time.stopped == 0 {
//!             desk.say(Message::Freeform("keep going".into()));
//!         }
//!     }
//! }
//!
//! let coach = Coach::new(&Default::default())?.with(Reminder);
//! # Ok::<(), elftal_common::settings::Error>(())
//! ```
#![warn(missing_docs, unreachable_pub, unnameable_types)]

mod analyser;
mod asides;
mod coach;
mod faults;
mod fitness;
mod game;
mod kick_off;
mod line_up;
mod logo;
mod program;
mod queue;
mod rating;
mod repeats;
mod scouting;
mod stand_in;
mod substitution;
mod tactics;
mod their_types;
mod user_advice;
mod xpm;

pub use analyser::{Analyser, Desk, Findings};
pub use asides::NOTES_KEY;
pub use coach::{Coach, agent};
pub use faults::faults;
pub use game::Snapshot;
pub use game::{Game, Player};
pub use program::main;
pub use substitution::OUT_OF_TIME;
pub use xpm::is_xpm;
