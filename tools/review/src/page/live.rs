//! The replay page in pieces, for a match that is still being played. Each piece is JSON for the page.

use std::io;

use elftal_common::runtime::Thought;
use serde::Serialize;

use super::beliefs::{Beliefs, Slots};
use super::truth::{Rules, Stretch, Summary};
use super::{Document, Page};
use crate::log::{Frame, GameLog};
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
    .replay()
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

/// The statistics and events so far.
pub fn summary(log: &GameLog) -> serde_json::Result<serde_json::Value> {
    serde_json::to_value(Summary::new(&Report::new(log, None)))
}
