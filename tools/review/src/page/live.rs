//! The replay page in pieces, for a match that is still being played. Each piece is JSON for the page.

use std::io;

use elftal_common::runtime::Thought;
use serde::Serialize;

use super::beliefs::{Beliefs, Slots};
use super::truth::{Rules, Stretch, Summary};
use super::{Document, Page};
pub use crate::coaching::Coaching;
use crate::log::{CommandReader, Frame, GameLog};
use crate::stats::Report;

/// The page as it is before more than `log` has come.
pub fn document(log: &GameLog) -> io::Result<Document> {
    let report = &Report::new(log, None);
    Page {
        log,
        report,
        episodes: &[],
        decisions: &[],
    }
    .document()
}

/// What the page needs of the server's parameters.
pub fn rules(log: &GameLog) -> impl Serialize {
    Rules::new(log)
}

/// Some frames in a row.
pub fn stretch(frames: &[Frame]) -> impl Serialize {
    Stretch::new(frames)
}

/// One agent's thoughts in some frames in a row.
pub fn mind(thoughts: &[Option<Thought>]) -> impl Serialize {
    Beliefs::new(thoughts.iter().map(Option::as_ref).collect(), Slots::All)
}

/// The title, statistics, events and Coach tab so far, with what the coaches have `shown` of themselves.
pub fn summary(
    log: &GameLog,
    commands: Option<CommandReader>,
    shown: [Coaching; 2],
) -> serde_json::Result<serde_json::Value> {
    let report = Report::new(log, commands).with_coaching(shown);
    // Through text, so that 0.1 does not become 0.10000000149.
    serde_json::to_string(&Summary::new(log, &report))?.parse()
}
