//! `elftal tune`: CMA-ES over chosen settings, on drills or paired matches against a pool.

mod arena;
mod knobs;
mod ledger;
mod page;
mod progress;
mod search;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use argh::FromArgs;
use elftal_common::settings::Settings;

use crate::game::{FULL_MATCH, parse_seed};
use crate::series::{Estimate, Shard};
use crate::{output, workers};
use arena::Arena;
use knobs::Knobs;
use ledger::{Ledger, Round};
use progress::{Generation, Progress};
use search::Search;

/// Generations and the confirmation draw their seeds from ranges this far apart.
const MOST: u32 = 1000;

/// Optimise settings with CMA-ES, and confirm the winner on fresh seeds.
#[derive(FromArgs)]
#[argh(subcommand, name = "tune")]
pub struct Args {
    /// a number's key such as planner.loss_weight, a table of them, or formation.attack, formation.defend.9
    #[argh(positional, arg_name = "KEY")]
    keys: Vec<String>,
    /// the settings to start from (default: Elftal's)
    #[argh(option, short = 'c')]
    config: Option<PathBuf>,
    /// score by this drill's success rate instead of by matches; may be repeated
    #[argh(option, arg_name = "SCENARIO")]
    drill: Vec<String>,
    /// add these settings to the pool, which holds the start and the built-in styles; may be repeated
    #[argh(option, arg_name = "SETTINGS")]
    against: Vec<PathBuf>,
    /// how many generations (default: 20)
    #[argh(option, short = 'g', default = "20")]
    generations: u32,
    /// candidates in a generation (default: 12)
    #[argh(option, default = "12")]
    population: u32,
    /// the first step, as a share of each number's size (default: 0.25)
    #[argh(option, default = "0.25")]
    step: f64,
    /// the length of a match, a multiple of 20 (default: 6000)
    #[argh(option, default = "FULL_MATCH")]
    cycles: u32,
    /// the episodes of a drill against each opponent (default: 100)
    #[argh(option, default = "100")]
    episodes: u32,
    /// on how many fresh seeds the winner and the start meet the whole pool (default: 10)
    #[argh(option, default = "10")]
    confirm: u32,
    /// seeds the search and all that is played (default: 1)
    #[argh(option, default = "1", from_str_fn(parse_seed))]
    seed: u32,
    /// how many trials at once (default: one a core)
    #[argh(option, short = 'j')]
    jobs: Option<NonZeroUsize>,
    /// play only part I of N, and wait for the other parts in the same --out
    #[argh(option, arg_name = "I/N")]
    shard: Option<Shard>,
    /// the folder of results, to start or resume (default: matches/tuning)
    #[argh(option, default = "PathBuf::from(\"matches/tuning\")")]
    out: PathBuf,
    /// print the result as JSON
    #[argh(switch)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Result<()> {
        self.check()?;
        let start =
            (self.config.as_ref()).map_or_else(|| Ok(Settings::default()), Settings::load)?;
        let knobs = Knobs::select(&start, &self.keys)?;
        let arena = Arena::new(&start, &self)?;
        let ledger = Ledger::open(&self, &knobs, &arena)?;
        eprintln!("Results go to {}.", self.out.display());
        let progress = self
            .tune(&knobs, &arena, &ledger)
            .context("the tuning is unfinished, and the same command resumes it")?;
        output::print(&progress, self.json)
    }

    fn check(&self) -> Result<()> {
        let counts = [
            ("generations", self.generations, 1),
            ("population", self.population, 4),
            ("confirm", self.confirm, 2),
        ];
        for (flag, count, least) in counts {
            ensure!(
                (least..=MOST).contains(&count),
                "--{flag} must be from {least} to {MOST}"
            );
        }
        ensure!(
            (0.001..=10.0).contains(&self.step),
            "--step must be from 0.001 to 10"
        );
        Ok(())
    }

    fn tune(&self, knobs: &Knobs, arena: &Arena, ledger: &Ledger) -> Result<Progress> {
        let origin = vec![0.0; knobs.len()];
        let score = |round: Round, points: &[Vec<f64>]| {
            let teams = points.iter().map(|point| knobs.applied(point));
            let teams = teams.collect::<Result<Vec<_>>>()?;
            ledger.scores(round, &teams, arena, workers::count(self.jobs))
        };
        let mut search = Search::new(knobs.len(), self.population, self.step, self.seed);
        let mut progress = Progress::new(knobs, arena, &self.out);
        for number in 1..=self.generations {
            let mut points = search.ask()?;
            // The start plays too, as the yardstick for this generation's seeds.
            points.push(origin.clone());
            let scores = score(Round::Generation(number), &points)?;
            let mut means: Vec<f64> = scores.iter().map(|scores| mean(scores)).collect();
            let yardstick = means.pop().unwrap_or_default();
            let gains: Vec<f64> = means.iter().map(|mean| mean - yardstick).collect();
            let spill = points.iter().map(|point| knobs.spill(point));
            search.tell(gains.iter().zip(spill).map(|(gain, spill)| gain - spill));
            let values = knobs.values(&search.centre()?);
            eprintln!(
                "generation {number:>3}: {:+.2} {} over the start",
                mean(&gains),
                arena.unit()
            );
            progress.generations.push(Generation { gains, values });
            page::write(&progress)?;
        }
        let winner = search.centre()?;
        let round = Round::Confirmation {
            generations: self.generations,
            seeds: self.confirm,
        };
        let scores = score(round, &[winner.clone(), origin])?;
        let gains = scores[0]
            .iter()
            .zip(&scores[1])
            .map(|(new, old)| vec![new - old]);
        progress.conclude(Estimate::of_goals(&gains.collect::<Vec<_>>()));
        page::write(&progress)?;
        if self.shard.is_none_or(|shard| shard.holds(0)) {
            save(
                &knobs.applied(&winner)?,
                &progress.winner,
                &progress.verdict(),
            )?;
        }
        Ok(progress)
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// Writes the settings under the command that made them.
fn save(settings: &Settings, path: &Path, verdict: &str) -> Result<()> {
    settings.save(path)?;
    let changes = elftal_common::settings::read_text(path)?;
    let text = format!(
        "# Made by: {}\n# {verdict}\n\n{changes}",
        output::command_line()
    );
    output::write_whole(path, &text)
}
