//! `elftal train`: the planner's network and the team's numbers, from matches in process.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;

use anyhow::{Context, Result};
use argh::FromArgs;
use elftal_common::settings::Settings;
use elftal_learn::train::{Options, Training};
use elftal_matches::series::Shard;
use indicatif::ProgressBar;

use crate::flags::parse_seed;
use crate::{output, slurm, tune};

/// Train the team's network and numbers, and keep each round's only if they win.
#[derive(FromArgs)]
#[argh(subcommand, name = "train")]
pub(crate) struct Args {
    /// the settings to start from, with their network (default: Elftal's)
    #[argh(option, short = 'c')]
    config: Option<PathBuf>,
    /// add these settings to the sparring partners; may be repeated
    #[argh(option, arg_name = "SETTINGS")]
    against: Vec<PathBuf>,
    /// play only the teams of --against, to find what beats them
    #[argh(switch)]
    only_against: bool,
    /// fit the network to the matches of this earlier training too; may be repeated
    #[argh(option, arg_name = "DIR")]
    records: Vec<PathBuf>,
    /// how many rounds (default: 4)
    #[argh(option, short = 'r')]
    rounds: Option<u32>,
    /// the matches to learn from in a round (default: 400)
    #[argh(option, short = 'n')]
    matches: Option<u32>,
    /// the most pairs of matches in which a candidate must beat the best team so far (default: 200)
    #[argh(option)]
    confirm: Option<u32>,
    /// the length of a match, a multiple of 20 (default: 6000)
    #[argh(option)]
    cycles: Option<u32>,
    /// seeds the fit and all that is played (default: 1)
    #[argh(option, from_str_fn(parse_seed))]
    seed: Option<u32>,
    /// how many matches at once (default: one a core)
    #[argh(option, short = 'j')]
    jobs: Option<NonZeroUsize>,
    /// play only part I of N, and wait for the other parts in the same --out
    #[argh(option, arg_name = "I/N")]
    shard: Option<Shard>,
    /// submit the training to Slurm as an array of N shards, which must all run at once
    #[argh(option, arg_name = "N")]
    slurm: Option<NonZeroU32>,
    /// an option for sbatch, such as --time=2:00:00; may be repeated
    #[argh(option)]
    sbatch: Vec<String>,
    /// the folder of results, to start or resume (default: matches/training)
    #[argh(option)]
    out: Option<PathBuf>,
    /// print the result as JSON
    #[argh(switch)]
    json: bool,
}

impl Args {
    pub(crate) fn run(self) -> Result<()> {
        slurm::check(self.slurm, self.shard, &self.sbatch)?;
        let (json, shards, sbatch) = (self.json, self.slurm, self.sbatch.clone());
        let options = self.options()?;
        let (out, jobs) = (options.out.clone(), options.jobs.map(usize::from));
        let training = Training::open(options)?;
        output::note(format!("Results go to {}.", out.display()));
        if let Some(shards) = shards {
            return slurm::submit(shards.get(), jobs, &sbatch, &out);
        }
        let mut bar = ProgressBar::hidden();
        let report = training
            .run(&mut |step| tune::show(step, &mut bar))
            .context("the training is unfinished, and the same command resumes it")?;
        drop(bar);
        output::print(&report, json)
    }

    fn options(self) -> Result<Options> {
        let mut options = Options::default();
        if let Some(config) = self.config {
            options.start = Settings::load(config)?;
        }
        (options.against, options.only_against) = (self.against, self.only_against);
        (options.records, options.is_submitted) = (self.records, self.slurm.is_some());
        options.rounds = self.rounds.unwrap_or(options.rounds);
        options.matches = self.matches.unwrap_or(options.matches);
        options.confirm = self.confirm.unwrap_or(options.confirm);
        options.cycles = self.cycles.unwrap_or(options.cycles);
        options.seed = self.seed.unwrap_or(options.seed);
        options.out = self.out.unwrap_or(options.out);
        options.jobs = self.jobs;
        options.shard = self.shard;
        Ok(options)
    }
}
