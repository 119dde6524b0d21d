//! The replay page of an environment's logs.

use std::path::Path;

use anyhow::{Context, Result};
use elftal_matches::Log;
use elftal_review::log::GameLog;
use elftal_review::page::{Episode, Page};
use elftal_review::stats::Report;

pub(crate) fn page(folder: &Path, episodes: &[Episode]) -> Result<String> {
    let path = Log::Game
        .find_in(folder)
        .context("the server wrote no game log")?;
    let mut log = GameLog::read(&path)?;
    // It would say that the log ends before the final whistle, which is no fault here.
    log.warnings.clear();
    let page = Page {
        log: &log,
        report: &Report::with_commands_beside(&log, &path),
        episodes,
        decisions: &[],
    };
    Ok(page.document()?.html())
}
