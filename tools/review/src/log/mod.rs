//! Reading rcssserver's game logs (`.rcg`) and command logs (`.rcl`), gzipped or not.
//!
//! [`GameReader`] and [`CommandReader`] stream in constant memory; [`GameLog`] holds a whole match.
//! A damaged log is read as far as it goes, and `warnings` says what was left out.
//!
//! ```no_run
//! use elftal_common::geometry::Side;
//! use elftal_review::log::GameReader;
//!
//! for frame in GameReader::open("match.rcg.gz".as_ref())? {
//!     println!("{} {:?}", frame.time.cycle, frame.ball.position.for_side(Side::Left));
//! }
//! # Ok::<(), elftal_review::log::LogError>(())
//! ```

mod archive;
mod binary;
mod binary_params;
mod commands;
mod contact;
mod files;
mod frame;
mod game;
mod json;
mod json_layout;
mod lines;
mod pairing;
mod record;
mod result;
mod text;

pub use commands::{CommandEntry, CommandReader, Source};
pub use contact::Contact;
pub use elftal_common::protocol::PlayerStatus as Status;
pub use files::{command_log_beside, game_logs_in, holds_logs};
pub use frame::{Frame, Motion, PlayerState, Score};
pub use game::{GameLog, GameReader, side_named};
pub(crate) use pairing::Pairing;
pub use result::MatchResult;

/// Why nothing could be read from a log.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs)]
pub enum LogError {
    #[error("cannot read {name}: {cause}")]
    Unreadable { name: String, cause: std::io::Error },
    #[error("{name} is not a game log of version 1 to 6 or JSON{why}")]
    UnknownFormat { name: String, why: String },
    #[error("{name} is {what}")]
    SomethingElse { name: String, what: String },
    #[error("{name} holds no cycle of play{why}")]
    NoFrames { name: String, why: String },
}
