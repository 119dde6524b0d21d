//! What a candidate is scored on: a drill or a pair of matches, against each team of the pool.

use anyhow::{Context, Result, bail, ensure};
use elftal_common::settings::{Settings, built_in_files};

use super::Args;
use crate::game::Conditions;
use crate::series::{Logs, Schedule};
use crate::team::{Source, Team};
use crate::{drill, output};

pub(super) struct Arena {
    /// The start comes first.
    pub pool: Vec<Team>,
    /// With none, matches are played.
    pub drills: Vec<String>,
    pub episodes: u32,
    pub conditions: Conditions,
}

impl Arena {
    pub fn new(start: &Settings, args: &Args) -> Result<Self> {
        let mut pool = vec![Team::ours("start", start.clone())];
        let folder = tempfile::tempdir().context("cannot make a temporary folder")?;
        for (name, text) in built_in_files() {
            if let Some(file) = name.strip_prefix("styles/") {
                let path = folder.path().join(file);
                output::write_whole(&path, text)?;
                pool.push(Team::open(Some(&path))?);
            }
        }
        for path in &args.against {
            let team = Team::open(Some(path))?;
            ensure!(
                matches!(team.source, Source::Ours(_)),
                "{} is a tournament folder, and the pool plays in process",
                path.display()
            );
            pool.push(team);
        }
        for name in &args.drill {
            drill::scenario_text(name, args.episodes)?;
        }
        Ok(Self {
            pool,
            drills: args.drill.clone(),
            episodes: args.episodes,
            conditions: Conditions::from_flags(None, true, args.cycles, false, Vec::new())?,
        })
    }

    pub fn unit(&self) -> &'static str {
        match self.drills.is_empty() {
            true => "goals a match",
            false => "points of success",
        }
    }

    /// How many trials it takes to meet every opponent in every drill.
    pub fn trials(&self) -> usize {
        self.pool.len() * self.drills.len().max(1)
    }

    /// The goal difference a match, or the percentage of successes.
    pub fn score(&self, settings: &Settings, trial: usize, seed: u32) -> Result<f64> {
        let trial = trial % self.trials();
        let ours = Team::ours("candidate", settings.clone());
        let theirs = self.pool[trial % self.pool.len()]
            .clone()
            .apart_from(&[&ours]);
        if let Some(name) = self.drills.get(trial / self.pool.len()) {
            return Ok(100.0 * drill::success_rate(name, [ours, theirs], self.episodes, seed)?);
        }
        let schedule = Schedule {
            teams: [ours, theirs],
            opponent: None,
            conditions: self.conditions.clone(),
            seed,
        };
        let mut lead = 0.0;
        schedule.play(&[0, 1], 1, Logs::None, |played| {
            let Some([scored, conceded]) = played.goals_of(0) else {
                bail!(
                    "a match was void: {}",
                    played.outcome.void.unwrap_or_default()
                );
            };
            lead += scored - conceded;
            Ok(true)
        })?;
        Ok(lead / 2.0)
    }
}
