//! `elftal check` on a packed folder.

use std::path::{Path, PathBuf};

use anyhow::Result;
use elftal_matches::rehearsal::Rehearsal;

use crate::output;

/// Twenty seconds on each side.
const CYCLES: u32 = 200;

pub(super) fn run(
    folder: &Path,
    server: Option<PathBuf>,
    cycles: Option<u32>,
    options: Vec<String>,
) -> Result<()> {
    let rehearsal = Rehearsal::new(folder, server, cycles.unwrap_or(CYCLES), options)?;
    let mut printed = Ok(());
    rehearsal.run(&mut |check| {
        if printed.is_ok() {
            printed = output::print(&check.to_string(), false);
        }
    })?;
    printed
}
