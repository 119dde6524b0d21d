//! What players tell each other in ten characters a cycle, and how they and their coach make up for
//! what the server says only once.

mod codec;
pub mod digits;
mod drill_types;
mod field;
mod news;
mod referee_watch;
mod rule_sheet;
mod schedule;
mod squad;

use crate::protocol::clang;

pub(crate) use codec::Facts;
pub use codec::{decode, encode, read_facts};
pub use drill_types::DrillTypes;
pub(crate) use news::News;
pub(crate) use referee_watch::FinalWhistle;
pub use referee_watch::RefereeWatch;
pub use rule_sheet::RuleSheet;
pub use schedule::Talker;
pub use squad::Squad;

/// The text of what a coach has said, if it is a freeform message.
pub(crate) fn freeform(said: &str) -> Option<String> {
    match said.contains("freeform").then(|| said.parse())? {
        Ok(clang::Message::Freeform(text)) => Some(text),
        _ => None,
    }
}
