//! Protocols 18 and 19: typed messages and commands, and their text on the wire.
//!
//! Both directions parse and print, so a server can use the same types as a client. `Display` gives
//! the wire text without its closing NUL. Fields that this version does not know are skipped.

pub mod clang;
mod command;
mod ids;
mod landmark;
mod message;
mod mode_numbers;
mod parse;
mod print;
mod reader;
mod referee;
mod senses;
mod status;

pub use command::{BodyCommand, Command, EarKind, TeamRef, TypeChange};
pub use ids::{GameTime, Shirt, TeamName};
pub use landmark::{Flag, Line};
pub use message::{Ack, BallPlace, Heard, Message};
pub use reader::Reader;
pub use reader::{MAX_DATAGRAM, ParseError, Token};
pub use referee::{Card, Notice, PlayMode, RefereeCall};
pub use senses::{
    Activity, Arm, BallSighting, Change, Collisions, Counters, FlagSighting, Focus, FullPlayer,
    FullState, GlobalBall, GlobalPlayer, GlobalView, LineSighting, PlayerSighting, Polar, See,
    SenseBody, ViewWidth,
};
pub use status::PlayerStatus;
