//! What players tell each other in ten characters a cycle.

mod codec;
mod field;
mod schedule;

pub use codec::{decode, encode};
pub use schedule::Talker;
