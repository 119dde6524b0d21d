//! Summing up the match so far, from what `elftal review` would read.

use std::fs::File;
use std::io::{Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use elftal_matches::LOG_NAME;
use elftal_review::log::{CommandReader, GameLog, MatchResult, command_log_beside};
use elftal_review::page::live;
use serde_json::Value;

use crate::live::game::Shared;

/// The logs of a server that we started. Monitors are told neither commands nor who won a lot.
#[derive(Default)]
pub(super) struct Logs(Mutex<Found>);

#[derive(Default)]
struct Found {
    game_log: PathBuf,
    /// Kept open, since its folder may be gone before the page is.
    commands: Option<File>,
    lot: Option<MatchResult>,
}

impl Found {
    fn commands(&mut self) -> Option<&mut File> {
        if self.commands.is_none() {
            self.commands = File::open(command_log_beside(&self.game_log)?).ok();
        }
        self.commands.as_mut()
    }
}

impl Logs {
    fn lock(&self) -> MutexGuard<'_, Found> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn begin(&self, out: &Path) {
        self.lock().game_log = out.join(LOG_NAME).with_extension("rcg");
    }

    pub(super) fn end(&self, may_have_drawn_lots: bool) {
        let mut found = self.lock();
        found.commands();
        let log = may_have_drawn_lots
            .then(|| GameLog::read(&found.game_log).ok())
            .flatten();
        found.lot = log.map(|log| log.result).filter(|result| result.by_lot);
    }

    fn commands(&self) -> Option<CommandReader> {
        let (mut found, mut bytes) = (self.lock(), Vec::new());
        let file = found.commands()?;
        file.rewind()
            .and_then(|()| file.read_to_end(&mut bytes))
            .ok()?;
        CommandReader::new("", Cursor::new(bytes)).ok()
    }

    pub(super) fn summary(&self, shared: &Shared) -> serde_json::Result<Value> {
        let game = shared.lock();
        let (log, coaches) = (game.feed.unmoved_log(), game.minds.coaches.clone());
        drop(game);
        let mut log = log.into_logged();
        log.result = self.lock().lot.unwrap_or(log.result);
        live::summary(&log, self.commands(), coaches)
    }
}
