//! The logs that a command line names, and a team in them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use elftal_common::geometry::Side;
use elftal_matches::team::Origin;
use elftal_review::log::{GameLog, game_logs_in, holds_logs, side_named};

use crate::output;

/// Each file, and the game logs in each folder or archive.
pub(crate) fn find(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    ensure!(!paths.is_empty(), "name a game log or a folder of them");
    let mut logs = Vec::new();
    for path in paths {
        if holds_logs(path) {
            let found =
                game_logs_in(path).with_context(|| format!("cannot list {}", path.display()))?;
            ensure!(
                !found.is_empty(),
                "{} holds no .rcg or .rcg.gz file",
                path.display()
            );
            logs.extend(found);
        } else {
            logs.push(path.clone());
        }
    }
    Ok(logs)
}

/// What `read` makes of each file. One that cannot be read is left out with a warning, unless all are.
pub(crate) fn read_each<T>(
    files: &[PathBuf],
    mut read: impl FnMut(&Path, &mut Vec<String>) -> Result<T>,
) -> Result<Vec<T>> {
    let (mut results, mut warnings) = (Vec::new(), Vec::new());
    for path in files {
        match read(path, &mut warnings) {
            Ok(result) => results.push(result),
            Err(error) => warnings.push(format!("left out: {error}")),
        }
    }
    ensure!(
        !results.is_empty(),
        "no log could be read\n{}",
        warnings.join("\n")
    );
    output::warn(&warnings);
    Ok(results)
}

/// Shows each match of `team` to `take`, with his side, and gives their number.
pub(crate) fn each_match_of(
    team: &str,
    files: &[PathBuf],
    mut take: impl FnMut(&GameLog, Side) -> Result<()>,
) -> Result<usize> {
    let (mut names, mut versions, mut count) = (BTreeSet::new(), BTreeSet::new(), 0);
    read_each(files, |path, warnings| {
        let mut log = GameLog::read(path)?;
        if let Some(side) = side_named(team, &log.teams) {
            warnings.append(&mut log.warnings);
            versions.extend(Origin::beside(path).map(|both| both[side.index()].checksum));
            take(&log, side)?;
            count += 1;
        }
        names.extend(log.teams);
        Ok(())
    })?;
    ensure!(
        count > 0,
        "no team is called {team:?}; the logs hold {names:?}"
    );
    if versions.len() > 1 {
        output::warn(&[format!(
            "{} different teams are taken as {team:?}",
            versions.len()
        )]);
    }
    Ok(count)
}
