//! A tuning on disk: `tuning.json`, and one file in `trials/` for each trial that has been played.

use std::path::PathBuf;
use std::time::Duration;
use std::{fs, thread};

use anyhow::{Context, Result, ensure};
use elftal_common::settings::Settings;
use serde::{Deserialize, Serialize};

use super::arena::Arena;
use super::knobs::Knobs;
use super::{Args, MOST};
use crate::series::{Entrant, Shard, build_of, read_stored, write_stored};
use crate::{drill, interrupt, output, workers};

const PLAN: &str = "tuning.json";
const PATIENCE: Duration = Duration::from_millis(200);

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

pub(super) struct Ledger {
    trials: PathBuf,
    shard: Option<Shard>,
    seed: u32,
}

impl Ledger {
    /// Starts the tuning, or takes it up again if the same one is there.
    pub fn open(args: &Args, knobs: &Knobs, arena: &Arena) -> Result<Self> {
        let texts = (arena.drills.iter()).map(|name| drill::scenario_text(name, args.episodes));
        let plan = Plan {
            keys: knobs.names(),
            pool: arena.pool.iter().map(Entrant::of).collect::<Result<_>>()?,
            drills: texts.collect::<Result<_>>()?,
            episodes: args.episodes,
            cycles: args.cycles,
            population: args.population,
            step: args.step.to_string(),
            seed: args.seed,
            build: build_of(&["elftal"])?,
        };
        let (path, trials) = (args.out.join(PLAN), args.out.join("trials"));
        ensure!(
            !path.exists() || read_stored::<Plan>(&path)? == plan,
            "{} holds another tuning: its keys, settings, flags or build of Elftal differ; choose another --out",
            args.out.display()
        );
        fs::create_dir_all(&trials).with_context(|| format!("cannot make {}", trials.display()))?;
        write_stored(&path, &plan)?;
        Ok(Self {
            trials,
            shard: args.shard,
            seed: args.seed,
        })
    }

    /// Each team's score in each trial of a round, playing those that are not on disk.
    pub fn scores(
        &self,
        round: Round,
        teams: &[Settings],
        arena: &Arena,
        jobs: usize,
    ) -> Result<Vec<Vec<f64>>> {
        let (name, block, repeats) = match round {
            Round::Generation(number) => (number.to_string(), number, 1),
            Round::Confirmation { generations, seeds } => {
                (format!("confirm-{generations}"), MOST + generations, seeds)
            }
        };
        let count = arena.trials() * repeats as usize;
        let path = |&(team, trial): &(usize, usize)| {
            self.trials.join(format!("{name}-{team}-{trial}.json"))
        };
        let all: Vec<_> = (0..count)
            .flat_map(|trial| (0..teams.len()).map(move |team| (team, trial)))
            .collect();
        // A trial is dealt out like a pair of matches in a series.
        let ours = all.iter().zip((0..).step_by(2)).filter(|&(piece, index)| {
            self.shard.is_none_or(|shard| shard.holds(index)) && !path(piece).exists()
        });
        let pending: Vec<_> = ours.map(|(&piece, _)| piece).collect();
        let bar = output::progress_bar(pending.len() as u64);
        let play = |piece @ &(team, trial): &(usize, usize)| {
            let score = arena.score(&teams[team], trial, self.seed_of(block, trial))?;
            write_stored(&path(piece), &Trial { score })
        };
        workers::run(&pending, jobs, play, |()| {
            bar.inc(1);
            Ok(true)
        })?;
        let mut scores = vec![Vec::new(); teams.len()];
        for piece in &all {
            while self.shard.is_some() && !path(piece).exists() {
                bar.set_message("waiting for the other shards");
                interrupt::check()?;
                thread::sleep(PATIENCE);
            }
            let trial: Trial = read_stored(&path(piece))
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
