//! A tuning on disk: `tuning.json`, and one file in `trials/` for each trial that has been played.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use elftal_common::files::{self, FolderLock};
use elftal_common::settings::Settings;
use elftal_matches::series::{Shard, build_of};
use elftal_matches::team::{Entrant, Team};
use elftal_review::stored;
use serde::{Deserialize, Serialize};

use super::options::{MOST, Options};
use super::trials::Trials;
use crate::parameters::Parameters;
use crate::sharing;
use crate::sharing::Step;

const PLAN: &str = "tuning.json";

/// What must be equal for two trials to belong to one tuning.
#[derive(PartialEq, Serialize, Deserialize)]
struct Plan {
    keys: Vec<String>,
    pool: Vec<Entrant>,
    /// The scenarios' texts.
    drills: Vec<String>,
    episodes: u32,
    cycles: u32,
    population: u32,
    /// As text, which JSON does not round.
    step: String,
    seed: u32,
    build: u32,
}

#[derive(Serialize, Deserialize)]
struct Trial {
    score: f64,
}

#[derive(Clone, Copy)]
pub(super) enum Round {
    /// From 1.
    Generation(u32),
    /// Of the winner after so many generations.
    Confirmation { generations: u32, seeds: u32 },
}

pub(super) struct Store {
    folder: PathBuf,
    shard: Option<Shard>,
    seed: u32,
    _lock: FolderLock,
}

impl Store {
    /// Starts the tuning, or takes it up again if the same one is there.
    pub(super) fn open(
        options: &Options,
        parameters: &Parameters,
        trials: &Trials,
    ) -> Result<Self> {
        // The start belongs to a tuning even where it is no opponent.
        let start = (options.only_against).then(|| Team::ours("not-met", options.start.clone()));
        let plan = Plan {
            keys: parameters.names(),
            pool: (start.iter().chain(&trials.pool).map(Entrant::of)).collect::<Result<_>>()?,
            drills: trials.scenarios.clone(),
            episodes: options.episodes,
            cycles: options.cycles,
            population: options.population,
            step: options.step.to_string(),
            seed: options.seed,
            build: build_of(&["elftal"])?,
        };
        let (path, folder) = (options.out.join(PLAN), options.out.join("trials"));
        let lock = FolderLock::take(&options.out, options.shard.is_some())?;
        ensure!(
            stored::first_plan(&path, &plan)? == plan,
            "{} holds another tuning: its keys, settings, flags or build of Elftal differ; choose another --out",
            options.out.display()
        );
        files::make_folder(&folder)?;
        Ok(Self {
            _lock: lock,
            folder,
            shard: options.shard,
            seed: options.seed,
        })
    }

    /// Each team's score in each trial of a round, playing those that are not on disk.
    pub(super) fn scores(
        &self,
        round: Round,
        teams: &[Settings],
        trials: &Trials,
        jobs: usize,
        watch: &mut dyn FnMut(Step),
    ) -> Result<Vec<Vec<f64>>> {
        let (name, block, repeats) = match round {
            Round::Generation(number) => (number.to_string(), number, 1),
            Round::Confirmation { generations, seeds } => {
                (format!("confirm-{generations}"), MOST + generations, seeds)
            }
        };
        let count = trials.count() * repeats as usize;
        let path = |&(team, trial): &(usize, usize)| {
            self.folder.join(format!("{name}-{team}-{trial}.json"))
        };
        let all: Vec<_> = (0..count)
            .flat_map(|trial| (0..teams.len()).map(move |team| (team, trial)))
            .collect();
        let files: Vec<_> = all.iter().map(path).collect();
        sharing::complete(&files, self.shard, jobs, watch, |index| {
            let (team, trial) = all[index];
            let score = trials.score(&teams[team], trial, self.seed_of(block, trial))?;
            stored::write(&files[index], &Trial { score })
        })?;
        let mut scores = vec![Vec::new(); teams.len()];
        for piece in &all {
            let trial: Trial = stored::read(&path(piece))
                .context("a stored trial is unusable; delete it to replay it")?;
            scores[piece.0].push(trial.score);
        }
        Ok(scores)
    }

    /// All teams of a round meet the same seeds, and no other round does.
    fn seed_of(&self, block: u32, trial: usize) -> u32 {
        let seed = self.seed.wrapping_mul(0x9e37_79b9);
        seed.wrapping_add(block * MOST * MOST)
            .wrapping_add(trial as u32)
            & i32::MAX as u32
    }
}
