//! Keeping one page up to date, at its own pace.

use std::ops::Range;
use std::time::Duration;

use crate::web::{Closed, Socket};
use elftal_review::page::live;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::live::game::{LATENESS, Shared, Status};
use crate::live::seat::Seat;

const POLL: Duration = Duration::from_millis(15);
/// The most frames in one message.
const STRETCH: usize = 200;

/// What a page says: whose mind it wants.
#[derive(Deserialize)]
struct Wish {
    mind: Option<Seat>,
}

/// How much of something that grows by frames has been sent.
#[derive(Default)]
struct Cursor {
    frames: usize,
    revision: Option<u64>,
}

impl Cursor {
    /// What to send next. The last `unsettled` frames that were sent may have changed since.
    fn advance(&mut self, length: usize, revision: u64, unsettled: usize) -> Option<Range<usize>> {
        if self.frames == length && self.revision == Some(revision) {
            return None;
        }
        let from = self.frames.min(length).saturating_sub(unsettled);
        (self.frames, self.revision) = (length.min(from + STRETCH), Some(revision));
        Some(from..self.frames)
    }
}

#[derive(Default)]
struct Viewer {
    frames: Cursor,
    mind: Option<(Seat, Cursor)>,
    episodes: usize,
    status: Option<Status>,
}

impl Viewer {
    /// The game is locked only for copying.
    fn news(&mut self, shared: &Shared) -> Option<Value> {
        let game = shared.lock();
        let (log, status) = (&game.feed.log, game.status());
        let stretch = self.frames.advance(log.frames.len(), game.feed.revision, 1);
        let frames = stretch.map(|range| (range.start, log.frames[range].to_vec()));
        let rules = frames
            .as_ref()
            .filter(|(from, _)| *from == 0)
            .map(|_| json!(live::rules(log)));
        let names = log.teams.clone();
        let mind = self.mind.as_mut().and_then(|(seat, cursor)| {
            let revision = game.minds.by_seat.get(seat)?.revision;
            let unsettled = if game.notices.directed {
                1
            } else {
                LATENESS + 1
            };
            let range = cursor.advance(self.frames.frames, revision, unsettled)?;
            Some((*seat, range.start, game.minds.excerpt(*seat, range)))
        });
        let episodes = game.episodes[self.episodes..].to_vec();
        // The status speaks of the newest frame, so it waits for that.
        let is_current = self.frames.frames == log.frames.len();
        let status =
            Some(status).filter(|status| is_current && self.status.as_ref() != Some(status));
        drop(game);

        if frames.is_none() && mind.is_none() && episodes.is_empty() && status.is_none() {
            return None;
        }
        self.episodes += episodes.len();
        self.status = status.clone().or(self.status.take());
        Some(json!({
            "rules": rules,
            "names": names,
            "stretch": frames.map(|(from, frames)| json!({ "from": from, "data": live::stretch(&frames) })),
            "mind": mind.map(|(seat, from, excerpt)| json!({ "seat": seat, "from": from, "data": live::mind(&excerpt.read()) })),
            "episodes": episodes,
            "status": status,
        }))
    }

    fn follow(&mut self, socket: &mut Socket, shared: &Shared) -> Result<(), Closed> {
        loop {
            let news = self.news(shared);
            news.iter().try_for_each(|news| socket.send(news))?;
            if let Some(Wish { mind }) = socket.receive(POLL)? {
                self.mind = mind.map(|seat| (seat, Cursor::default()));
            }
        }
    }
}

pub(super) fn serve(mut socket: Socket, shared: &Shared) {
    shared.lock().viewers += 1;
    Viewer::default().follow(&mut socket, shared).ok();
    shared.lock().viewers -= 1;
}
