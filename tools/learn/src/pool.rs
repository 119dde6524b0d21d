//! The sparring partners of a tuning or a training, and a pair of matches against one.

use std::path::PathBuf;

use anyhow::{Result, bail};
use elftal_common::settings::Settings;
use elftal_matches::Agents;
use elftal_matches::game::Conditions;
use elftal_matches::series::{Logs, Schedule};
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

/// The lead of `ours` in a match on each side.
pub(crate) fn leads(
    ours: &Team,
    theirs: &Team,
    conditions: &Conditions,
    agents: Agents,
    seed: u32,
) -> Result<[f64; 2]> {
    let schedule = Schedule {
        teams: [ours.clone(), theirs.clone().apart_from(&[ours])],
        opponent: None,
        conditions: conditions.clone(),
        seed,
    };
    let mut leads = [0.0; 2];
    schedule.play_with(agents, &[0, 1], 1, Logs::None, |played| {
        let Some([scored, conceded]) = played.goals_of(0) else {
            bail!(
                "a match was void: {}",
                played.outcome.void.unwrap_or_default()
            );
        };
        leads[played.index as usize] = scored - conceded;
        Ok(true)
    })?;
    Ok(leads)
}
