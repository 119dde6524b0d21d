//! A round robin. Each pairing is a series of its own, so a team that joins later plays only his matches.

mod report;
mod standings;

use std::path::Path;

use anyhow::{Result, ensure};
use elftal_review::results::{LOGS, Played};

use crate::agents::Agents;
use crate::game::Conditions;
use crate::series::{Logs, Schedule, Series, Shard};
use crate::team::Team;
pub use standings::{Meeting, Standing, Standings};

/// Each pairing keeps a file open.
const MOST_TEAMS: usize = 32;

/// Two teams, by their places among the names, and their matches.
struct Pairing {
    teams: [usize; 2],
    series: Series,
}

/// A league whose results are stored as they come.
pub struct League {
    /// In alphabetical order, so that the order in which they are given does not matter.
    names: Vec<String>,
    pairings: Vec<Pairing>,
    matches: u32,
}

impl League {
    /// Takes up whatever `folder` holds of a league with so many `matches` for each pairing.
    /// If it `is_shared`, other shards may use the folder at the same time.
    pub fn open(
        mut teams: Vec<Team>,
        conditions: &Conditions,
        seed: u32,
        matches: u32,
        folder: &Path,
        is_shared: bool,
    ) -> Result<Self> {
        ensure!(
            (2..=MOST_TEAMS).contains(&teams.len()),
            "a league has 2 to {MOST_TEAMS} teams; give each with --team NAME=TEAM"
        );
        teams.sort_by(|a, b| a.name.cmp(&b.name));
        if let Some(twins) = teams.windows(2).find(|pair| pair[0].name == pair[1].name) {
            anyhow::bail!(
                "two teams are called {}; name each with --team NAME=TEAM",
                twins[0].name
            );
        }
        for team in teams
            .iter()
            .filter(|_| conditions.engine == crate::game::Engine::InProcess)
        {
            team.entrants(elftal_common::world::Team::Ours)?;
        }
        let all = (0..teams.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
        let pairings = all.map(|places| {
            let schedule = Schedule {
                teams: places.map(|place| teams[place].clone()),
                opponent: None,
                conditions: conditions.clone(),
                seed,
            };
            let series = Series::open_in(folder, schedule, matches, None, None, is_shared)?;
            Ok(Pairing {
                teams: places,
                series,
            })
        });
        Ok(Self {
            pairings: pairings.collect::<Result<_>>()?,
            names: teams.into_iter().map(|team| team.name).collect(),
            matches,
        })
    }

    /// For each pairing, the matches that are still to be played, by one shard or in all.
    pub fn pending(&self, shard: Option<Shard>) -> Vec<Vec<u32>> {
        let of_pairing = |(pairing, number): (&Pairing, u32)| {
            let before = number * self.matches.next_multiple_of(2);
            let mut pending = pairing.series.pending(None);
            pending.retain(|index| shard.is_none_or(|shard| shard.holds(before + index)));
            pending
        };
        self.pairings.iter().zip(0..).map(of_pairing).collect()
    }

    /// Plays and stores what [`Self::pending`] gave, `jobs` at a time, and shows each match to `ended`.
    pub fn play(
        &mut self,
        agents: Agents,
        pending: &[Vec<u32>],
        jobs: usize,
        keeps_logs: bool,
        mut ended: impl FnMut(&Played),
    ) -> Result<()> {
        for (Pairing { series, .. }, indices) in self.pairings.iter_mut().zip(pending) {
            let folder = series.folder().join(LOGS);
            series.play(
                agents,
                indices,
                jobs,
                Logs::kept(keeps_logs, &folder),
                &mut ended,
            )?;
        }
        Ok(())
    }

    /// The table so far.
    pub fn standings(&self) -> Standings {
        let played = self
            .pairings
            .iter()
            .map(|it| (it.teams, it.series.played()));
        Standings::new(&self.names, self.matches, &Vec::from_iter(played))
    }
}
