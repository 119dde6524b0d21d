//! `elftal tune`: CMA-ES over chosen settings, on drills or paired matches against a pool.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result};
use argh::FromArgs;
use elftal_common::settings::Settings;
use elftal_learn::Step;
use elftal_learn::tune::{Options, Tuner};
use elftal_matches::Agents;
use elftal_matches::series::Shard;
use indicatif::ProgressBar;

use crate::flags::parse_seed;
use crate::output;

/// Optimise settings with CMA-ES, and confirm the winner on fresh seeds.
#[derive(FromArgs)]
#[argh(subcommand, name = "tune")]
pub(crate) struct Args {
    /// a number's key such as planner.loss_weight, a table of them, or formation.attack, formation.defend.9
    #[argh(positional, arg_name = "KEY")]
    keys: Vec<String>,
    /// the settings to start from (default: Elftal's)
    #[argh(option, short = 'c')]
    config: Option<PathBuf>,
    /// score by this drill's success rate instead of by matches; may be repeated
    #[argh(option, arg_name = "SCENARIO")]
    drill: Vec<String>,
    /// add this settings file, style or tournament folder to the pool, which holds the start and the built-in styles; may be repeated
    #[argh(option, arg_name = "TEAM")]
    against: Vec<PathBuf>,
    /// play only the teams of --against
    #[argh(switch)]
    only_against: bool,
    /// how many generations (default: 20)
    #[argh(option, short = 'g')]
    generations: Option<u32>,
    /// candidates in a generation (default: 12)
    #[argh(option)]
    population: Option<u32>,
    /// the first step, as a share of each number's size (default: 0.25)
    #[argh(option)]
    step: Option<f64>,
    /// the length of a match, a multiple of 20 (default: 6000)
    #[argh(option)]
    cycles: Option<u32>,
    /// the episodes of a drill against each opponent (default: 100)
    #[argh(option)]
    episodes: Option<u32>,
    /// on how many fresh seeds the winner and the start meet the whole pool (default: 10)
    #[argh(option)]
    confirm: Option<u32>,
    /// seeds the search and all that is played (default: 1)
    #[argh(option, from_str_fn(parse_seed))]
    seed: Option<u32>,
    /// how many trials at once (default: one a core)
    #[argh(option, short = 'j')]
    jobs: Option<NonZeroUsize>,
    /// play only part I of N, and wait for the other parts in the same --out
    #[argh(option, arg_name = "I/N")]
    shard: Option<Shard>,
    /// the folder of results, to start or resume (default: matches/tuning)
    #[argh(option)]
    out: Option<PathBuf>,
    /// print the result as JSON
    #[argh(switch)]
    json: bool,
}

impl Args {
    pub(crate) fn run(self, agents: Agents) -> Result<()> {
        let json = self.json;
        let options = self.options(agents)?;
        let out = options.out.clone();
        let tuner = Tuner::open(options)?;
        output::note(format!("Results go to {}.", out.display()));
        let mut bar = ProgressBar::hidden();
        let progress = tuner
            .run(&output::command_line(), &mut |step| show(step, &mut bar))
            .context("the tuning is unfinished, and the same command resumes it")?;
        drop(bar);
        output::print(&progress, json)
    }

    fn options(self, agents: Agents) -> Result<Options> {
        let mut options = Options::default();
        if let Some(config) = self.config {
            options.start = Settings::load(config)?;
        }
        options.agents = agents;
        options.keys = self.keys;
        options.drills = self.drill;
        options.against = self.against;
        options.only_against = self.only_against;
        options.generations = self.generations.unwrap_or(options.generations);
        options.population = self.population.unwrap_or(options.population);
        options.step = self.step.unwrap_or(options.step);
        options.cycles = self.cycles.unwrap_or(options.cycles);
        options.episodes = self.episodes.unwrap_or(options.episodes);
        options.confirm = self.confirm.unwrap_or(options.confirm);
        options.seed = self.seed.unwrap_or(options.seed);
        options.out = self.out.unwrap_or(options.out);
        options.jobs = self.jobs;
        options.shard = self.shard;
        Ok(options)
    }
}

pub(crate) fn show(step: Step, bar: &mut ProgressBar) {
    match step {
        Step::RoundBegan { trials } => *bar = output::progress_bar(trials as u64),
        Step::TrialEnded => bar.inc(1),
        Step::Waiting => bar.set_message("waiting for the other shards"),
        Step::RoundEnded { number, gain, kept } => {
            bar.finish_and_clear();
            let fate = if kept { "kept" } else { "dropped" };
            output::note(format!(
                "round {number:>3}: {gain:+.2} goals a match, {fate}"
            ));
        }
        Step::GenerationEnded { number, gain, unit } => {
            bar.finish_and_clear();
            output::note(format!(
                "generation {number:>3}: {gain:+.2} {unit} over the start"
            ));
        }
    }
}
