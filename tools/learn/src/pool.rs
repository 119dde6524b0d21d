//! The sparring partners of a tuning or a training.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use elftal_common::files;
use elftal_common::settings::{Settings, built_in_files};
use elftal_matches::team::{Source, Team};

/// It plays the same football as the defaults, so it adds nothing to the pool.
const QUICK: &str = "quick.toml";

/// `start`, then the built-in styles, then the settings files of `against`.
pub(crate) fn pool(start: &Settings, against: &[PathBuf]) -> Result<Vec<Team>> {
    let mut pool = vec![Team::ours("start", start.clone())];
    let folder = tempfile::tempdir().context("cannot make a temporary folder")?;
    for (name, text) in built_in_files() {
        if let Some(file) = name.strip_prefix("styles/").filter(|file| *file != QUICK) {
            let path = folder.path().join(file);
            files::write(&path, text)?;
            pool.push(Team::open(Some(&path))?);
        }
    }
    for path in against {
        let team = Team::open(Some(path))?;
        ensure!(
            matches!(team.source, Source::Ours(_)),
            "{} is a tournament folder, and the pool plays in process",
            path.display()
        );
        pool.push(team);
    }
    Ok(pool)
}
