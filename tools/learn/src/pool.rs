//! The sparring partners of a tuning or a training.

use std::path::PathBuf;

use anyhow::Result;
use elftal_common::settings::Settings;
use elftal_matches::team::Team;

/// It plays the same football as the defaults, so it adds nothing to the pool.
const QUICK: &str = "quick";

/// `start`, then the built-in styles, then the teams of `against`.
pub(crate) fn pool(start: &Settings, against: &[PathBuf]) -> Result<Vec<Team>> {
    let mut pool = vec![Team::ours("start", start.clone())];
    let styles = Settings::styles().filter(|&name| name != QUICK);
    pool.extend(styles.filter_map(|name| Some(Team::ours(name, Settings::built_in(name)?))));
    for path in against {
        pool.push(Team::open(Some(path))?);
    }
    Ok(pool)
}
